import type { Strip } from '../spool/row-deflater.js';
import type { Limits } from './limits.js';
import type { StripOrder } from './strips.js';

/** The counters that all threads share for one page. */
export const enum Tally {
  /** The first strip that no thread has claimed. */
  NextStrip,
  /** Compressed bytes that are waiting to be written. */
  Backlog,
  Cancelled,
  Size,
}

/** With this much waiting, a thread claims no more, so a slow sink holds rendering back. */
export const MOST_BACKLOG = 16 << 20;

export interface Assignment extends StripOrder {
  readonly id: number;
  readonly tally: Int32Array;
  readonly limits: Limits;
}

/** Without a strip, the worker failed to make it. The job's own thread then tries, and meets the error itself. */
export interface Delivery {
  readonly id: number;
  readonly index: number;
  readonly strip?: Strip;
  /** How long the worker took. */
  readonly ms: number;
}

export const bytesOfStrip = ({ blocks, bits }: Strip): number =>
  blocks.reduce((sum, block) => sum + block.length, bits?.length ?? 0);

/** Render threads, of one job or of jobs that run in turn. They never keep the process alive, and a job is right without them. */
export interface RenderPool {
  /** Set once no more deliveries can be expected. */
  readonly closed: boolean;
  /** Sends a page to the workers. The function returned ends its deliveries, and is told whether all have come. */
  assign(assignment: Omit<Assignment, 'id'>, receiver: (delivery: Delivery) => void): (complete: boolean) => void;
  /** Takes in what has been delivered, without waiting for the event loop. */
  collect(): void;
  /** Settles at the next delivery, or soon anyway. */
  wait(): Promise<void>;
  close(): void;
}
