import { BlockEncoder, type ByteSink } from '../sink.js';
import { type DecodeBudget, inRange } from '../source.js';
import {
  canonicalCodes,
  DISTANCES,
  END_OF_BLOCK,
  FIRST_LENGTH_SYMBOL,
  FIXED,
  FIXED_DISTANCE_LENGTH,
  fixedLengths,
  LENGTHS,
  LONGEST_MATCH,
  reversed,
  SHORTEST_MATCH,
  STORED,
  WINDOW,
} from './format.js';

const ZLIB_HEADER = [0x78, 0x9c];
const ADLER_MODULUS = 65521;
const HASH_BITS = 13;
const DEFAULT_EFFORT = 6;
const TRIES_PER_EFFORT = 4;

/** zlib data. Each block is one window of input: greedy matches in the fixed code, or stored if that is shorter. */
export class FlateEncoder extends BlockEncoder {
  private readonly lengths = fixedLengths();
  private readonly codes = canonicalCodes(this.lengths);
  /** Chains of the positions, plus one, whose next three bytes hash alike. */
  private readonly latest = new Uint16Array(1 << HASH_BITS);
  private readonly earlier = new Uint16Array(WINDOW);
  /** The block's code so far, as `value << 4 | bit count`. */
  private fields: number[] = [];
  private readonly tries: number;
  private adlerLow = 1;
  private adlerHigh = 0;

  /** `effort` is from 0 (store) to 9, or -1 for the default. */
  constructor(target: ByteSink, budget: DecodeBudget, effort = -1) {
    super(target, budget, WINDOW);
    this.tries = TRIES_PER_EFFORT * (inRange('Effort', effort, -1, 9) < 0 ? DEFAULT_EFFORT : effort);
    for (const byte of ZLIB_HEADER) this.put(byte);
  }

  protected encodeBlock(block: Uint8Array): void {
    for (const byte of block) {
      this.adlerLow = (this.adlerLow + byte) % ADLER_MODULUS;
      this.adlerHigh = (this.adlerHigh + this.adlerLow) % ADLER_MODULUS;
    }
    this.fields = [];
    if (this.tries > 0) this.compress(block);
    const bits = this.fields.reduce((sum, field) => sum + (field & 15), 0);
    if (bits === 0 || bits > 8 * block.length) this.store(block, false);
    else {
      this.putLowFirst(FIXED << 1, 3);
      for (const field of this.fields) this.putLowFirst(field >> 4, field & 15);
    }
  }

  protected end(): void {
    this.store(new Uint8Array(0), true);
    this.putHighFirst(this.adlerHigh, 16);
    this.putHighFirst(this.adlerLow, 16);
  }

  private store(block: Uint8Array, last: boolean): void {
    this.putLowFirst((STORED << 1) | Number(last), 3);
    this.putLowFirst(0, this.padding);
    this.putLowFirst(block.length, 16);
    this.putLowFirst(block.length ^ 0xffff, 16);
    for (const byte of block) this.put(byte);
  }

  private compress(block: Uint8Array): void {
    this.latest.fill(0);
    for (let at = 0; at < block.length;) {
      const limit = Math.min(LONGEST_MATCH, block.length - at);
      let best = 0;
      let distance = 0;
      let link = this.remember(block, at);
      for (let tries = this.tries; link > 0 && tries > 0 && best < limit; tries--, link = this.earlier[link - 1]) {
        let length = 0;
        while (length < limit && block[link - 1 + length] === block[at + length]) length++;
        if (length <= best) continue;
        best = length;
        distance = at - link + 1;
      }
      if (best < SHORTEST_MATCH) this.addSymbol(block[at++]);
      else {
        this.addMatch(best, distance);
        for (const end = at++ + best; at < end; at++) this.remember(block, at);
      }
    }
    this.addSymbol(END_OF_BLOCK);
  }

  /** Adds a position to its chain, and returns the link to the one before it, or 0. */
  private remember(block: Uint8Array, at: number): number {
    if (at + SHORTEST_MATCH > block.length) return 0;
    const hash = Math.imul((block[at] << 16) | (block[at + 1] << 8) | block[at + 2], 0x9e3779b1) >>> (32 - HASH_BITS);
    this.earlier[at] = this.latest[hash];
    this.latest[hash] = at + 1;
    return this.earlier[at];
  }

  private addMatch(length: number, distance: number): void {
    const range = LENGTHS.base.findLastIndex((base) => base <= length);
    this.addSymbol(FIRST_LENGTH_SYMBOL + range);
    this.addField(length - LENGTHS.base[range], LENGTHS.extraBits[range]);
    const far = DISTANCES.base.findLastIndex((base) => base <= distance);
    this.addField(reversed(far, FIXED_DISTANCE_LENGTH), FIXED_DISTANCE_LENGTH);
    this.addField(distance - DISTANCES.base[far], DISTANCES.extraBits[far]);
  }

  private addSymbol(symbol: number): void {
    this.addField(this.codes[symbol], this.lengths[symbol]);
  }

  private addField(value: number, count: number): void {
    this.fields.push((value << 4) | count);
  }
}
