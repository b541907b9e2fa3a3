/** The `platen` command. */
import { fail } from './exit.js';
import { plainArguments } from './plain-arguments.js';
import { renderAndExit } from './render.js';

async function main([command, ...args]: string[]): Promise<void> {
  // Workers are this program too, so that the package holds one copy of the printer and not two.
  if (command === 'job-worker') return void (await import('../server/core/job-worker.js'));
  if (command === 'batch-worker') return (await import('./batch.js')).serveBatch();
  const plain = command === 'render' && plainArguments(args);
  return plain ? renderAndExit(...plain) : (await import('./program.js')).runProgram();
}

main(process.argv.slice(2)).catch(fail);
