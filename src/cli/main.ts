/** The `platen` command. A command's own file only declares it; what it runs is imported when it runs. */
import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { addDevicesCommand } from './devices.js';
import { fail, WRONG_USAGE } from './exit.js';
import { addRenderCommand } from './render.js';

const program = new Command('platen')
  .description(packageJson.description)
  .version(packageJson.version)
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'platen:')) })
  .exitOverride();

for (const addCommand of [addRenderCommand, addDevicesCommand]) addCommand(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  else fail(error);
});
