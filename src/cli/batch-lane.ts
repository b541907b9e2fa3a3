/**
 * One thread's part in a batch. All lanes claim jobs from a shared counter, so none waits on the calling thread, which
 * is busy as a lane itself. Pages go to a folder of drafts, since their names may depend on the jobs before.
 */
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { Output } from '../files/output.js';
import { NODE_HOST } from '../host/node.js';
import { packError, type OrderContext, type PackedError } from '../host/workers/letters.js';
import { serveOrders } from '../host/workers/serve.js';
import { parentThread } from '../host/workers/thread.js';
import type { FileFormat } from '../job/file-format.js';
import type { JobOptions, PrinterOptions } from '../job/options.js';
import { startJob, type Pipeline, type RunningJob } from '../job/print-job.js';
import type { RenderPool } from '../job/render-pool.js';
import type { Report, ReportedPage } from '../job/report.js';
import type { Settings } from '../job/settings.js';
import { readInput } from './input.js';
import { LaneJobs } from './lane-jobs.js';
import { printTo, settingsOfRun } from './run.js';
import { writeAll } from './standard-output.js';

/** The counters that all lanes share. */
export const enum Count {
  Claimed,
  Ended,
  /** 1 once the batch is interrupted. */
  Cancelled,
  Size,
}

export interface LaneOrder {
  readonly files: readonly string[];
  /** The indices of the files, in the order that they are claimed. */
  readonly queue: readonly number[];
  readonly drafts: string;
  readonly format: FileFormat;
  /** Whether each job's pages go into one file. */
  readonly isOneFile: boolean;
  readonly printer: PrinterOptions;
  readonly jobOptions: JobOptions;
  readonly threads: number;
  readonly counts: Int32Array;
  /** Jobs that were claimed already, to begin with. */
  readonly first?: readonly number[];
}

export interface Outcome {
  /** Absent if the job could not be started. */
  readonly report?: Report;
  readonly pageCount: number;
  readonly error?: PackedError;
}

export type LaneNews = { readonly index: number } & (
  | { readonly kind: 'begun' }
  | { readonly kind: 'page'; readonly entry: ReportedPage }
  | { readonly kind: 'warning'; readonly message: string }
  | { readonly kind: 'ended'; readonly outcome: Outcome; readonly wasStopped?: boolean }
);

export interface LaneContext extends Pick<OrderContext<LaneNews>, 'tell' | 'restartClock' | 'signal'> {
  readonly onStall?: () => void;
  /** Renders each job's last pages while the lane interprets the next job. */
  readonly renderer?: RenderPool;
}

const LOOK_MS = 50;

/** Where a job's standard output waits for its turn. */
export const printedBy = (drafts: string, index: number): string => join(drafts, `${index}.out`);

export async function runLane(order: LaneOrder, context: LaneContext): Promise<void> {
  const { files, queue, counts, threads } = order;
  const settings: Settings = {
    ...settingsOfRun(order.printer),
    // The cores that the batch's last jobs leave idle are theirs to render with.
    get threads() {
      return Math.max(1, Math.floor(threads / (files.length - Atomics.load(counts, Count.Ended))));
    },
  };
  const { signal, renderer } = context;
  const first = [...(order.first ?? [])];
  const claim = (): number | undefined => first.shift() ?? queue[Atomics.add(counts, Count.Claimed, 1)];
  const isCancelled = (): boolean => signal?.aborted || Atomics.load(counts, Count.Cancelled) !== 0;
  const jobs = new LaneJobs();
  signal?.addEventListener('abort', () => jobs.stop(signal.reason));
  while (!isCancelled()) {
    const index = claim();
    if (index === undefined) break;
    context.restartClock();
    context.tell({ kind: 'begun', index });
    await jobs.begin(async (signal, setAside) => {
      const pipeline = renderer && { pool: renderer, setAside };
      const outcome = await print(order, index, settings, { ...context, signal }, pipeline);
      if (!signal.aborted) Atomics.add(counts, Count.Ended, 1);
      context.tell({ kind: 'ended', index, outcome, wasStopped: signal.aborted });
    });
    await NODE_HOST.nextTurn();
    await jobs.makeRoom();
  }
  await jobs.finish();
}

async function print(
  order: LaneOrder,
  index: number,
  settings: Settings,
  context: LaneContext,
  pipeline: Pipeline | undefined,
): Promise<Outcome> {
  const { drafts, format, isOneFile } = order;
  const { tell, signal } = context;
  const output = new Output(join(drafts.replaceAll('%', '%%'), isOneFile ? `${index}` : `${index}-%d`), {
    format,
    shownAs: `the pages of ${order.files[index]}`,
    onPage: (entry) => tell({ kind: 'page', index, entry }),
  });
  let job: RunningJob | undefined;
  let printed: number | undefined;
  let error: PackedError | undefined;
  try {
    const { name, bytes } = await readInput(order.files[index], settings.limits.memoryLimit);
    job = startJob(settings, bytes, {
      ...order.jobOptions,
      name,
      signal,
      onOutput: (text) => writeAll((printed ??= openSync(printedBy(drafts, index), 'w')), text),
      onWarning: (message) => tell({ kind: 'warning', index, message }),
    });
    job.pipeline = pipeline;
    job.session.onStall = context.onStall;
    await printTo(output, job);
  } catch (thrown) {
    if (!signal?.aborted || thrown !== signal.reason) error = packError(thrown);
  }
  await output.close().catch((thrown: unknown) => (error = packError(thrown)));
  if (printed !== undefined) closeSync(printed);
  if (output.files.length === 0) job?.report.pages.splice(0);
  return { report: job?.report, pageCount: job?.interpreter.pageCount ?? 0, error };
}

/** Makes this thread a lane. It ends its job itself when the batch is interrupted, so that a PDF is completed. */
export function serveBatch(): void {
  serveOrders<LaneOrder, LaneNews, void>(parentThread(), async (order, context) => {
    const controller = new AbortController();
    const look = (): void => void (Atomics.load(order.counts, Count.Cancelled) && controller.abort());
    const timer = setInterval(look, LOOK_MS);
    await runLane(order, { ...context, signal: controller.signal, onStall: look }).finally(() => clearInterval(timer));
  });
}
