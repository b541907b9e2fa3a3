/** Prints the command's jobs over all cores. Files, messages and what jobs print come out as if they had run in turn. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { piecesOf } from '../files/whole-file.js';
import { packError, unpackError } from '../host/workers/letters.js';
import { WorkerPool } from '../host/workers/pool.js';
import { spawnThread } from '../host/workers/thread.js';
import { packagePath } from '../host/package-root.js';
import { NODE_HOST } from '../host/node.js';
import type { RenderPool } from '../job/render-pool.js';
import { emptyReport, reportedError, type ReportedPage } from '../job/report.js';
import { Count, printedBy, runLane, type LaneNews, type LaneOrder, type Outcome } from './batch-lane.js';
import { isWorthLane, queueOf, sizeOf, suitsRenderThread } from './batch-plan.js';
import { fail, interruptibly } from './exit.js';
import { countOf, PROGRESS_MS, type Ending, type Run } from './run.js';
import { writeJobOutput } from './standard-output.js';
import { say, showStatus } from './terminal.js';

export { serveBatch } from './batch-lane.js';

/** A job that keeps the calling thread from its event loop for this long is moved to a worker, which can be ended. */
const LONGEST_STALL_MS = 3000;

/** What is known of a job that has begun. */
interface Progress {
  readonly pages: ReportedPage[];
  readonly warnings: string[];
  outcome?: Outcome;
}

/** Gives nothing if there is no place for drafts near `pattern`, from where they can be renamed into place. */
export async function printAsBatch(run: Run, pattern: string, threads: number): Promise<Ending[] | undefined> {
  let folder = dirname(pattern);
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  let drafts: string;
  try {
    drafts = mkdtempSync(join(folder, '.platen-'));
  } catch {
    return undefined;
  }
  const batch = new Batch(run, drafts, threads);
  const timer = setInterval(() => showStatus(batch.status), PROGRESS_MS);
  try {
    await interruptibly((signal) => batch.print(signal));
  } finally {
    clearInterval(timer);
    showStatus();
    rmSync(drafts, { recursive: true, force: true });
  }
  return batch.endings;
}

class Batch {
  readonly endings: Ending[] = [];
  private readonly order: LaneOrder;
  /** In the queue's order. */
  private readonly sizes: readonly number[];
  private readonly pool = new WorkerPool<LaneOrder, LaneNews, void>({
    size: Infinity,
    spawn: spawnThread(packagePath('dist', 'lib', 'platen.cjs'), ['batch-worker']),
    startsAtOnce: true,
  });
  private readonly begun = new Map<number, Progress>();
  private readonly tally = { done: 0, failed: 0 };
  private onAllEnded = (): void => {};

  constructor(
    private readonly run: Run,
    drafts: string,
    threads: number,
  ) {
    const { files, format, jobOptions, settings, outputs } = run;
    const counts = new Int32Array(new SharedArrayBuffer(Count.Size * Int32Array.BYTES_PER_ELEMENT));
    const { isOneFile } = outputs[0];
    const sizes = files.map(sizeOf);
    const queue = queueOf(sizes, threads);
    this.sizes = queue.map((index) => sizes[index]);
    this.order = { files, queue, drafts, format, isOneFile, printer: settings.options, jobOptions, threads, counts };
  }

  get status(): string {
    return countOf(this.tally.done, this.run.files.length, this.tally.failed);
  }

  async print(signal: AbortSignal): Promise<void> {
    const { files, threads, counts } = this.order;
    signal.addEventListener('abort', () => Atomics.store(counts, Count.Cancelled, 1));
    const renderer = suitsRenderThread(this.order, this.run.settings.limits)
      ? await NODE_HOST.startPool?.(1)
      : undefined;
    const here = this.hereUntilStalled(signal, renderer);
    const workers = Array.from({ length: Math.min(threads, files.length) - 1 }, (_, lane) =>
      renderer && lane === 0 ? this.inWorkerIfIdle(signal, here) : this.inWorker(signal),
    );
    // The last is for what workers that could not start have left.
    const lanes = Promise.all([...workers, here]).then(() => this.here(signal));
    // A worker that is still starting when the last job ends is not waited for.
    await Promise.race([lanes, new Promise<void>((resolve) => (this.onAllEnded = resolve))]);
    void this.pool.close();
    renderer?.close();
    // After an interruption, the pages that were finished are kept.
    for (const [index, progress] of [...this.begun].sort(([a], [b]) => a - b)) this.settle(index, progress);
    if (signal.aborted) fail(signal.reason);
  }

  private async here(signal: AbortSignal, first?: readonly number[]): Promise<void> {
    await runLane({ ...this.order, first }, { signal, tell: (news) => this.receive(news), restartClock() {} });
  }

