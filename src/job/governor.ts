import type { Budget, SizeLimit } from '../common/budget.js';
import type { LimitError } from '../common/errors.js';
import { limitError, type Limits } from './limits.js';

const MEGABYTE = 2 ** 20;
/** Units of work between looks at the clock: some tens of microseconds. */
const WORK_PER_LOOK = 8192;
const MS_PER_HEAP_LOOK = 15;
const BYTES_PER_HEAP_LOOK = 8 * MEGABYTE;

const SIZE_LIMITS: Readonly<Record<SizeLimit, readonly [option: keyof Limits, scale: number, what: string]>> = {
  stackDepth: ['stackLimit', 1, 'a stack'],
  nesting: ['nestingLimit', 1, 'nesting'],
  pathSegments: ['pathLimit', 1, 'a path'],
  imagePixels: ['imageLimit', 1e6, 'an image'],
  decodedBytes: ['decodeLimit', MEGABYTE, 'decompressed data'],
};

/** What a thread measures a job by. */
export interface Gauges {
  /** Milliseconds, from any start. */
  now(): number;
  /** Bytes in this thread's objects and buffers, garbage included. */
  heapBytes(): number;
  collectGarbage(): void;
}

/**
 * Holds a job to its limits. Memory is measured and not modelled, so that no kind of allocation escapes it: it is the
 * growth of this thread's heap since the job began, after a collection.
 */
export class Governor implements Budget {
  readonly limits: Readonly<Record<SizeLimit, number>>;
  private workLeft = WORK_PER_LOOK;
  /** Milliseconds of work before the current stretch, and when that began. */
  private worked = 0;
  private since = 0;
  private stretches = 0;
  private allowedMs: number;
  private baseline: number;
  /** Growth that calls for a collection. It rises while the live data is near the limit, or they would never end. */
  private suspectBytes: number;
  /** A fraction from the start: were it to become one later, V8 would throw away all code that has met a budget. */
  private unmeasuredBytes = 0.5;
  private nextHeapLook = 0;

  /** `interrupt` is called with each look at the clock, and throws to cancel the job. */
  constructor(
    readonly settings: Limits,
    private readonly gauges: Gauges,
    private readonly interrupt: () => void = () => {},
  ) {
    const sizeOf = (limit: SizeLimit): number => settings[SIZE_LIMITS[limit][0]] * SIZE_LIMITS[limit][1];
    this.limits = {
      stackDepth: sizeOf('stackDepth'),
      nesting: sizeOf('nesting'),
      pathSegments: sizeOf('pathSegments'),
      imagePixels: sizeOf('imagePixels'),
      decodedBytes: sizeOf('decodedBytes'),
    };
    this.baseline = gauges.heapBytes();
    this.allowedMs = settings.timeLimit * 1000;
    this.suspectBytes = settings.memoryLimit * MEGABYTE;
  }

  /** Milliseconds of work so far. */
  get elapsed(): number {
    return this.worked + (this.stretches > 0 ? this.gauges.now() - this.since : 0);
  }

  /** Runs `work` with the job's clock going. */
  timed<T>(work: () => T): T {
    this.startClock();
    try {
      return work();
    } finally {
      this.stopClock();
    }
  }

  async timedAsync<T>(work: () => Promise<T>): Promise<T> {
    this.startClock();
    try {
      return await work();
    } finally {
      this.stopClock();
    }
  }

  /** What the heap holds now is not the job's. */
  measureFromHere(): void {
    this.baseline = this.gauges.heapBytes();
  }

  /** Makes sure of this much more time, to put out the pages that were finished when the job failed. */
  allowAtLeast(milliseconds: number): void {
    this.allowedMs = Math.max(this.allowedMs, this.elapsed + milliseconds);
  }

  /** Counts work that another thread did while the clock stood. */
  charge(milliseconds: number): void {
    this.worked += milliseconds;
    if (this.elapsed > this.allowedMs) throw this.exceeded('timeLimit', 'the job');
  }

  spend(work: number): void {
    if (work < this.workLeft) this.workLeft = (this.workLeft - work) | 0;
    else this.look();
  }

  reserve(bytes: number): void {
    if (!((this.unmeasuredBytes += bytes) < BYTES_PER_HEAP_LOOK)) this.measure(bytes);
  }

  check(limit: SizeLimit, amount: number, what?: string): void {
    if (amount > this.limits[limit]) throw this.exceeded(SIZE_LIMITS[limit][0], what ?? SIZE_LIMITS[limit][2]);
  }

  exceeded(option: keyof Limits, what: string): LimitError {
    return limitError(this.settings, option, what);
  }

  /** Throws if the job is out of time or memory, or has been cancelled. */
  look(): void {
    this.workLeft = WORK_PER_LOOK;
    this.interrupt();
    const { elapsed } = this;
    if (elapsed > this.allowedMs) throw this.exceeded('timeLimit', 'the job');
    if (elapsed < this.nextHeapLook) return;
    this.nextHeapLook = elapsed + MS_PER_HEAP_LOOK;
    this.measure(0);
  }

  private measure(wanted: number): void {
    this.unmeasuredBytes = 0;
    const limit = this.settings.memoryLimit * MEGABYTE;
    if (this.gauges.heapBytes() - this.baseline + wanted <= this.suspectBytes) return;
    if (wanted <= limit) this.gauges.collectGarbage();
    const needed = Math.max(0, this.gauges.heapBytes() - this.baseline) + wanted;
    if (!(needed <= limit)) throw this.exceeded('memoryLimit', 'the job');
    this.suspectBytes = Math.max(limit, needed + limit / 4);
  }

  private startClock(): void {
    if (this.stretches++ === 0) this.since = this.gauges.now();
  }

  private stopClock(): void {
    if (--this.stretches === 0) this.worked += this.gauges.now() - this.since;
  }
}
