import type { Command } from 'commander';
import { UsageError } from '../common/errors.js';
import { NODE_HOST } from '../host/node.js';
import type { JobInfo } from '../job/info.js';
import { startJob } from '../job/print-job.js';
import { resolveSettings, splitOptions } from '../job/settings.js';
import { fail, FAILED, interruptibly } from './exit.js';
import { withJobFlags } from './declare.js';
import type { PrintFlags } from './flags.js';
import { readInput } from './input.js';
import { isTerminal, STDIN, STDOUT, writeAll } from './standard-output.js';
import { harmless } from './terminal.js';

const EXAMPLES = `
Each job is run, so the count and the sizes are those that would print, but no page is rendered.

Examples:
  platen info capture.pcl
  platen info *.eps --json`;

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info')
    .description("tell a job's language, producer, pages, sizes and fonts")
    .argument('[file...]', 'jobs; - or none for standard input')
    .option('--json', 'a line of JSON for each job');
  withJobFlags(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(files: string[], { json, ...flags }: PrintFlags & { readonly json?: boolean }): Promise<void> {
  if (files.length === 0 && isTerminal(STDIN))
    throw new UsageError('name a file, or pipe one in; see platen info --help');
  const { infoOf } = await import('../job/info.js');
  const [printerOptions, jobOptions] = splitOptions(flags);
  const settings = resolveSettings(printerOptions, NODE_HOST);
  let gap = '';
  for (const file of files.length > 0 ? files : ['-']) {
    const input = await readInput(file, settings.limits.memoryLimit).catch(fail);
    if (!input) continue;
    await interruptibly(async (signal, stalled) => {
      const job = startJob(settings, input.bytes, { ...jobOptions, name: input.name, signal });
      job.session.onStall = stalled;
      const info = await infoOf(job).catch((error: unknown) => (signal.throwIfAborted(), fail(error)));
      if (!info) return;
      writeAll(STDOUT, Buffer.from(json ? `${asJson(info)}\n` : gap + asText(info)));
      if (info.errors.length > 0) process.exitCode ||= FAILED;
      gap = '\n';
    });
  }
}

/** JSON itself escapes only the first 32 control characters. */
const asJson = (info: JobInfo): string =>
  JSON.stringify(info).replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);

function asText({
  name,
  languages,
  producer,
  title,
  pages,
  fonts,
  fontsSubstituted,
  warnings,
  errors,
}: JobInfo): string {
  const runs: { size: string; first: number; last: number }[] = [];
  for (const { number, width, height, paper } of pages) {
    const size = `${width} x ${height} pt${paper ? ` (${paper})` : ''}`;
    const run = runs.at(-1);
    if (run?.size === size && run.last === number - 1) run.last = number;
    else runs.push({ size, first: number, last: number });
  }
  const sizes = runs.map(({ size, first, last }) =>
    runs.length === 1 ? size : `${size}, ${first === last ? `page ${first}` : `pages ${first}-${last}`}`,
  );
  const rows: Record<string, readonly (string | undefined)[]> = {
    File: [name],
    Language: [languages.join(', ')],
    Producer: [producer],
    Title: [title],
    Pages: [String(pages.length)],
    Size: sizes,
    Fonts: fonts,
    Replaced: fontsSubstituted.map(({ requested, used }) => `${requested} by ${used}`),
    Warning: warnings,
    Error: errors.map(({ message }) => message),
  };
  return Object.entries(rows)
    .flatMap(([label, values]) =>
      values.map((value, i) => value && `${(i ? '' : `${label}:`).padEnd(10)}${harmless(value)}\n`),
    )
    .join('');
}
