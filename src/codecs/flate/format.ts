/** What both directions need to know of Deflate (RFC 1951). */

export const WINDOW = 32768;
export const SHORTEST_MATCH = 3;
export const LONGEST_MATCH = 258;
export const END_OF_BLOCK = 256;
export const FIRST_LENGTH_SYMBOL = 257;
export const LENGTH_SYMBOLS = 29;
export const DISTANCE_SYMBOLS = 30;
export const LONGEST_CODE = 15;
/** Block types. */
export const [STORED, FIXED, DYNAMIC] = [0, 1, 2];

/** A symbol stands for a base value, to which so many extra bits are added. */
interface Ranges {
  readonly base: Uint16Array;
  readonly extraBits: Uint8Array;
}

/** After two groups of symbols with no extra bits, each group has one more. */
function ranges(symbols: number, first: number, group: number): Ranges {
  const base = new Uint16Array(symbols);
  const extraBits = new Uint8Array(symbols);
  for (let symbol = 0, value = first; symbol < symbols; value += 1 << extraBits[symbol++]) {
    base[symbol] = value;
    extraBits[symbol] = Math.max(0, Math.floor(symbol / group) - 1);
  }
  return { base, extraBits };
}

export const DISTANCES = ranges(DISTANCE_SYMBOLS, 1, 2);
export const LENGTHS = ranges(LENGTH_SYMBOLS, SHORTEST_MATCH, 4);
LENGTHS.base[LENGTH_SYMBOLS - 1] = LONGEST_MATCH;
LENGTHS.extraBits[LENGTH_SYMBOLS - 1] = 0;

export const FIXED_DISTANCE_LENGTH = 5;

/** The code lengths of literals and match lengths in a block of the fixed type. */
export function fixedLengths(): Uint8Array {
  return new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
}

/** Huffman codes go into the low-bit-first stream from their high end, so both directions keep them reversed. */
export function reversed(code: number, length: number): number {
  let result = 0;
  for (let bit = 0; bit < length; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** The canonical code of each symbol, reversed. */
export function canonicalCodes(lengths: Uint8Array): Uint16Array {
  const next = new Int32Array(LONGEST_CODE + 2);
  for (const length of lengths) if (length > 0) next[length + 1]++;
  for (let length = 1; length <= LONGEST_CODE; length++) next[length] = (next[length] + next[length - 1]) << 1;
  const codes = new Uint16Array(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    codes[symbol] = reversed(next[lengths[symbol]]++, lengths[symbol]);
  }
  return codes;
}
