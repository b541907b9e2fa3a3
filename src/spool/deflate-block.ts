/** Writes the kernel's tokens as one deflate block with codes of its own (RFC 1951, section 3.2.7). */
import { codeLengths, codesOf } from './huffman.js';
import { TOKEN_KINDS, type RowKernel } from './row-kernel.js';

const END_OF_BLOCK = 256;
const LENGTH_SYMBOLS = 286;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;

/** The extra bits of a token's code. A match's low byte is its length less 3. */
const extraBitsOf = (token: number): number => (token < 264 || token === 511 ? 0 : 29 - Math.clz32(token & 0xff));

function symbolOf(token: number): number {
  if (token < 256) return token;
  const extra = extraBitsOf(token);
  return token === 511 ? 285 : 257 + 4 * extra + ((token & 0xff) >> extra);
}

/** Writes up to 16 bits, low bit first, and returns the position after them. */
function put(out: Uint8Array, position: number, bits: number, length: number): number {
  const at = position >> 3;
  const word = (out[at] & ((1 << (position & 7)) - 1)) | (bits << (position & 7));
  out[at] = word;
  out[at + 1] = word >> 8;
  out[at + 2] = word >> 16;
  return position + length;
}

/** A block that is not the last, followed by an empty stored one, which ends on a byte border. */
export function deflateBlock(
  { run, counts: tokenCounts, codes: tokenCodes, output }: RowKernel,
  distance: number,
): Uint8Array<ArrayBuffer> {
  run.tally();
  const counts = new Int32Array(LENGTH_SYMBOLS);
  counts[END_OF_BLOCK] = 1;
  for (let token = 0; token < TOKEN_KINDS; token++) counts[symbolOf(token)] += tokenCounts[token];
  const lengths = codeLengths(counts, 15);
  const codes = codesOf(lengths);
  for (let token = 0; token < TOKEN_KINDS; token++) {
    const symbol = symbolOf(token);
    const extra = extraBitsOf(token);
    const bits = codes[symbol] | ((token & ((1 << extra) - 1)) << lengths[symbol]);
    // The one distance has the code 0, of one bit.
    tokenCodes[token] = (bits << 6) | (lengths[symbol] + extra + (token >> 8));
  }
  let position = run.emit(putHeader(output, lengths, distance));
  position = put(output, position, codes[END_OF_BLOCK], lengths[END_OF_BLOCK]);
  const end = (put(output, position, 0, 3) + 7) >> 3;
  output.set([0, 0, 0xff, 0xff], end);
  return output.slice(0, end + 4);
}

function putHeader(out: Uint8Array, lengths: Uint8Array, distance: number): number {
  // A second distance, never used, makes the code complete.
  const all = new Uint8Array(LENGTH_SYMBOLS + distance + 1).fill(1, -2);
  all.set(lengths);
  const symbols: number[] = [];
  const runs: number[] = [];
  const counts = new Int32Array(CODE_LENGTH_ORDER.length);
  for (let i = 0; i < all.length;) {
    let zeros = 0;
    while (zeros < 138 && all[i + zeros] === 0) zeros++;
    const symbol = zeros >= 11 ? MANY_ZEROS : zeros >= 3 ? FEW_ZEROS : all[i];
    symbols.push(symbol);
    runs.push(zeros);
    counts[symbol]++;
    i += zeros >= 3 ? zeros : 1;
  }
  const symbolLengths = codeLengths(counts, 7);
  const codes = codesOf(symbolLengths);
  let at = put(out, 0, 0b100, 3);
  at = put(out, at, LENGTH_SYMBOLS - 257, 5);
  at = put(out, at, distance, 5);
  at = put(out, at, CODE_LENGTH_ORDER.length - 4, 4);
  for (const symbol of CODE_LENGTH_ORDER) at = put(out, at, symbolLengths[symbol], 3);
  for (let i = 0; i < symbols.length; i++) {
    at = put(out, at, codes[symbols[i]], symbolLengths[symbols[i]]);
    if (symbols[i] === MANY_ZEROS) at = put(out, at, runs[i] - 11, 7);
    else if (symbols[i] === FEW_ZEROS) at = put(out, at, runs[i] - 3, 3);
  }
  return at;
}
