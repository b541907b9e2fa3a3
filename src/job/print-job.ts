import { UsageError } from '../common/errors.js';
import { strideOf } from '../engine/bands/band.js';
import { bytesOf } from '../graphics/display-list.js';
import { Interpreter, type PlannedPage } from './interpret.js';
import type { JobOptions } from './options.js';
import { paceBands } from './pacing.js';
import { PrintedPage, type FileFormat } from './page.js';
import type { RenderPool } from './render-pool.js';
import type { Report } from './report.js';
import { Session } from './session.js';
import { checkJobOptions, type Settings } from './settings.js';
import type { StripRun } from './strip-run.js';

/** A thread takes some 40 ms to start and more to warm up, so it must have this much input or output to work on. */
const WORTH_THREADS = { jobBytes: 500_000, pixelBytes: 30e6, shapeBytes: Infinity };
/** A figure's size says little, and no second page follows, so its one page must repay the thread. */
const WORTH_THREADS_FOR_FIGURE = { jobBytes: Infinity, pixelBytes: 200e6, shapeBytes: 4e6 };
/** Pages that the interpreter may be ahead of the writer, and for how long it may keep a finished page waiting. */
const MOST_AHEAD = 2;
const MOST_WAIT_MS = 500;
/** After a page with a display list this large, it gets only one ahead. */
const LARGE_LIST_BYTES = 8e6;
/** Time for the pages that were finished when the job ran out of it. */
const GRACE_MS = 1000;

const LONGEST_PATH = 1024;
const FILE_NAME = /^[^\0-\x1f]+\.(?:e?ps[fi]?|ai|pcl|pxl|prn|plt|hpgl?|hgl|pwg|ras|pdf|txt|png|jpe?g)(?:\.gz)?$/i;

/** Lets jobs that run in turn overlap: a job's last pages are rendered while the next job is interpreted. */
export interface Pipeline {
  /** It outlasts the job. */
  readonly pool: RenderPool;
  /**
   * Called when the job has only pages to put out, whose display lists take so many bytes. They need no more work once
   * `rendered` settles. The job goes on when this does.
   */
  setAside(rendered: Promise<unknown>, bytes: number): Promise<void>;
}

/** Reads a job's bytes, when they are first needed. */
export type JobReader = () => Promise<Uint8Array>;

export function startJob(settings: Settings, job: Uint8Array | string | JobReader, options: JobOptions): RunningJob {
  checkJobOptions(options);
  if (typeof job === 'function') return new RunningJob(job, new Session(settings, options));
  const isFileName = typeof job === 'string' && job.length < LONGEST_PATH && FILE_NAME.test(job);
  if (typeof job === 'string') job = new TextEncoder().encode(job);
  const session = new Session(settings, options);
  if (isFileName)
    session.warn("the job is a string that looks like a file's name, and is printed as it is; pass the file's bytes");
  // A plain view, since a Buffer's `slice` does not copy, and two kinds of array would slow the loops that read them.
  return new RunningJob(new Uint8Array(job.buffer, job.byteOffset, job.byteLength), session);
}

/** A job on a printer. It runs as its pages are read, once, and no further ahead than its reader. */
export class RunningJob {
  readonly interpreter: Interpreter;
  /** For pages that are written as PNG. */
  pipeline: Pipeline | undefined;
  private ownPool: RenderPool | undefined;
  private jobBytes = 0;
  private pixelBytes = 0;
  private shapeBytes = 0;
  private started = false;

  constructor(
    private source: Uint8Array | JobReader,
    readonly session: Session,
  ) {
    this.interpreter = new Interpreter(session);
  }

  get report(): Report {
    return this.session.report;
  }

  private get pool(): RenderPool | undefined {
    return this.ownPool ?? this.pipeline?.pool;
  }

  [Symbol.asyncIterator](): AsyncIterator<PrintedPage> {
    return this.pages();
  }

