import { copyBytes, NO_BYTES } from '../common/bytes.js';

/** A reader's offer to take a picture smaller: each side halved so many times, and rounded up. */
export interface Reduction {
  /** What the reader takes the data to be, at a byte for each component. */
  readonly width: number;
  readonly height: number;
  readonly components: number;
  readonly halvings: number;
  /** The source sets it, by the time that its first byte is ready. */
  granted: boolean;
}

/**
 * Bytes that are pulled a chunk at a time. A decoder reads one source and is itself a source.
 *
 * `buffer[position..end)` is unread. A reader takes bytes by advancing `position`, and takes no more than are its own,
 * so whoever reads the source next resumes exactly after them.
 */
export abstract class ByteSource {
  /** Whether it may draw on the same data as the sources that are read beside it, so that each must take a chunk in turn. */
  readonly takesTurns: boolean = false;
  buffer = NO_BYTES;
  position = 0;
  end = 0;

  /** Replaces the spent buffer by the next chunk, which may be empty. False at the end of the data, and ever after. */
  protected abstract refill(): boolean;

  /** Whether the source will consider it. Only a decoder of pictures does, before it has been read. */
  offer(_reduction: Reduction): boolean {
    return false;
  }

  /** Makes at least one unread byte available. False at the end of the data. */
  ready(): boolean {
    while (this.position >= this.end) if (!this.refill()) return false;
    return true;
  }

  /** The next byte, or -1 at the end of the data. */
  readByte(): number {
    return this.position < this.end || this.ready() ? this.buffer[this.position++] : -1;
  }

  /** The next byte without taking it, or -1 at the end of the data. */
  peekByte(): number {
    return this.position < this.end || this.ready() ? this.buffer[this.position] : -1;
  }

  /** Fills `target` and returns the count, which is short only at the end of the data. */
  readInto(target: Uint8Array): number {
    let count = 0;
    while (count < target.length && this.ready()) {
      const length = Math.min(target.length - count, this.end - this.position);
      copyBytes(this.buffer, this.position, target, count, length);
      this.position += length;
      count += length;
    }
    return count;
  }
}

/** Bytes that are all in memory. */
export class MemorySource extends ByteSource {
  constructor(bytes: Uint8Array) {
    super();
    this.buffer = bytes;
    this.end = bytes.length;
  }

  protected refill(): boolean {
    return false;
  }
}

/** What a decoder needs of the job's budget. Each call throws once a limit is passed. */
export interface DecodeBudget {
  spend(work: number): void;
  reserve(bytes: number): void;
  check(limit: 'decodedBytes' | 'imagePixels', amount: number): void;
}

/** The data breaks the rules of its encoding. */
export class DecodeError extends Error {}

/** A filter was given a parameter outside its range. Thrown when the filter is made, never while it runs. */
export class ParameterError extends DecodeError {}

/** Returns `value` if it is an integer from `least` to `most`. */
export function inRange(name: string, value: number, least: number, most = 0x7fffffff): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new ParameterError(`${name} must be from ${least} to ${most}, not ${value}`);
}

/** All that is left of `source`, in an array of its own. */
export function readAll(source: ByteSource, budget: DecodeBudget): Uint8Array {
  let bytes = NO_BYTES;
  let length = 0;
  while (source.ready()) {
    const needed = length + source.end - source.position;
    budget.spend(1 + ((needed - length) >> 8));
    bytes = grown(bytes, needed, budget);
    bytes.set(source.buffer.subarray(source.position, source.end), length);
    source.position = source.end;
    length = needed;
  }
  return bytes.subarray(0, length);
}

/** `bytes` itself if it holds `length` bytes, or else a longer copy. */
export function grown(bytes: Uint8Array, length: number, budget: DecodeBudget): Uint8Array {
  if (length <= bytes.length) return bytes;
  const capacity = Math.max(length, bytes.length * 2);
  budget.reserve(capacity);
  const copy = new Uint8Array(capacity);
  copy.set(bytes);
  return copy;
}
