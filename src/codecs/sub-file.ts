import { Decoder } from './decoder.js';
import { type ByteSource, type DecodeBudget, inRange } from './source.js';

/**
 * Passes data on up to a stated end, and never reads beyond it.
 *
 * | `marker` | `count` | the data ends |
 * | --- | --- | --- |
 * | given | 0 | before the first marker, which is consumed |
 * | given | n | after the nth marker; markers do not overlap |
 * | empty | n | after n bytes |
 * | empty | 0 | with the source |
 */
export class SubFileDecoder extends Decoder {
  private readonly marker: Uint8Array;
  /** For a match of n bytes, the length of the next shorter match (Knuth, Morris and Pratt). */
  private readonly fallback: Int32Array;
  private readonly keepsMarker: boolean;
  /** Markers, or bytes, still to come. */
  private left: number;
  /** How many of the marker's bytes have been read and not yet passed on. */
  private matched = 0;

  constructor(source: ByteSource, budget: DecodeBudget, count: number, marker: Uint8Array) {
    super(source, budget);
    this.keepsMarker = inRange('EODCount', count, 0) > 0;
    this.left = count || (marker.length > 0 ? 1 : Infinity);
    this.looksAhead = this.left < Infinity;
    budget.reserve(5 * marker.length);
    budget.spend(marker.length >> 4);
    this.marker = marker.slice();
    this.fallback = new Int32Array(marker.length + 1);
    for (let index = 1, length = 0; index < marker.length; index++) {
      while (length > 0 && marker[index] !== marker[length]) length = this.fallback[length];
      if (marker[index] === marker[length]) length++;
      this.fallback[index + 1] = length;
    }
  }

  protected decode(goal: number): boolean {
    const output = this.room(goal + this.marker.length);
    if (!this.input.more()) {
      this.release(this.matched);
      return false;
    }
    if (this.marker.length > 0) this.search(output, goal);
    else {
      const { position, end } = this.source;
      const taken = this.input.take(output, this.filled, Math.min(this.left, goal - this.filled, end - position));
      this.filled += taken;
      this.left -= taken;
    }
    return this.left > 0;
  }

  private search(output: Uint8Array, goal: number): void {
    const { source, marker } = this;
    while (source.position < source.end && this.filled < goal) {
      const byte = source.buffer[source.position++];
      while (this.matched > 0 && byte !== marker[this.matched])
        this.release(this.matched - this.fallback[this.matched]);
      if (byte !== marker[this.matched]) output[this.filled++] = byte;
      else if (++this.matched === marker.length) {
        if (this.keepsMarker) this.release(this.matched);
        if (--this.left === 0) return;
      }
    }
  }

  /** Passes on the first `count` bytes of the match. */
  private release(count: number): void {
    for (let index = 0; index < count; index++) this.buffer[this.filled++] = this.marker[index];
    this.matched -= count;
  }
}