  /** The job's bytes, for whatever runs it. They do not count towards its memory limit. */
  async read(): Promise<Uint8Array> {
    if (this.started) throw new UsageError('a job can be read only once; print it again');
    this.started = true;
    const { session } = this;
    const { options, limits } = session.settings;
    try {
      if (typeof this.source === 'function') {
        this.source = await this.source();
        session.governor.measureFromHere();
      }
      // The default limit is for what Platen would have to read. Bytes in memory are held only to one that was given.
      if (options.inputLimit && this.source.length > limits.inputLimit * 2 ** 20)
        throw session.governor.exceeded('inputLimit', 'the job');
    } catch (error) {
      throw session.failure(error);
    }
    this.jobBytes = this.source.length;
    return this.source;
  }

  /** If they are to be written in a compressed `format`, workers render the pages while the next are interpreted. */
  async *pages(format?: FileFormat): AsyncGenerator<PrintedPage, void, void> {
    const bytes = await this.read();
    const { host } = this.session;
    const compressed = format === 'png' || format === 'pdf';
    const ahead: { page: PrintedPage; run: StripRun | undefined; since: number; mostAhead: number }[] = [];
    const isDue = ([first]: typeof ahead): boolean =>
      first &&
      (!first.run || ahead.length > first.mostAhead || first.run.isDone || host.now() - first.since > MOST_WAIT_MS);
    const release = (): PrintedPage => {
      const [{ page }] = ahead.splice(0, 1);
      this.report.pages.push(page.entry);
      return page;
    };
    try {
      try {
        for await (const planned of this.interpreter.pages(bytes)) {
          const page = planned && this.finish(planned);
          if (compressed && !this.ownPool) await this.startThreads();
          if (page) {
            const run = compressed && this.pool ? page.begin(format) : undefined;
            const mostAhead = run && bytesOf(page.plan.list) > LARGE_LIST_BYTES ? 1 : MOST_AHEAD;
            ahead.push({ page, run, since: host.now(), mostAhead });
          }
          while (isDue(ahead)) yield release();
        }
      } catch (error) {
        this.session.governor.allowAtLeast(GRACE_MS);
        this.session.governor.measureFromHere();
        while (ahead.length > 0 && !this.session.options.signal?.aborted) yield release();
        throw error;
      }
      await this.giveWay(ahead.flatMap(({ run }) => run ?? []));
      while (ahead.length > 0) yield release();
    } finally {
      for (const { run } of ahead) run?.cancel();
      this.ownPool?.close();
    }
  }

  private async giveWay(runs: readonly StripRun[]): Promise<void> {
    const { pipeline, session } = this;
    if (!pipeline || runs.length === 0 || !runs.every((run) => run.rendered)) return;
    const bytes = runs.reduce((sum, run) => sum + bytesOf(run.order.plan.list), 0);
    await pipeline.setAside(Promise.all(runs.map((run) => run.rendered)), bytes);
    for (const run of runs) run.chargeWorkers();
    // What the heap has gained meanwhile is another job's.
    session.governor.measureFromHere();
    await session.breathe();
  }

  private finish({ number, requests, language, plan, words, title }: PlannedPage): PrintedPage {
    const page = new PrintedPage(number, language, plan, this.session, () => this.pool);
    page.requests = requests;
    page.readWords = words;
    page.title = title;
    this.session.attempt(`page ${number}`, () => paceBands(page));
    this.pixelBytes += strideOf(page) * page.height * plan.oversampling;
    this.shapeBytes += (plan.list.items.byteLength + plan.list.points.byteLength) * plan.oversampling;
    return page;
  }

  /** Starts the job's workers, once it has shown that it is worth them. */
  private async startThreads(): Promise<void> {
    const { threads, host } = this.session.settings;
    const { jobBytes, pixelBytes, shapeBytes } = this.interpreter.isInFigure ? WORTH_THREADS_FOR_FIGURE : WORTH_THREADS;
    const worthIt = this.jobBytes > jobBytes || this.pixelBytes > pixelBytes || this.shapeBytes > shapeBytes;
    if (worthIt && threads > (this.pipeline ? 2 : 1)) this.ownPool = await host.startPool?.(threads - 1);
  }
}
