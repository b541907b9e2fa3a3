/** Writes tokens as one deflate block with codes of its own (RFC 1951, section 3.2.7). */
import { codeLengths, codesOf } from './huffman.js';

export const SHORTEST_MATCH = 3;
export const LONGEST_MATCH = 258;

/**
 * A token below 256 is a literal byte. The others are matches: one of these, plus the length. Only the two distances
 * that a picture's runs need exist, so one table gives each token's whole string of bits.
 */
export const REPEAT_BYTE = 256 - SHORTEST_MATCH;
export const REPEAT_PIXEL = 512 - SHORTEST_MATCH;
const TOKEN_KINDS = 768;

const END_OF_BLOCK = 256;
const LENGTH_SYMBOLS = 286;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;
const MOST_HEADER_BYTES = 400;

/** The extra bits of a match's length code, where `excess` is the length less 3. */
const extraBitsOf = (excess: number): number => (excess < 8 || excess === 255 ? 0 : 29 - Math.clz32(excess));

function symbolOf(token: number): number {
  if (token < 256) return token;
  const excess = token & 0xff;
  const extra = extraBitsOf(excess);
  return excess === 255 ? 285 : 257 + 4 * extra + (excess >> extra);
}

class BitWriter {
  readonly bytes: Uint8Array<ArrayBuffer>;
  private readonly view: DataView;
  at = 0;
  private pending = 0;
  private count = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity + 4);
    this.view = new DataView(this.bytes.buffer);
  }

  put(bits: number, length: number): void {
    this.pending |= bits << this.count;
    this.count += length;
    this.view.setInt32(this.at, this.pending, true);
    this.at += this.count >> 3;
    this.pending >>= this.count & 24;
    this.count &= 7;
  }

  /** Each entry of `table` is up to 24 bits, above their count. The word is always stored, which spares a branch. */
  putAll(tokens: Uint16Array, end: number, table: Int32Array): void {
    const { view } = this;
    let { at, pending, count } = this;
    for (let i = 0; i < end; i++) {
      const entry = table[tokens[i]];
      pending |= (entry >> 5) << count;
      count += entry & 31;
      view.setInt32(at, pending, true);
      at += count >> 3;
      pending >>= count & 24;
      count &= 7;
    }
    this.at = at;
    this.pending = pending;
    this.count = count;
  }

  /** An empty stored block, which brings the stream to a byte border so that another can be joined on. */
  align(): void {
    this.put(0, 3);
    this.put(0, -this.count & 7);
    this.put(0, 16);
    this.put(0xffff, 16);
  }
}

function tally(tokens: Uint16Array, end: number): Int32Array {
  const counts = new Int32Array(TOKEN_KINDS);
  for (let i = 0; i < end; i++) counts[tokens[i]]++;
  return counts;
}

/** A block that is not the last, and ends on a byte border. `pixelBytes` is from 1 to 4. */
export function deflateBlock(tokens: Uint16Array, end: number, pixelBytes: number): Uint8Array<ArrayBuffer> {
  const tokenCounts = tally(tokens, end);
  const counts = new Int32Array(LENGTH_SYMBOLS);
  counts[END_OF_BLOCK] = 1;
  for (let token = 0; token < TOKEN_KINDS; token++) counts[symbolOf(token)] += tokenCounts[token];
  const lengths = codeLengths(counts, 15);
  const codes = codesOf(lengths);

  const table = new Int32Array(TOKEN_KINDS);
  let size = 0;
  for (let token = 0; token < TOKEN_KINDS; token++) {
    const symbol = symbolOf(token);
    let bits = codes[symbol];
    let length = lengths[symbol];
    if (token >= 256) {
      const extra = extraBitsOf(token & 0xff);
      const distanceBit = token >= REPEAT_PIXEL + SHORTEST_MATCH && pixelBytes > 1 ? 1 : 0;
      bits |= ((token & ((1 << extra) - 1)) | (distanceBit << extra)) << length;
      length += extra + 1;
    }
    table[token] = (bits << 5) | length;
    size += length * tokenCounts[token];
  }

  const out = new BitWriter(Math.ceil(size / 8) + MOST_HEADER_BYTES);
  const distanceLengths = new Uint8Array(Math.max(2, pixelBytes));
  distanceLengths[0] = distanceLengths[distanceLengths.length - 1] = 1;
  writeHeader(out, lengths, distanceLengths);
  out.putAll(tokens, end, table);
  out.put(codes[END_OF_BLOCK], lengths[END_OF_BLOCK]);
  out.align();
  return out.bytes.subarray(0, out.at);
}

function writeHeader(out: BitWriter, lengths: Uint8Array, distanceLengths: Uint8Array): void {
  const all = [...lengths, ...distanceLengths];
  const items: [symbol: number, extra: number, extraBits: number][] = [];
  const counts = new Int32Array(CODE_LENGTH_ORDER.length);
  for (let i = 0; i < all.length;) {
    let zeros = 0;
    while (zeros < 138 && i + zeros < all.length && all[i + zeros] === 0) zeros++;
    const item: (typeof items)[number] =
      zeros >= 11 ? [MANY_ZEROS, zeros - 11, 7] : zeros >= 3 ? [FEW_ZEROS, zeros - 3, 3] : [all[i], 0, 0];
    items.push(item);
    counts[item[0]]++;
    i += zeros >= 3 ? zeros : 1;
  }
  const itemLengths = codeLengths(counts, 7);
  const itemCodes = codesOf(itemLengths);
  out.put(0b100, 3);
  out.put(lengths.length - 257, 5);
  out.put(distanceLengths.length - 1, 5);
  out.put(CODE_LENGTH_ORDER.length - 4, 4);
  for (const symbol of CODE_LENGTH_ORDER) out.put(itemLengths[symbol], 3);
  for (const [symbol, extra, extraBits] of items) {
    out.put(itemCodes[symbol] | (extra << itemLengths[symbol]), itemLengths[symbol] + extraBits);
  }
}
