/**
 * The inverse DCT of Loeffler, Ligtenberg and Moschytz, in 32-bit integers: 12 multiplications for 8 points. Constants
 * have 13 fraction bits, and 2 are kept between the passes. Both passes are written out, since sharing one made a whole
 * photograph 15% slower to decode. The factors stand in place, as a bundler turns a module's constants into
 * variables. With cN for sqrt(2) cos(N pi / 16), they are, in order and without their signs:
 *
 *     even part   c6, c2 - c6, c2 + c6
 *     odd pairs   c3, c3 - c7, c1 + c3, c3 + c5, c3 - c5
 *     odd inputs  c1 + c3 - c5 - c7, c1 + c3 + c5 - c7, c1 + c3 - c5 + c7, c3 + c5 - c1 - c7
 */

/** The row-by-row position of each coefficient of the zigzag order. */
export const ZIGZAG = new Uint8Array([
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47,
  55, 62, 63,
]);

/** The dequantized coefficients of the block in hand, row by row. All zero between blocks. */
export const block = new Int32Array(64);
const halfway = new Int32Array(64);

/** Transforms `block` into 8 rows of 8 samples, and clears it. `hasAc` is false if only its first value is set. */
export function inverseDct(hasAc: boolean, samples: Uint8ClampedArray, at: number, stride: number): void {
  if (hasAc) {
    transformColumns();
    transformRows(samples, at, stride);
  } else fillFlat(samples, at, stride);
}

function fillFlat(samples: Uint8ClampedArray, start: number, stride: number): void {
  const level = ((block[0] + 4) >> 3) + 128;
  block[0] = 0;
  for (let row = 0, at = start; row < 8; row++, at += stride) {
    for (let column = 0; column < 8; column++) samples[at + column] = level;
  }
}

function transformColumns(): void {
  for (let at = 0; at < 8; at++) {
    const x0 = block[at];
    const x1 = block[at + 8];
    const x2 = block[at + 16];
    const x3 = block[at + 24];
    const x4 = block[at + 32];
    const x5 = block[at + 40];
    const x6 = block[at + 48];
    const x7 = block[at + 56];
    block[at] = 0;
    if ((x1 | x2 | x3 | x4 | x5 | x6 | x7) === 0) {
      halfway[at] = halfway[at + 8] = halfway[at + 16] = halfway[at + 24] = x0 << 2;
      halfway[at + 32] = halfway[at + 40] = halfway[at + 48] = halfway[at + 56] = x0 << 2;
      continue;
    }
    block[at + 8] = block[at + 16] = block[at + 24] = 0;
    block[at + 32] = block[at + 40] = block[at + 48] = block[at + 56] = 0;
    const sum = ((x0 + x4) << 13) + (1 << 10);
    const difference = ((x0 - x4) << 13) + (1 << 10);
    const turn = Math.imul(x2 + x6, 4433);
    const wide = turn + Math.imul(x2, 6270);
    const narrow = turn - Math.imul(x6, 15137);
    const even0 = sum + wide;
    const even1 = difference + narrow;
    const even2 = difference - narrow;
    const even3 = sum - wide;
    const all = Math.imul(x1 + x3 + x5 + x7, 9633);
    const p17 = Math.imul(x1 + x7, -7373);
    const p35 = Math.imul(x3 + x5, -20995);
    const p37 = all - Math.imul(x3 + x7, 16069);
    const p15 = all - Math.imul(x1 + x5, 3196);
    const odd0 = Math.imul(x1, 12299) + p17 + p15;
    const odd1 = Math.imul(x3, 25172) + p35 + p37;
    const odd2 = Math.imul(x5, 16819) + p35 + p15;
    const odd3 = Math.imul(x7, 2446) + p17 + p37;
    halfway[at] = (even0 + odd0) >> 11;
    halfway[at + 8] = (even1 + odd1) >> 11;
    halfway[at + 16] = (even2 + odd2) >> 11;
    halfway[at + 24] = (even3 + odd3) >> 11;
    halfway[at + 32] = (even3 - odd3) >> 11;
    halfway[at + 40] = (even2 - odd2) >> 11;
    halfway[at + 48] = (even1 - odd1) >> 11;
    halfway[at + 56] = (even0 - odd0) >> 11;
  }
}

function transformRows(samples: Uint8ClampedArray, start: number, stride: number): void {
  for (let from = 0, at = start; from < 64; from += 8, at += stride) {
    // The level shift of 128 and the half for rounding reach every sample through the first input.
    const x0 = halfway[from] + (128 << 5) + (1 << 4);
    const x1 = halfway[from + 1];
    const x2 = halfway[from + 2];
    const x3 = halfway[from + 3];
    const x4 = halfway[from + 4];
    const x5 = halfway[from + 5];
    const x6 = halfway[from + 6];
    const x7 = halfway[from + 7];
    const sum = (x0 + x4) << 13;
    const difference = (x0 - x4) << 13;
    const turn = Math.imul(x2 + x6, 4433);
    const wide = turn + Math.imul(x2, 6270);
    const narrow = turn - Math.imul(x6, 15137);
    const even0 = sum + wide;
    const even1 = difference + narrow;
    const even2 = difference - narrow;
    const even3 = sum - wide;
    const all = Math.imul(x1 + x3 + x5 + x7, 9633);
    const p17 = Math.imul(x1 + x7, -7373);
    const p35 = Math.imul(x3 + x5, -20995);
    const p37 = all - Math.imul(x3 + x7, 16069);
    const p15 = all - Math.imul(x1 + x5, 3196);
    const odd0 = Math.imul(x1, 12299) + p17 + p15;
    const odd1 = Math.imul(x3, 25172) + p35 + p37;
    const odd2 = Math.imul(x5, 16819) + p35 + p15;
    const odd3 = Math.imul(x7, 2446) + p17 + p37;
    samples[at] = (even0 + odd0) >> 18;
    samples[at + 1] = (even1 + odd1) >> 18;
    samples[at + 2] = (even2 + odd2) >> 18;
    samples[at + 3] = (even3 + odd3) >> 18;
    samples[at + 4] = (even3 - odd3) >> 18;
    samples[at + 5] = (even2 - odd2) >> 18;
    samples[at + 6] = (even1 - odd1) >> 18;
    samples[at + 7] = (even0 - odd0) >> 18;
  }
}
