import { strideOf } from '../engine/band.js';
import { UsageError } from '../language/errors.js';
import { Interpreter, type PlannedPage } from './interpret.js';
import { Output } from './output.js';
import { paceBands } from './pacing.js';
import { PrintedPage, type FileFormat, type Page } from './page.js';
import type { Report } from './report.js';
import type { Session } from './session.js';
import { RenderPool } from './threads/pool.js';
import type { StripRun } from './threads/strip-run.js';

/** A job on a printer. It runs as its pages are read, once, and no further ahead than its reader. */
export interface PrintJob extends AsyncIterable<Page> {
  /** It grows as the job runs. */
  readonly report: Report;
  /**
   * Runs the job into files, and returns their names. The format follows the extension. `%d` or `%03d` stands for
   * the page number; without it, a job of several pages gets numbered names, but a PDF takes them all.
   */
  save(pattern: string): Promise<string[]>;
}

/** A thread takes some 40 ms to start and more to warm up, so it must have this much input or output to work on. */
const WORTH_THREADS = { jobBytes: 500_000, pixelBytes: 30e6 };
/** Pages that the interpreter may be ahead of the writer, and for how long it may keep a finished page waiting. */
const MOST_AHEAD = 2;
const MOST_WAIT_MS = 500;
/** Time for the pages that were finished when the job ran out of it. */
const GRACE_MS = 1000;

export class RunningJob implements PrintJob {
  readonly interpreter: Interpreter;
  private pool: RenderPool | undefined;
  private pixelBytes = 0;
  private state: 'new' | 'running' | 'ended' = 'new';

  constructor(
    private readonly bytes: Uint8Array,
    readonly session: Session,
  ) {
    this.interpreter = new Interpreter(session);
  }

  get report(): Report {
    return this.session.report;
  }

  [Symbol.asyncIterator](): AsyncIterator<PrintedPage> {
    return this.pages();
  }

  async save(pattern: string): Promise<string[]> {
    const output = new Output(pattern);
    try {
      await output.take(this);
    } finally {
      await output.close();
    }
    return output.files;
  }

  /** If they are to be written in a compressed `format`, workers render the pages while the next are interpreted. */
  async *pages(format?: FileFormat): AsyncGenerator<PrintedPage, void, void> {
    if (this.state !== 'new') throw new UsageError('a job can be read only once; print it again');
    this.state = 'running';
    const compressed = format === 'png' || format === 'pdf';
    const ahead: { page: PrintedPage; run: StripRun | undefined; since: number }[] = [];
    const isDue = ([first]: typeof ahead): boolean =>
      first &&
      (!first.run || ahead.length > MOST_AHEAD || first.run.isDone || performance.now() - first.since > MOST_WAIT_MS);
    const release = (): PrintedPage => {
      const [{ page }] = ahead.splice(0, 1);
      this.report.pages.push(page.entry);
      return page;
    };
    try {
      if (compressed) this.threads();
      try {
        for await (const planned of this.interpreter.pages(this.bytes)) {
          if (planned) {
            const page = this.finish(planned);
            const run = compressed && this.threads() ? page.begin(format === 'pdf') : undefined;
            ahead.push({ page, run, since: performance.now() });
          }
          while (isDue(ahead)) yield release();
        }
      } catch (error) {
        this.session.governor.allowAtLeast(GRACE_MS);
        while (ahead.length > 0 && !this.session.options.signal?.aborted) yield release();
        throw error;
      }
      while (ahead.length > 0) yield release();
    } finally {
      this.state = 'ended';
      for (const { run } of ahead) run?.cancel();
      this.pool?.close();
    }
  }

  private finish({ number, language, plan }: PlannedPage): PrintedPage {
    const page = new PrintedPage(number, language, plan, this.session, () => this.threads());
    this.session.attempt(`page ${number}`, () => paceBands(page));
    this.pixelBytes += strideOf(page) * page.height * plan.oversampling ** 2;
    return page;
  }

  /** The job's workers, started once it has shown that it is worth them. */
  private threads(): RenderPool | undefined {
    const { threads } = this.session.settings;
    if (threads === 1 || this.state === 'ended') return undefined;
    if (this.bytes.length > WORTH_THREADS.jobBytes || this.pixelBytes > WORTH_THREADS.pixelBytes) {
      this.pool ??= new RenderPool(threads - 1);
    }
    return this.pool;
  }
}
