/**
 * The inner loops of the row deflater, in AssemblyScript, compiled to WebAssembly with SIMD.
 *
 * A printed page is mostly the row above over again. After PNG's Up filter it is long runs of zero, and short runs of
 * one pixel where an edge has moved. So nothing is searched for: a bit for each byte says whether it repeats the byte
 * one pixel before, runs of those bits become matches, and the rest are literals.
 *
 * A token below 256 is a literal. The others are matches, of 3 bytes and up, all at a distance of one pixel.
 */

const LONGEST_ROW = 1 << 19;
const SHORTEST_MATCH = 3;
const LONGEST_MATCH = 258;
const MATCH = 256 - SHORTEST_MATCH;
const TOKEN_KINDS = 512;
const ADLER = 65521;
/** The checksum's lanes would overflow in a longer stretch. */
const STRETCH = 1 << 14;
/** Bits of a 64-bit window that can be trusted after its shifts. */
const WINDOW = 48;

// The memory's layout. Reads and writes run up to a vector past their ends, so each area has room to spare.
/** A count for each token, and then for each its bits above their number. Both are 32-bit. */
export const COUNTS: usize = 64;
export const CODES: usize = COUNTS + 8 * TOKEN_KINDS;
const REPEATS: usize = CODES + 4 * TOKEN_KINDS;
/** The row above, then the rows to compress. */
export const ROWS: usize = REPEATS + LONGEST_ROW / 8 + 64;
const TOKENS: usize = ROWS + 2 * LONGEST_ROW + 64;
/** A block must be ended when it has this many tokens, since room for only one more call's worth is certain. */
export const BLOCK_TOKENS = 1 << 17;
export const OUTPUT: usize = TOKENS + 2 * (BLOCK_TOKENS + 2 * LONGEST_ROW);

let end: usize = TOKENS;
/** Adler's two sums of the filtered bytes, begun from zero. */
let sum: i64 = 0;
let weightedSum: i64 = 0;

export function reset(): void {
  end = TOKENS;
  sum = weightedSum = 0;
}

export function tokenCount(): i32 {
  return (<i32>(end - TOKENS)) >> 1;
}

export function checksum(): i32 {
  return <i32>((weightedSum << 16) | sum);
}

/** Tokenises the rows at ROWS, each less the one before it. With `inverted`, every bit is flipped on the way. */
export function addRows(count: i32, stride: i32, pixelBytes: i32, inverted: bool, firstFilter: i32): void {
  for (let row = 0; row < count; row++) {
    const above = ROWS + row * stride;
    const a = inverted ? above : above + stride;
    const b = inverted ? above + stride : above;
    startRow(row === 0 ? firstFilter : 2, stride);
    for (let x = 0; x < stride; x += STRETCH) compare(a, b, x, stride, pixelBytes);
    store<u8>(REPEATS, load<i32>(REPEATS) & (0xff << pixelBytes));
    const tail = REPEATS + (stride >> 3);
    store<u64>(tail, load<i32>(tail) & ((1 << (stride & 7)) - 1));
    tokenise(a, b, stride);
  }
}

function startRow(filter: i32, stride: i32): void {
  store<u16>(end, filter);
  end += 2;
  sum += filter;
  weightedSum += sum * (stride + 1);
}

function total(lanes: v128): i64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

function difference(a: usize, b: usize, x: i32): v128 {
  return i8x16.sub(v128.load(a + x), v128.load(b + x));
}

/** Sets the repeat bits of one stretch of a row, and adds it to the checksum. The filtered row is never stored. */
function compare(a: usize, b: usize, x: i32, stride: i32, pixelBytes: i32): void {
  const stop = min(stride, x + STRETCH);
  let sums = i32x4.splat(0);
  let earlierSums = sums;
  let weighted = sums;
  for (; x < stop; x += 16) {
    let bytes = difference(a, b, x);
    store<u16>(REPEATS + (x >> 3), i8x16.bitmask(i8x16.eq(bytes, difference(a, b, x - pixelBytes))));
    earlierSums = i32x4.add(earlierSums, sums);
    if (!v128.any_true(bytes)) continue;
    if (stop - x < 16) {
      const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
      bytes = v128.and(bytes, i8x16.lt_s(places, i8x16.splat(<i8>(stop - x))));
    }
    const low = i16x8.extend_low_i8x16_u(bytes);
    const high = i16x8.extend_high_i8x16_u(bytes);
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(low, high)));
    weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(low, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
    weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(high, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
  }
  const added = total(sums);
  weightedSum = (weightedSum + 16 * total(earlierSums) + total(weighted) + added * (stride - x)) % ADLER;
  sum = (sum + added) % ADLER;
}

