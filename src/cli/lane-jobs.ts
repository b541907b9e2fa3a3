/**
 * The jobs that a lane has begun. One has the lane's thread. The others have been interpreted, and are set aside while a
 * render thread makes their last pages. Beside another job they only write, so that none meets another's limits.
 */
import type { Pipeline } from '../job/print-job.js';

/** With more, the lane helps to render. A few even out the jobs that take longer to render than the next to interpret. */
const MOST_ASIDE = 6;
/** Of their display lists together. */
const MOST_ASIDE_BYTES = 24e6;
/** When the lane is stopped, pages that are nearly rendered are still worth this wait. */
const GRACE_MS = 500;

interface Job {
  readonly controller: AbortController;
  readonly ended: Promise<void>;
  bytes: number;
}

export class LaneJobs {
  private current: Job | undefined;
  private isStopped = false;
  /** Oldest first, each with what makes it go on. */
  private readonly aside = new Map<Job, () => void>();

  /** Settles when the lane is free for another job. */
  async begin(print: (signal: AbortSignal, setAside: Pipeline['setAside']) => Promise<void>): Promise<void> {
    const controller = new AbortController();
    await new Promise<void>((goOn, reject) => {
      const setAside = async (rendered: Promise<unknown>, bytes: number): Promise<void> => {
        if (controller.signal.aborted) return;
        job.bytes = bytes;
        this.current = undefined;
        goOn();
        await Promise.race([rendered, new Promise<void>((resume) => this.aside.set(job, resume))]);
      };
      const ended = print(controller.signal, setAside).finally(() => this.aside.delete(job));
      const job = (this.current = { controller, ended, bytes: 0 });
      ended.then(goOn, reject);
    });
  }

  /** As `finish`, but only until there is room for another. */
  makeRoom(): Promise<void> {
    const bytes = (): number => [...this.aside.keys()].reduce((sum, job) => sum + job.bytes, 0);
    return this.finish(() => this.aside.size <= MOST_ASIDE && bytes() <= MOST_ASIDE_BYTES);
  }

  /** Gives the thread to the jobs that are set aside, oldest first, and waits for their ends. */
  async finish(isEnough = (): boolean => false): Promise<void> {
    for (const [job, resume] of this.aside) {
      if (isEnough()) return;
      if (!this.isStopped) {
        this.current = job;
        resume();
      }
      await job.ended;
    }
  }

  /** Ends the current job now, and the others unless their pages are ready soon. */
  stop(reason: unknown): void {
    this.isStopped = true;
    this.current?.controller.abort(reason);
    if (this.aside.size === 0) return;
    setTimeout(() => {
      for (const [{ controller }, resume] of this.aside) {
        controller.abort(reason);
        resume();
      }
    }, GRACE_MS);
  }
}
