import { Input, Truncation, WORK_SHIFT } from './input.js';
import { ByteSource, type DecodeBudget, DecodeError, grown } from './source.js';

/** How far decoding stays ahead of the reader. Beyond one byte, it covers the padding that some producers add. */
const LOOKAHEAD = 512;
/** Chunks start small, since a bitmap font makes a filter for every glyph, and double. */
const FIRST_CHUNK = 1024;
const LARGEST_CHUNK = 65536;

/**
 * What the decoders share.
 *
 * - The last bytes of the data are held back until the end-of-data marker has been consumed. So a reader that takes
 *   exactly the data leaves the source after the marker, through any stack of decoders.
 * - A `DecodeError`, its own or its source's, is thrown once, after all that was good has been read. Then the data ends.
 * - Data that stops short just ends.
 */
export abstract class Decoder extends ByteSource {
  /** `buffer[..filled)` is decoded; `buffer[end..filled)` is held back. */
  protected filled = 0;
  /** How many decoded bytes must stay in the buffer before `filled`. */
  protected history = 0;
  /** False if the data has no end of its own to look for. Then the source is asked only for what the reader needs. */
  protected looksAhead = true;
  protected readonly input: Input;
  private chunk = FIRST_CHUNK;
  private total = 0;
  private state: 'idle' | 'decoding' | 'ended' = 'idle';

  constructor(
    protected readonly source: ByteSource,
    protected readonly budget: DecodeBudget,
  ) {
    super();
    this.input = new Input(source, budget);
  }

  /**
   * Does a bounded piece of work: appends to the buffer, up to about `goal`, and advances `filled`. Returns false once
   * the end of the data has been consumed.
   */
  protected abstract decode(goal: number): boolean;

  /** Makes the buffer at least `length` long, and returns it. */
  protected room(length: number): Uint8Array {
    return (this.buffer = grown(this.buffer, length, this.budget));
  }

  protected refill(): boolean {
    if (this.state === 'decoding') throw new DecodeError('a filter cannot be its own source');
    if (this.state === 'ended') {
      const { failure } = this.input;
      this.input.failure = undefined;
      if (failure) throw failure;
      return false;
    }
    const spent = Math.max(0, Math.min(this.end, this.filled - this.history));
    this.buffer.copyWithin(0, spent, this.filled);
    this.filled -= spent;
    this.position = this.end -= spent;
    this.state = 'decoding';
    let goesOn = false;
    try {
      goesOn = this.decodeChunk();
    } catch (error) {
      if (error instanceof DecodeError) this.input.failure ??= error;
      else if (!(error instanceof Truncation)) throw error;
    } finally {
      this.state = goesOn ? 'idle' : 'ended';
    }
    this.end = goesOn && this.looksAhead ? this.filled - LOOKAHEAD : this.filled;
    this.budget.check('decodedBytes', (this.total += this.end - this.position));
    return true;
  }

  private decodeChunk(): boolean {
    const goal = this.end + LOOKAHEAD + this.chunk;
    this.chunk = Math.min(this.chunk * 2, LARGEST_CHUNK);
    do {
      const before = this.filled;
      const goesOn = this.decode(goal);
      this.budget.spend(1 + ((this.filled - before) >> WORK_SHIFT));
      if (!goesOn) return false;
    } while (this.looksAhead && this.filled < goal);
    return true;
  }
}
