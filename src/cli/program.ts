/** The commands, with their help and errors. A command's own file only declares it; what it runs is imported when it runs. */
import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { UsageError } from '../common/errors.js';
import { addConformCommand } from './conform.js';
import { addDevicesCommand } from './devices.js';
import { addDiffCommand } from './diff.js';
import { WRONG_USAGE } from './exit.js';
import { addInfoCommand } from './info.js';
import { addInspectCommand } from './inspect.js';
import { addRenderCommand } from './render-command.js';
import { addServeCommand } from './serve.js';
import { addTextCommand } from './text.js';
import { addTraceCommand } from './trace.js';

const COMMANDS = [
  addRenderCommand,
  addTextCommand,
  addInfoCommand,
  addDevicesCommand,
  addServeCommand,
  addTraceCommand,
  addInspectCommand,
  addDiffCommand,
  addConformCommand,
];

export async function runProgram(): Promise<void> {
  const program = new Command('platen')
    .description(packageJson.description)
    .version(packageJson.version)
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'platen:')) })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);

  // No command has a dot or a slash in its name.
  if (/^[^-].*[./\\]|^[./]/.test(process.argv[2] ?? '')) {
    program.on('command:*', ([file]: string[]) => {
      throw new UsageError(`${file} is not a command; to print it, use: platen render ${file}`);
    });
  }

  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  }
}
