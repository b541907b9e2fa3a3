import { SPAN, type SpanList } from './spans.js';

/** Packed 1-bit pixels, the leftmost in a byte's top bit. A set bit is ink. Bits past the width may be anything. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Bytes from one row to the next. */
  readonly stride: number;
  readonly data: Uint8Array;
}

export function blankBitmap(width: number, height: number): Bitmap {
  const stride = (width + 7) >> 3;
  return { width, height, stride, data: new Uint8Array(stride * height) };
}

/** The bit at `x` of the row that starts at byte `row`. */
export const bitAt = (data: Uint8Array, row: number, x: number): number => (data[row + (x >> 3)] >> (~x & 7)) & 1;

/** The first x from `from` whose bit is `bit`, or `to`. */
export function findBit(data: Uint8Array, row: number, from: number, to: number, bit: 0 | 1): number {
  if (from >= to) return to;
  const flip = bit ? 0 : 0xff;
  const last = row + ((to - 1) >> 3);
  let at = row + (from >> 3);
  let bits = (data[at] ^ flip) & (0xff >> (from & 7));
  while (bits === 0) {
    if (++at > last) return to;
    bits = data[at] ^ flip;
  }
  return Math.min(to, ((at - row) << 3) + Math.clz32(bits) - 24);
}

/** Sets the bits from `start` up to `afterlast` to those of the byte `pattern`. */
export function fillBits(data: Uint8Array, row: number, start: number, afterlast: number, pattern: number): void {
  let at = row + (start >> 3);
  const last = row + ((afterlast - 1) >> 3);
  let mask = 0xff >> (start & 7);
  if (at < last) {
    data[at] = (data[at] & ~mask) | (pattern & mask);
    mask = 0xff;
    if (last - at > 24) data.fill(pattern, at + 1, last);
    else while (++at < last) data[at] = pattern;
  }
  mask &= 0xff00 >> (((afterlast - 1) & 7) + 1);
  data[last] = (data[last] & ~mask) | (pattern & mask);
}

/** Inks `spans` into a bitmap whose top left pixel is at (left, top). */
export function inkSpans({ data, stride }: Bitmap, left: number, top: number, spans: SpanList): void {
  const s = spans.data;
  for (let at = 0; at < spans.end; at += SPAN) {
    fillBits(data, (s[at] - top) * stride, s[at + 1] - left, s[at + 2] - left, 0xff);
  }
}

export function invertBitmap(bitmap: Bitmap): Bitmap {
  const data = new Uint8Array(bitmap.data.length);
  for (let i = 0; i < data.length; i++) data[i] = ~bitmap.data[i];
  return { width: bitmap.width, height: bitmap.height, stride: bitmap.stride, data };
}

/** A copy with rows and columns exchanged if `transpose`, and then mirrored left to right if `mirror`. */
export function turnBitmap(source: Bitmap, transpose: boolean, mirror: boolean): Bitmap {
  const out = transpose ? blankBitmap(source.height, source.width) : blankBitmap(source.width, source.height);
  const { data, stride, width, height } = source;
  for (let y = 0, row = 0; y < height; y++, row += stride) {
    for (let x = findBit(data, row, 0, width, 1); x < width; x = findBit(data, row, x + 1, width, 1)) {
      const across = transpose ? y : x;
      const column = mirror ? out.width - 1 - across : across;
      out.data[(transpose ? x : y) * out.stride + (column >> 3)] |= 0x80 >> (column & 7);
    }
  }
  return out;
}
