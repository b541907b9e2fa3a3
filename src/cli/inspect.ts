import { basename } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../common/errors.js';
import { WholeFile } from '../files/whole-file.js';
import { onBench } from './bench.js';
import { parseCount } from './diff.js';
import { withJobFlags } from './declare.js';
import type { PrintFlags } from './flags.js';
import { standardOutput } from './standard-output.js';
import { say } from './terminal.js';

const EXAMPLES = `
Examples:
  platen inspect job.ps --device slow-laser -o report.html
  platen inspect job.ps --device receipt-576 --against firmware-bands`;

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description("write a web page that shows a job's bands, their deadlines and their spans")
    .argument('<job>', 'a file, or - for standard input')
    .option('-o, --output <file>', 'the page, an .html file; - is standard output (default: named after the job)')
    .option('--against <path>', 'your own bands or pages, as for `platen diff`, to show beside these')
    .option('--stride <bytes>', 'from one row of those to the next, if they are raw and padded', parseCount);
  withJobFlags(command).addHelpText('after', EXAMPLES).action(run);
}

interface InspectFlags extends PrintFlags {
  readonly output?: string;
  readonly against?: string;
  readonly stride?: number;
}

async function run(file: string, { output, against, stride, ...flags }: InspectFlags): Promise<void> {
  if (output !== undefined && !/^-$|\.html?$/i.test(output))
    throw new UsageError(`the name ${output} must end in .html`);
  const { writeInspector } = await import('../inspect/inspector.js');
  if (stride && !against) throw new UsageError('--stride needs --against');
  const theirs =
    against === undefined ? undefined : (await import('../inspect/diff/against.js')).against(against, { stride });
  await onBench(
    file,
    flags,
    async (bench, job) => {
      const name = output ?? `${basename(job.session.name)}.html`;
      await writeInspector(bench, job, name === '-' ? standardOutput : new WholeFile(name), theirs);
      if (output === undefined) say(`wrote ${name}`);
    },
    { notesOrigins: true },
  );
}