function repeatsFrom(x: i32): u64 {
  return load<u64>(REPEATS + (x >> 3)) >> (x & 7);
}

function tokenise(a: usize, b: usize, stride: i32): void {
  let at = end;
  for (let x = 0; x < stride;) {
    // A match is worth its bits from four bytes on. Literals are stored a vector at a time, needed or not.
    const bits = repeatsFrom(x);
    const pairs = bits & (bits >> 1);
    const literals = min(stride - x, <i32>ctz((pairs & (pairs >> 2)) | ((<u64>1) << WINDOW)));
    let stored = 0;
    do {
      const bytes = difference(a, b, x + stored);
      v128.store(at + 2 * stored, i16x8.extend_low_i8x16_u(bytes));
      v128.store(at + 2 * stored, i16x8.extend_high_i8x16_u(bytes), 16);
    } while ((stored += 16) < literals);
    at += 2 * literals;
    x += literals;
    if (literals === WINDOW || x === stride) continue;

    let length = -x;
    for (let run = WINDOW; run === WINDOW; x += run) run = <i32>ctz(~repeatsFrom(x) | ((<u64>1) << WINDOW));
    for (length += x; length > LONGEST_MATCH; at += 2) {
      const part = min(LONGEST_MATCH, length - SHORTEST_MATCH);
      store<u16>(at, MATCH + part);
      length -= part;
    }
    store<u16>(at, MATCH + length);
    at += 2;
  }
  end = at;
}

/** Counts the tokens into COUNTS. Odd and even ones are counted apart, so that a repeated token does not stall. */
export function tally(): void {
  const odd = COUNTS + 4 * TOKEN_KINDS;
  memory.fill(COUNTS, 0, 8 * TOKEN_KINDS);
  let at = TOKENS;
  for (; at + 2 < end; at += 4) {
    const first = COUNTS + 4 * <usize>load<u16>(at);
    const second = odd + 4 * <usize>load<u16>(at, 2);
    store<i32>(first, load<i32>(first) + 1);
    store<i32>(second, load<i32>(second) + 1);
  }
  if (at < end) store<i32>(COUNTS + 4 * <usize>load<u16>(at), load<i32>(COUNTS + 4 * <usize>load<u16>(at)) + 1);
  for (let i: usize = 0; i < 4 * TOKEN_KINDS; i += 16) {
    v128.store(COUNTS + i, i32x4.add(v128.load(COUNTS + i), v128.load(odd + i)));
  }
}

/**
 * Writes the tokens' CODES after the first `position` bits of OUTPUT, forgets them, and returns the new position. Two
 * codes and the bits left over always fit in a word, and the word is always stored, so the loop has no branch.
 */
export function emit(position: i32): i32 {
  let out = OUTPUT + (position >> 3);
  let count = <u64>(position & 7);
  let pending = (<u64>load<u8>(out)) & ((1 << count) - 1);
  const stop = end;
  for (let at = TOKENS; at < stop; at += 4) {
    const first = <u64>load<u32>(4 * <usize>load<u16>(at), CODES);
    const second = select<u64>(load<u32>(4 * <usize>(load<u16>(at, 2) & (TOKEN_KINDS - 1)), CODES), 0, at + 2 < stop);
    pending |= ((first >> 6) | ((second >> 6) << first)) << count;
    count += (first + second) & 63;
    store<u64>(out, pending);
    out += <usize>(count >> 3);
    pending >>= count & 56;
    count &= 7;
  }
  store<u8>(out, pending);
  end = TOKENS;
  return <i32>(out - OUTPUT) * 8 + <i32>count;
}