  private async hereUntilStalled(signal: AbortSignal, renderer?: RenderPool): Promise<void> {
    const leaving = new AbortController();
    signal.addEventListener('abort', () => leaving.abort(signal.reason));
    let stalledAt: number | undefined;
    const moved: number[] = [];
    const { now } = this.run.settings.host;
    const onStall = (): void => {
      if (stalledAt === undefined) setImmediate(() => (stalledAt = undefined));
      if (now() - (stalledAt ??= now()) > LONGEST_STALL_MS) leaving.abort();
    };
    const tell = (news: LaneNews): void => {
      if (news.kind === 'ended' && news.wasStopped && !signal.aborted) moved.push(news.index);
      else this.receive(news);
    };
    await runLane(this.order, { signal: leaving.signal, tell, onStall, renderer, restartClock() {} });
    if (moved.length > 0) await this.inWorker(signal, moved);
  }

  /** Starts a worker once the batch leaves the cores enough time for it, unless `here` has ended by then. */
  private async inWorkerIfIdle(signal: AbortSignal, here: Promise<void>): Promise<void> {
    const { now } = this.run.settings.host;
    const { counts, threads } = this.order;
    const began = now();
    const usage = process.cpuUsage();
    let timer: NodeJS.Timeout | undefined;
    const looksIdle = new Promise<true>((resolve) => {
      const look = (): void => {
        const elapsedMs = now() - began;
        const { user, system } = process.cpuUsage(usage);
        const idleMs = threads * elapsedMs - (user + system) / 1000;
        if (isWorthLane(this.sizes, Atomics.load(counts, Count.Claimed), elapsedMs, idleMs)) resolve(true);
      };
      timer = setInterval(look, PROGRESS_MS);
    });
    const isIdle = await Promise.race([looksIdle, here]).finally(() => clearInterval(timer));
    if (isIdle && !signal.aborted) await this.inWorker(signal);
  }

  /** A worker that dies costs the job that it had, and another takes its place. */
  private async inWorker(signal: AbortSignal, first: readonly number[] = []): Promise<void> {
    let current: number | undefined;
    const onNews = (news: LaneNews): void => {
      current = news.kind === 'ended' ? undefined : news.index;
      first = first.filter((index) => index !== news.index);
      this.receive(news);
    };
    try {
      await this.pool.run({ ...this.order, first }, { limits: this.run.settings.limits, onNews });
    } catch (thrown) {
      if (signal.aborted) return;
      if (current === undefined) return first.length > 0 ? this.here(signal, first) : undefined;
      const error = packError(thrown);
      const named = { ...error, message: `${this.run.files[current]}: ${error.message}` };
      const pageCount = this.begun.get(current)?.pages.at(-1)?.number ?? 0;
      Atomics.add(this.order.counts, Count.Ended, 1);
      this.receive({ kind: 'ended', index: current, outcome: { pageCount, error: named } });
      await this.inWorker(signal, first);
    }
  }

  private receive(news: LaneNews): void {
    if (news.kind === 'begun') return void this.begun.set(news.index, { pages: [], warnings: [] });
    const progress = this.begun.get(news.index)!;
    if (news.kind === 'page') return void progress.pages.push(news.entry);
    if (news.kind === 'warning') return void progress.warnings.push(news.message);
    progress.outcome = news.outcome;
    this.tally.done++;
    if (news.outcome.error) this.tally.failed++;
    for (let next; (next = this.begun.get(this.endings.length))?.outcome;) this.settle(this.endings.length, next);
    if (this.endings.length === this.run.files.length) this.onAllEnded();
  }

  /** Gives a job's pages their names, and says what it had to say. */
  private settle(index: number, { pages, warnings, outcome }: Progress): void {
    const { files, outputs, jobOutput } = this.run;
    const report = outcome?.report ?? { ...emptyReport(), pages, warnings };
    const errors: unknown[] = outcome?.error ? [unpackError(outcome.error)] : [];
    const printed = printedBy(this.order.drafts, index);
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        errors.push(error);
      }
    };
    this.begun.delete(index);
    for (const warning of warnings) say(`${files[index]}: warning: ${warning}`);
    if (existsSync(printed))
      attempt(() => {
        for (const piece of piecesOf(printed)) writeJobOutput(jobOutput, piece);
      });
    attempt(() => outputs[index].adopt(report.pages, outcome?.pageCount ?? pages.at(-1)?.number ?? 0));
    for (const error of errors) {
      const entry = reportedError(error);
      if (!report.errors.some(({ message }) => message === entry.message)) report.errors.push(entry);
      fail(error);
    }
    this.endings.push({ report, hasFailed: errors.length > 0 });
  }
}
