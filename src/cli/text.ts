import { Option, type Command } from 'commander';
import { OutputError, UsageError } from '../common/errors.js';
import { NODE_HOST } from '../host/node.js';
import type { PrintedPage } from '../job/page.js';
import { startJob, type RunningJob } from '../job/print-job.js';
import { checkJobOptions, resolveSettings, splitOptions } from '../job/settings.js';
import { fail, interruptibly, Interruption } from './exit.js';
import { withJobFlags } from './declare.js';
import type { PrintFlags } from './flags.js';
import { readInput } from './input.js';
import { isClosedPipe, isTerminal, STDERR, STDIN, STDOUT, writeAll, writeJobOutput } from './standard-output.js';
import { harmless, say } from './terminal.js';

interface TextFlags extends PrintFlags {
  readonly layout?: boolean;
  readonly json?: boolean;
}

/** How pages are written, and what stands before, between and after them. */
interface Style {
  readonly opening: string;
  readonly separator: string;
  readonly closing: string;
  page(page: PrintedPage): string;
}

const EXAMPLES = `
Examples:
  platen text invoice.pcl | grep Total
  platen text report.prn --layout
  platen text letter.ps --json --pages 1

Exit status: 0 printed; 1 a job failed, after the text of its finished pages; 2 wrong usage.`;

export function addTextCommand(program: Command): void {
  const command = program
    .command('text')
    .description('write the text that jobs print, with a form feed between pages')
    .argument('[file...]', 'print jobs; - or none for standard input')
    .option('--layout', 'keep rows and columns as they are on the page')
    .addOption(new Option('--json', 'give each word with its box, font and size').conflicts('layout'));
  withJobFlags(command).addHelpText('after', EXAMPLES).action(run);
}

const plainStyle = (layout: boolean | undefined): Style => ({
  opening: '',
  separator: '\f',
  closing: '',
  page: (page) => page.text({ layout }),
});

const points = (pixels: number, dpi: number): number => Math.round((7200 * pixels) / dpi) / 100;

/** A word to a line, so that it can be read and searched without a tool. */
const JSON_STYLE: Style = {
  opening: '{"version":1,"pages":[\n',
  separator: ',\n',
  closing: '\n]}\n',
  page(page) {
    const { number, session } = page;
    const [width, height] = [points(page.width, page.xDpi), points(page.height, page.yDpi)];
    const head = JSON.stringify({ job: harmless(session.name), number, width, height }).slice(0, -1);
    const words = page.words().map((word) => `\n${JSON.stringify(word)}`);
    return `${head},"words":[${words.join(',')}]}`;
  },
};

const write = (text: string): void => writeAll(STDOUT, Buffer.from(text));

async function run(files: string[], { layout, json, ...flags }: TextFlags): Promise<void> {
  if (files.length === 0 && isTerminal(STDIN))
    throw new UsageError('name a file to read, or pipe one in; see platen text --help');
  const [options, jobOptions] = splitOptions(flags);
  checkJobOptions(jobOptions);
  const settings = resolveSettings(options, NODE_HOST);
  const style = json ? JSON_STYLE : plainStyle(layout);
  let written = 0;

  async function writePages(job: RunningJob): Promise<void> {
    let hasText = false;
    for await (const page of job) {
      const text = style.page(page);
      write(written++ > 0 ? style.separator + text : text);
      hasText ||= page.words().length > 0;
    }
    const { report, interpreter, session } = job;
    if (report.pages.length > 0 && !hasText)
      session.warn('it has no text; its pages are blank, pictures, drawings or unknown glyphs');
    if (report.pages.length === 0 && interpreter.pageCount > 0)
      session.warn(`--pages selects none of its ${interpreter.pageCount} pages`);
  }

  async function writeJob(file: string): Promise<void> {
    const { name, bytes } = await readInput(file, settings.limits.memoryLimit);
    const onOutput = (text: Uint8Array): void => writeJobOutput(STDERR, text);
    const onWarning = (message: string): void => say(`${name}: warning: ${message}`);
    await interruptibly((signal, stalled) => {
      const job = startJob(settings, bytes, { ...jobOptions, name, signal, onOutput, onWarning });
      job.session.onStall = stalled;
      return writePages(job);
    });
  }

  try {
    write(style.opening);
    for (const file of files.length > 0 ? files : ['-']) {
      try {
        await writeJob(file);
      } catch (error) {
        if (error instanceof OutputError) throw error;
        fail(error);
        if (error instanceof Interruption) break;
      }
    }
    write(style.closing);
  } catch (error) {
    // A reader such as `head` has seen enough.
    if (!isClosedPipe(error)) throw error;
  }
}
