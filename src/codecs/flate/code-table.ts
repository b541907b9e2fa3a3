import { DecodeError } from '../source.js';
import { canonicalCodes, LONGEST_CODE } from './format.js';

const ROOT_BITS = 10;
const ROOT_SIZE = 1 << ROOT_BITS;
const BRANCH_SIZE = 1 << (LONGEST_CODE - ROOT_BITS);

/**
 * A Huffman code as a table of two levels, indexed by the next bits of the stream. An entry is `symbol << 4 | length`,
 * or 0 for bits that are no code. A negative entry in the root is minus the offset of a branch for longer codes.
 */
export function codeTable(lengths: Uint8Array): Int16Array {
  let space = 1 << LONGEST_CODE;
  let longCodes = 0;
  for (const length of lengths) {
    if (length > 0) space -= 1 << (LONGEST_CODE - length);
    if (length > ROOT_BITS) longCodes++;
  }
  if (space < 0) throw new DecodeError('a Flate block has more Huffman codes than their lengths allow');
  // Canonical codes leave no gaps, so every branch but the last holds two codes or more.
  const table = new Int16Array(ROOT_SIZE + ((longCodes + 1) >> 1) * BRANCH_SIZE);
  const codes = canonicalCodes(lengths);
  for (let symbol = 0, free = ROOT_SIZE; symbol < lengths.length; symbol++) {
    const length = lengths[symbol];
    const entry = (symbol << 4) | length;
    if (length > ROOT_BITS) {
      const root = codes[symbol] & (ROOT_SIZE - 1);
      if (table[root] === 0) {
        table[root] = -free;
        free += BRANCH_SIZE;
      }
      const step = 1 << (length - ROOT_BITS);
      for (let at = codes[symbol] >> ROOT_BITS; at < BRANCH_SIZE; at += step) table[at - table[root]] = entry;
    } else if (length > 0) {
      for (let at = codes[symbol]; at < ROOT_SIZE; at += 1 << length) table[at] = entry;
    }
  }
  return table;
}

/** The entry for the code at the low end of `bits`. */
export function lookUp(table: Int16Array, bits: number): number {
  const entry = table[bits & (ROOT_SIZE - 1)];
  return entry >= 0 ? entry : table[((bits >> ROOT_BITS) & (BRANCH_SIZE - 1)) - entry];
}
