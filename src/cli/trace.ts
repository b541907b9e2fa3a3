import type { Command } from 'commander';
import { onBench } from './bench.js';
import { withJobFlags } from './declare.js';
import type { PrintFlags } from './flags.js';
import { STDOUT, writeAll } from './standard-output.js';

const EXAMPLES = `
Times are microseconds in a model of the device's print engine, or of the default engine if it has none.

Examples:
  platen trace job.ps --device slow-laser > job.jsonl
  platen trace job.pcl --device laser-300 --bands reference-bands`;

export function addTraceCommand(program: Command): void {
  const command = program
    .command('trace')
    .description('write a line of JSON for each band: its work, deadline, slack and checksum')
    .argument('<job>', 'a file, or - for standard input')
    .option('--bands <folder>', "also dump each band's raw bytes there, in place of any earlier dump");
  withJobFlags(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(file: string, { bands, ...flags }: PrintFlags & { readonly bands?: string }): Promise<void> {
  const { DumpWriter } = await import('../inspect/dump.js');
  const { trace } = await import('../inspect/trace.js');
  await onBench(file, flags, async (bench, job) => {
    for await (const line of trace(bench, job, bands === undefined ? undefined : new DumpWriter(bands))) {
      writeAll(STDOUT, Buffer.from(`${JSON.stringify(line)}\n`));
    }
  }).catch((error: unknown) => {
    // A reader such as `head` has seen enough. That is a fault only if a dump is cut short by it.
    if (bands !== undefined || !isClosedPipe(error)) throw error;
  });
}

const isClosedPipe = (error: unknown): boolean =>
  error instanceof Error && error.cause instanceof Error && 'code' in error.cause && error.cause.code === 'EPIPE';
