import { OutputError, UsageError } from '../common/errors.js';
import { formatOfFlag, formatOfName } from '../files/file-formats.js';
import { inFolderOrAs, isNamedByJob, namedPatterns, plainPatterns } from '../files/job-names.js';
import { FileLedger } from '../files/ledger.js';
import { Output } from '../files/output.js';
import { WholeFile, writeWhole } from '../files/whole-file.js';
import { NODE_HOST } from '../host/node.js';
import { checkFormat } from '../job/file-format.js';
import { PIPED_JOB } from '../job/options.js';
import { PageSelection } from '../job/page-selection.js';
import { startJob, type RunningJob } from '../job/print-job.js';
import { emptyReport, mergeReports, reportedError } from '../job/report.js';
import { checkJobOptions, splitOptions } from '../job/settings.js';
import { fail, interruptibly, Interruption } from './exit.js';
import type { RenderFlags } from './flags.js';
import { readInput } from './input.js';
import { countOf, printTo, PROGRESS_MS, settingsOfRun, type Ending, type Run } from './run.js';
import { isTerminal, standardOutput, STDERR, STDIN, STDOUT, writeJobOutput } from './standard-output.js';
import { say, showStatus } from './terminal.js';

export async function renderAndExit(named: string[], flags: RenderFlags): Promise<void> {
  await render(named, flags);
  // All has been written, and Node would otherwise wait for code that is still being optimised.
  process.exit();
}

async function render(named: string[], flags: RenderFlags): Promise<void> {
  const { output, format: extension, report, ...rest } = flags;
  const [options, jobOptions] = splitOptions(rest);
  const streams = output === '-';
  const pattern = output === undefined || streams ? output : inFolderOrAs(output, extension ?? 'png');
  const kind = extension ? formatOfFlag(extension) : formatOfName(pattern && !streams ? pattern : 'page.png');
  if (kind.color && options.color && kind.color !== options.color && `${options.color}${kind.color}` !== 'cmykrgb') {
    throw new UsageError(`that file format holds ${kind.color}, not --color ${options.color}; use .pnm or .pam`);
  }
  if (named.length === 0 && isTerminal(STDIN))
    throw new UsageError('name a file to print, or pipe one in; see platen render --help');
  if (streams && isTerminal(STDOUT))
    throw new UsageError('standard output is a terminal; redirect it, or name a file with -o');
  if (streams && report === '-') throw new UsageError('the pages and the report cannot both go to standard output');
  const settings = settingsOfRun({ ...options, color: options.color ?? kind.color });
  // What is wrong for every job is said once.
  checkFormat(kind.format, options.transparent === true);
  checkJobOptions(jobOptions);
  new PageSelection(jobOptions.pages);

  const files = named.length > 0 ? named : ['-'];
  const ledger = new FileLedger(named, (wanted, given) =>
    say(`${wanted} is another job's page, so this one is ${given}`),
  );
  if (report && report !== '-') ledger.refuseInput(report);
  const patterns = patternsOf(files, pattern, extension ?? 'png');
  const onNumbering = (first: string): void => say(`there is more than one page, so they are numbered from ${first}`);
  const shared = { format: kind.format, stream: streams ? standardOutput : undefined, onNumbering, ledger };
  const byPattern = new Map([...new Set(patterns)].map((each) => [each, new Output(each, shared)]));
  const outputs = patterns.map((each) => byPattern.get(each)!);
  const jobOutput = streams || report === '-' ? STDERR : STDOUT;
  const run = { files, outputs, format: kind.format, settings, jobOptions, jobOutput };

  const threads = options.threads ?? NODE_HOST.cores();
  const shareOneFile = outputs[0].isOneFile && byPattern.size < files.length;
  const spreads = files.length > 1 && threads > 1 && !shareOneFile && !files.includes('-');
  const endings =
    (spreads && (await (await import('./batch.js')).printAsBatch(run, patterns[0], threads))) ||
    (await printInTurn(run));
  for (const each of byPattern.values()) await each.close().catch(fail);
  const failed = endings.filter(({ hasFailed }) => hasFailed).length;
  if (failed > 0 && files.length > 1) say(`${failed} of ${files.length} jobs failed`);
  if (!report) return;
  const json = `${JSON.stringify(mergeReports(endings.map((ending) => ending.report)), null, 2)}\n`;
  await writeWhole(report === '-' ? standardOutput : new WholeFile(report), [Buffer.from(json)]);
}

function patternsOf(files: readonly string[], pattern: string | undefined, extension: string): string[] {
  const jobs = files.map((file) => (file === '-' ? PIPED_JOB : file));
  if (pattern === undefined) return plainPatterns(jobs, extension);
  if (!isNamedByJob(pattern)) return jobs.map(() => pattern);
  return namedPatterns(jobs, pattern, (job, earlier, stem) =>
    say(`${job} has the same name as ${earlier}, so its pages are named ${stem}`),
  );
}

async function printInTurn({ files, outputs, settings, jobOptions, jobOutput }: Run): Promise<Ending[]> {
  const endings: Ending[] = [];
  let job: RunningJob | undefined;
  const timer = setInterval(() => job && showStatus(statusOf(job, endings, files.length)), PROGRESS_MS);
  for (const [index, file] of files.entries()) {
    job = undefined as RunningJob | undefined;
    try {
      const { name, bytes } = await readInput(file, settings.limits.memoryLimit);
      await interruptibly((signal, stalled) => {
        const onOutput = (text: Uint8Array): void => writeJobOutput(jobOutput, text);
        const onWarning = (message: string): void => say(`${name}: warning: ${message}`);
        job = startJob(settings, bytes, { ...jobOptions, name, signal, onOutput, onWarning });
        job.session.onStall = stalled;
        return printTo(outputs[index], job);
      });
      endings.push({ report: job!.report, hasFailed: false });
    } catch (error) {
      fail(error);
      const report = job?.report ?? emptyReport();
      if (report.errors.length === 0) report.errors.push(reportedError(error));
      endings.push({ report, hasFailed: !(error instanceof Interruption) });
      // A file or a stream that has failed can take no later job's pages.
      const isBroken =
        error instanceof OutputError && outputs[index].isOneFile && outputs[index] === outputs[index + 1];
      if (error instanceof Interruption || isBroken) break;
    }
  }
  clearInterval(timer);
  showStatus();
  return endings;
}

function statusOf({ report, interpreter, session }: RunningJob, endings: readonly Ending[], jobs: number): string {
  const failed = endings.filter(({ hasFailed }) => hasFailed).length;
  const ofAll = jobs > 1 ? `${countOf(endings.length, jobs, failed)}; ` : '';
  return `${ofAll}${Math.round(100 * interpreter.progress)}% read, page ${Math.max(1, report.pages.length)}: ${session.name}`;
}
