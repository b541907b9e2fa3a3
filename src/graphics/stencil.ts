/** One-bit images under any matrix, sampled into spans. */
import { bitAt, fillBits, findBit, turnBitmap, type Bitmap } from '../raster/bitmap.js';
import type { Window } from '../raster/grid.js';
import { SPAN, type SpanList } from '../raster/spans.js';
import { invert, multiply, type Matrix } from './matrix.js';

export interface Stencil {
  readonly bitmap: Bitmap;
  /** From device space to the bitmap's pixels. If it is upright, x runs the same way in both. */
  readonly toBitmap: Matrix;
  /** Whether lines that reduction would lose are kept. */
  readonly keepsLines: boolean;
}

/** `toDevice` places the bitmap's pixels. Undefined if it is singular. */
export function stencilOf(bitmap: Bitmap, toDevice: Matrix, keepsLines: boolean): Stencil | undefined {
  // Rotation leaves crumbs where zeros belong.
  let m = dropCrumbs(toDevice, Math.max(bitmap.width, bitmap.height));
  const transpose = m[0] === 0 && m[3] === 0;
  if (transpose) m = multiply([0, 1, 1, 0, 0, 0], m);
  if (m[1] === 0 && m[2] === 0) {
    const mirror = m[0] < 0;
    if (transpose || mirror) bitmap = turnBitmap(bitmap, transpose, mirror);
    if (mirror) m = multiply([-1, 0, 0, 1, bitmap.width, 0], m);
    const [a, tx] = atLeastOnePixel(m[0], m[4], keepsLines ? bitmap.width : Infinity);
    const [d, ty] = atLeastOnePixel(m[3], m[5], keepsLines ? bitmap.height : Infinity);
    m = [a, 0, 0, d, tx, ty];
  }
  const toBitmap = invert(m);
  return toBitmap && { bitmap, toBitmap, keepsLines };
}

function dropCrumbs(m: Matrix, size: number): Matrix {
  const tidy = (v: number, other: number): number =>
    Math.abs(v) * size < 1e-3 && Math.abs(v) < Math.abs(other) ? 0 : v;
  return [tidy(m[0], m[1]), tidy(m[1], m[0]), tidy(m[2], m[3]), tidy(m[3], m[2]), m[4], m[5]];
}

/** Rules are often drawn as stencils, and one thinner than a pixel is stretched over the pixel at its middle. */
function atLeastOnePixel(scale: number, offset: number, size: number): [scale: number, offset: number] {
  if (!(Math.abs(scale * size) < 1) || scale === 0) return [scale, offset];
  return [Math.sign(scale) / size, Math.floor(offset + (scale * size) / 2) + (scale < 0 ? 1 : 0)];
}

/** Adds the pixels of `window` whose centres fall on ink. */
export function sampleStencil(stencil: Stencil, window: Window, out: SpanList): void {
  const m = stencil.toBitmap;
  if (m[1] !== 0 || m[2] !== 0) return sampleSlanted(stencil, window, out);
  // Unless lines are being kept, rows that sample the same row of the bitmap are alike.
  const repeats = !stencil.keepsLines || (m[0] < 1 && Math.abs(m[3]) < 1);
  for (let y = window.top, from = 0, to = 0; y < window.bottom; y++) {
    if (repeats && y > window.top && sourceRow(m, y) === sourceRow(m, y - 1)) {
      for (let at = from; at < to; at += SPAN) out.add(y, out.data[at + 1], out.data[at + 2]);
      continue;
    }
    from = out.end;
    sampleUprightRow(stencil, y, window.left, window.right, out);
    to = out.end;
  }
}

const sourceRow = (m: Matrix, y: number): number => Math.floor(m[3] * (y + 0.5) + m[5]);
const sourceColumn = (m: Matrix, x: number): number => Math.floor(m[0] * (x + 0.5) + m[4]);
const firstPixelFrom = (m: Matrix, u: number): number => Math.ceil((u - m[4]) / m[0] - 0.5);

/** Scratch for one source row. */
let mended = new Uint8Array(0);

/**
 * Maps a source row's runs to spans. When the bitmap is reduced, a line may pass between two pixel centres. It is kept,
 * as in dropout control, if it runs on for a whole device pixel; the dots of a dithered picture do not, so tones keep
 * their weight.
 */
