import type { Color } from '../graphics/color.js';
import type { Screen } from '../graphics/paint.js';
import { bitAt, fillBits, type Bitmap } from '../raster/bitmap.js';
import type { Meter, Window } from '../raster/grid.js';
import { SPAN, type SpanList } from '../raster/spans.js';
import { Surface, type Row } from './surface.js';

const BLACK = 0;
const WHITE = 255;

/** Packed 1-bit pixels. Grays are halftoned as they are painted, through a screen anchored to the page's corner. */
export class MonoSurface extends Surface {
  private readonly view: DataView;
  private readonly grays: Int32Array;

  constructor(
    width: number,
    rows: number,
    private readonly deviceScreen: Screen,
    /** Whether a job's own screen replaces the device's. */
    private readonly takesJobScreens: boolean,
    pageWidth: number,
    meter: Meter,
  ) {
    super((width + 7) >> 3, rows, meter);
    this.view = new DataView(this.data.buffer);
    this.grays = new Int32Array(pageWidth);
  }

  protected clearRows(first: number, afterlast: number): void {
    this.data.fill(0, first * this.stride, afterlast * this.stride);
  }

  fillSpans({ data: spans, end }: SpanList, gray: Color): void {
    const { data, stride, left, top } = this;
    const { width, height, thresholds } = this.currentScreen();
    for (let i = 0; i < end; i += SPAN) {
      const y = spans[i];
      let pattern = gray === BLACK ? 0xff : 0;
      if (gray !== BLACK && gray !== WHITE) {
        if (8 % width !== 0) {
          this.writeColors(y, spans[i + 1], spans[i + 2], this.grays.fill(gray, spans[i + 1], spans[i + 2]));
          continue;
        }
        // The screen's row repeats in every byte.
        const row = (y % height) * width;
        for (let x = left; x < left + 8; x++)
          pattern = (pattern << 1) | (gray < thresholds[row + (x & (width - 1))] ? 1 : 0);
      }
      fillBits(data, (y - top) * stride, spans[i + 1] - left, spans[i + 2] - left, pattern);
    }
  }

  /** Black is ORed in, 24 bits at a time: that many fit in a word at any shift. */
  blit(mask: Bitmap, x: number, y: number, window: Window, gray: Color): boolean {
    if (gray !== BLACK) return false;
    const { view, stride } = this;
    const source = mask.data;
    const skipped = window.left - x;
    const count = window.right - window.left;
    const start = window.left - this.left;
    const sourceShift = skipped & 7;
    const shift = start & 7;
    const lastByte = source.length - 1;
    for (let row = window.top; row < window.bottom; row++) {
      let from = (row - y) * mask.stride + (skipped >> 3);
      let to = (row - this.top) * stride + (start >> 3);
      for (let left = count; left > 0; left -= 24, from += 3, to += 3) {
        let bits = source[from] << 24;
        if (from + 3 <= lastByte) bits |= (source[from + 1] << 16) | (source[from + 2] << 8) | source[from + 3];
        else for (let i = 1; from + i <= lastByte; i++) bits |= source[from + i] << (24 - 8 * i);
        bits = (bits << sourceShift) & (-1 << (32 - Math.min(left, 24)));
        if (bits !== 0) view.setInt32(to, view.getInt32(to) | (bits >>> shift));
      }
    }
    return true;
  }

  writeColors(y: number, start: number, afterlast: number, grays: Int32Array): void {
    const { data, left } = this;
    const { width, height, thresholds } = this.currentScreen();
    const screenRow = (y % height) * width;
    const row = (y - this.top) * this.stride;
    for (let x = start, column = start % width; x < afterlast; x++) {
      const at = row + ((x - left) >> 3);
      const bit = 0x80 >> ((x - left) & 7);
      const black = (grays[x] - thresholds[screenRow + column]) >> 31;
      data[at] = (data[at] & ~bit) | (bit & black);
      if (++column === width) column = 0;
    }
  }

  repeatAbove(): boolean {
    return false;
  }

  readRow(y: number, start: number, afterlast: number, { colors }: Row): void {
    const row = (y - this.top) * this.stride;
    for (let x = start; x < afterlast; x++) colors[x] = bitAt(this.data, row, x - this.left) ? BLACK : WHITE;
  }

  private currentScreen(): Screen {
    return (this.takesJobScreens && this.screen) || this.deviceScreen;
  }
}
