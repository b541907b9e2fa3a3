/** A bitmap font has one appearance. Bold overlays a glyph on itself a pixel to the right, and italic shifts its rows. */
import { findBit, type Bitmap } from '../bitmap.js';
import type { Meter } from '../grid.js';
import type { PixelSet } from './plot.js';

export interface Appearance {
  readonly bold: boolean;
  readonly italic: boolean;
}

/** From the bottom row up, italic moves a pixel to the right after this many rows. */
const ROWS_PER_SHIFT = 3;

/** Adds the glyph's ink, with its upright top left pixel at (left, top). */
export function plotGlyph(
  { data, stride, width, height }: Bitmap,
  left: number,
  top: number,
  { bold, italic }: Appearance,
  meter: Meter,
  pixels: PixelSet,
): void {
  for (let y = 0, row = 0; y < height; y++, row += stride) {
    meter.spend(1 + (stride >> 3));
    const x = left + (italic ? Math.floor((height - 1 - y) / ROWS_PER_SHIFT) : 0);
    for (let start = findBit(data, row, 0, width, 1); start < width;) {
      const afterlast = findBit(data, row, start, width, 0);
      pixels.addRun(top + y, x + start, x + afterlast + (bold ? 1 : 0));
      start = findBit(data, row, afterlast, width, 1);
    }
  }
}