function sampleUprightRow(stencil: Stencil, y: number, left: number, right: number, out: SpanList): void {
  const { bitmap, toBitmap: m, keepsLines } = stencil;
  const { width, height, stride } = bitmap;
  const v = sourceRow(m, y);
  const from = Math.max(0, sourceColumn(m, left - 1) - 1);
  const to = Math.min(width, sourceColumn(m, right + 1) + 2);
  let { data } = bitmap;
  let row = v * stride;
  if (keepsLines && Math.abs(m[3]) > 1) {
    data = withLevelLines(bitmap, sourceRow(m, y - 1), v, sourceRow(m, y + 1), Math.max(1, m[0]));
    row = 0;
  } else if (v < 0 || v >= height) return;

  for (let u = findBit(data, row, from, to, 1); u < to;) {
    const end = findBit(data, row, u, to, 0);
    let start = firstPixelFrom(m, u);
    let afterlast = firstPixelFrom(m, end);
    if (start === afterlast && keepsLines && isLostLine(stencil, data, row, start, y)) {
      start = Math.floor(((u + end) / 2 - m[4]) / m[0]);
      afterlast = start + 1;
    }
    out.add(y, Math.max(left, start) | 0, Math.max(left, Math.min(right, afterlast)) | 0);
    u = findBit(data, row, end, to, 1);
  }
}

/** Whether a line runs down between the centres of pixel (x, y) and the one before. The source row is at `row` in `data`. */
function isLostLine({ bitmap, toBitmap: m }: Stencil, data: Uint8Array, row: number, x: number, y: number): boolean {
  const before = sourceColumn(m, x - 1);
  const after = sourceColumn(m, x);
  const inked = (column: number): boolean => column >= 0 && column < bitmap.width && bitAt(data, row, column) === 1;
  const runsOn = (towards: number): boolean =>
    inkedThroughout(bitmap, sourceRow(m, y), sourceRow(m, towards), before + 1, after);
  return !inked(before) && !inked(after) && (runsOn(y - 1) || runsOn(y + 1));
}

/** Whether every row from `v` to `w` has ink in the columns from `from` up to `to`. */
function inkedThroughout(
  { data, stride, width, height }: Bitmap,
  v: number,
  w: number,
  from: number,
  to: number,
): boolean {
  if (Math.min(v, w) < 0 || Math.max(v, w) >= height) return false;
  const end = Math.min(width, to);
  for (let row = Math.min(v, w); row <= Math.max(v, w); row++) {
    if (findBit(data, row * stride, Math.max(0, from), end, 1) === end) return false;
  }
  return true;
}

/** Row `v`, with the level lines that lie nearest to it and that neither it nor its neighbouring sample row meets. */
function withLevelLines(bitmap: Bitmap, previous: number, v: number, next: number, shortest: number): Uint8Array {
  const { data, stride, width, height } = bitmap;
  if (mended.length < 2 * stride) mended = new Uint8Array(2 * stride);
  const byteOf = (row: number, at: number): number => (row >= 0 && row < height ? data[row * stride + at] : 0);
  for (let at = 0; at < stride; at++) mended[at] = byteOf(v, at);
  for (const neighbour of [previous, next]) {
    const low = Math.max(0, Math.min(v, neighbour) + 1);
    const high = Math.min(height, Math.max(v, neighbour));
    const middle = (v + neighbour) / 2;
    // A line goes to the upper of the two sample rows if it has ink in their upper half, and else to the lower.
    let any = 0;
    for (let at = 0; at < stride && low < high; at++) {
      let upper = 0;
      let lower = 0;
      for (let row = low; row < high; row++) {
        if (row <= middle) upper |= data[row * stride + at];
        else lower |= data[row * stride + at];
      }
      const mine = v < neighbour ? upper : lower & ~upper;
      any |= mended[stride + at] = mine && mine & ~byteOf(v, at) & ~byteOf(neighbour, at);
    }
    for (let u = any ? findBit(mended, stride, 0, width, 1) : width; u < width;) {
      const end = findBit(mended, stride, u, width, 0);
      if (end - u > shortest) fillBits(mended, 0, u, end, 0xff);
      u = findBit(mended, stride, end, width, 1);
    }
  }
  return mended;
}

/** When a slanted bitmap is reduced, a pixel that is half covered counts as well as one whose centre is. */
function sampleSlanted({ bitmap, toBitmap: m, keepsLines }: Stencil, window: Window, out: SpanList): void {
  const { data, stride, width, height } = bitmap;
  const sample = (x: number, y: number): number => {
    const u = m[0] * x + m[2] * y + m[4];
    const v = m[1] * x + m[3] * y + m[5];
    return u >= 0 && v >= 0 && u < width && v < height ? bitAt(data, (v | 0) * stride, u | 0) : 0;
  };
  const reduced = keepsLines && Math.abs(m[0] * m[3] - m[1] * m[2]) > 2;
  const quarters = (x: number, y: number): number =>
    sample(x + 0.25, y + 0.25) + sample(x + 0.75, y + 0.25) + sample(x + 0.25, y + 0.75) + sample(x + 0.75, y + 0.75);
  for (let y = window.top; y < window.bottom; y++) {
    for (let x = window.left; x < window.right; x++) {
      if (sample(x + 0.5, y + 0.5) === 1 || (reduced && quarters(x, y) >= 2)) out.add(y, x, x + 1);
    }
  }
}
