import { type ByteSource, type DecodeBudget, DecodeError } from './source.js';

/** Bytes in or out for one unit of work, as a shift. */
export const WORK_SHIFT = 4;
/** Input is paid for in advance, this many bytes at a time. */
const PREPAID = 4096;

/** Unwinds a decoder whose input has stopped short. It never leaves the decoder. */
export class Truncation {}

/** A source as a decoder reads it: reading is paid for, and a corrupt source looks like one that has ended. */
export class Input {
  /** The first error of the source or the decoder, kept until the good data has been read. */
  failure: DecodeError | undefined;
  private credit = 0;

  constructor(
    readonly source: ByteSource,
    private readonly budget: DecodeBudget,
  ) {}

  /** Makes at least one unread byte available in the source. False at the end of the data. */
  more(): boolean {
    const { source } = this;
    if (--this.credit < 0) {
      this.budget.spend(PREPAID >> WORK_SHIFT);
      this.credit = PREPAID;
    }
    if (source.position < source.end) return true;
    try {
      return source.ready();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.failure ??= error;
      return false;
    }
  }

  /** The end of the span that a hot loop may read straight from the source's buffer, after `more`. */
  spanEnd(): number {
    const end = Math.min(this.source.end, this.source.position + PREPAID);
    this.credit -= end - this.source.position;
    return end;
  }

  /** The next byte, or -1 at the end of the data. */
  next(): number {
    return this.more() ? this.source.buffer[this.source.position++] : -1;
  }

  /** The next byte. Without one, the decoder's data ends here. */
  byte(): number {
    if (!this.more()) throw new Truncation();
    return this.source.buffer[this.source.position++];
  }

  /** Copies up to `count` bytes to `target` at `offset`. The result is short only at the end of the data. */
  take(target: Uint8Array, offset: number, count: number): number {
    const { source } = this;
    let taken = 0;
    while (taken < count && this.more()) {
      const length = Math.min(count - taken, source.end - source.position);
      target.set(source.buffer.subarray(source.position, (source.position += length)), offset + taken);
      this.credit -= length;
      taken += length;
    }
    return taken;
  }
}
