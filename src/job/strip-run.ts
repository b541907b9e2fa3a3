import { isSequential } from '../engine/renderer.js';
import { bytesOf } from '../graphics/display-list.js';
import type { Strip } from '../spool/row-deflater.js';
import { bytesOfStrip, MOST_BACKLOG, Tally, type RenderPool } from './render-pool.js';
import type { Session } from './session.js';
import { stripCount, StripMaker, type StripOrder } from './strips.js';

/** Workers read a copy of the page's display list, so they get no list that is over this share of the memory limit. */
const MOST_SHARED = 1 / 8;

/**
 * The compressing of one page. Workers begin on it at once. The job's own thread joins in when it comes to read the
 * strips, and all claim them from one shared counter, so none waits while there is work.
 */
export class StripRun {
  private readonly count: number;
  private readonly tally: Int32Array;
  /** `undefined` for a strip that a worker gave up. */
  private readonly made = new Map<number, Strip | undefined>();
  private readonly release: ((complete: boolean) => void) | undefined;
  private maker: StripMaker | undefined;
  private delivered = 0;
  /** What the workers have spent on the page, and how much of that the job's clock has yet to be told. */
  private workersMs = 0;
  private owedMs = 0;
  private onDelivered = (): void => {};
  /** Settles if workers make every strip. Absent if they have not been given the page. */
  readonly rendered: Promise<void> | undefined;

  constructor(
    readonly order: StripOrder,
    private readonly session: Session,
    private readonly during: string,
    private readonly pool: RenderPool | undefined,
  ) {
    this.count = stripCount(order.plan);
    const tallyBytes = Tally.Size * Int32Array.BYTES_PER_ELEMENT;
    this.tally = new Int32Array(pool ? new SharedArrayBuffer(tallyBytes) : new ArrayBuffer(tallyBytes));
    if (!pool || isSequential(order.plan)) return;
    const { limits } = session.settings;
    if (bytesOf(order.plan.list) > MOST_SHARED * limits.memoryLimit * 2 ** 20) return;
    this.rendered = new Promise((resolve) => (this.onDelivered = resolve));
    this.release = pool.assign({ ...order, tally: this.tally, limits }, ({ index, strip, ms }) => {
      this.workersMs += ms;
      this.made.set(index, strip);
      if (strip && ++this.delivered === this.count) this.onDelivered();
    });
  }

  /** Whether reading the strips would take no more work. */
  get isDone(): boolean {
    this.pool?.collect();
    return this.made.size === this.count;
  }

  /** For a job whose clock stood while the workers rendered. Their time counts when the strips are read. */
  chargeWorkers(): void {
    this.owedMs = this.workersMs;
  }

  /** To be read once. */
  async *strips(): AsyncGenerator<Strip, void, void> {
    try {
      if (this.owedMs > 0) this.session.attempt(this.during, () => this.session.governor.charge(this.owedMs));
      for (let index = 0; index < this.count; index++) {
        while (!this.has(index)) await this.helpOrWait(index);
        const waiting = this.made.get(index);
        this.made.delete(index);
        if (waiting) Atomics.sub(this.tally, Tally.Backlog, bytesOfStrip(waiting));
        Atomics.notify(this.tally, Tally.Backlog);
        yield waiting ?? this.make(index);
        await this.session.breathe();
      }
      this.release?.(true);
    } finally {
      this.cancel();
    }
  }

  cancel(): void {
    Atomics.store(this.tally, Tally.NextStrip, this.count);
    Atomics.store(this.tally, Tally.Cancelled, 1);
    Atomics.store(this.tally, Tally.Backlog, 0);
    Atomics.notify(this.tally, Tally.Backlog);
    this.release?.(false);
  }

  private has(index: number): boolean {
    if (!this.made.has(index)) this.pool?.collect();
    return this.made.has(index);
  }

  private async helpOrWait(needed: number): Promise<void> {
    const { tally, pool, session } = this;
    const next = Atomics.load(tally, Tally.NextStrip);
    if (next < this.count && (next <= needed || Atomics.load(tally, Tally.Backlog) <= MOST_BACKLOG)) {
      const index = Atomics.add(tally, Tally.NextStrip, 1);
      if (index >= this.count) return;
      const strip = this.make(index);
      Atomics.add(tally, Tally.Backlog, bytesOfStrip(strip));
      this.made.set(index, strip);
    } else if (!pool || pool.closed) this.made.set(needed, undefined);
    else {
      await session.governor.timedAsync(() => pool.wait());
      session.attempt(this.during, () => session.governor.look());
    }
  }

  private make(index: number): Strip {
    const { session } = this;
    return session.attempt(this.during, () =>
      (this.maker ??= new StripMaker(this.order, session.governor, session.host.rowKernel())).make(index),
    );
  }
}
