import { PNG } from 'pngjs';
import { findBit } from '../raster/bitmap.js';
import { readRgba, WHITE_RGBA, type Layout } from './pixels.js';

const GRAY = 0;
const NO_FILTER = 0;
const SUB_FILTER = 1;

/** A small picture of a page on white paper, averaged from the page's rows as they pass. */
export class Reduction {
  /** Page pixels to one of the picture's, each way. */
  readonly factor: number;
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha. It is complete once the page's last row has been added. */
  readonly data: Buffer;
  /** How much of each of red, green and blue the rows of the picture's current row take from white. */
  private readonly ink: Int32Array;
  private readonly words: Int32Array;
  private rows = 0;

  constructor(
    private readonly layout: Layout,
    longestSide: number,
  ) {
    this.factor = Math.ceil(Math.max(layout.width, layout.height) / longestSide);
    this.width = Math.ceil(layout.width / this.factor);
    this.height = Math.ceil(layout.height / this.factor);
    this.data = Buffer.alloc(4 * this.width * this.height, 0xff);
    this.ink = new Int32Array(3 * this.width);
    this.words = new Int32Array(layout.width);
  }

  /** Takes the next row, or nothing for one that is known to be bare paper. */
  add(row: Uint8Array | undefined): void {
    if (row && this.layout.color === 'mono') this.addBits(row);
    else if (row) this.addColors(row);
    if (++this.rows % this.factor === 0 || this.rows === this.layout.height) this.finishRow();
  }

  /** A gray file if the picture has no colour. */
  toPng(): Buffer {
    const { width, height, data } = this;
    const png = Object.assign(new PNG(), { width, height, data });
    const grays = Buffer.alloc(width * height);
    for (let i = 0, at = 0; i < grays.length; i++, at += 4) {
      if (data[at] !== data[at + 1] || data[at] !== data[at + 2])
        return PNG.sync.write(png, { filterType: SUB_FILTER });
      grays[i] = data[at];
    }
    png.data = grays;
    return PNG.sync.write(png, { colorType: GRAY, inputColorType: GRAY, inputHasAlpha: false, filterType: NO_FILTER });
  }

  private addBits(row: Uint8Array): void {
    const { ink, factor } = this;
    const { width } = this.layout;
    for (let x = findBit(row, 0, 0, width, 1); x < width;) {
      const column = Math.floor(x / factor);
      const afterlast = findBit(row, 0, x, Math.min(width, (column + 1) * factor), 0);
      for (let i = 3 * column; i < 3 * column + 3; i++) ink[i] += 255 * (afterlast - x);
      x = findBit(row, 0, afterlast, width, 1);
    }
  }

  private addColors(row: Uint8Array): void {
    const { ink, factor, words } = this;
    readRgba(this.layout, row, words);
    for (let x = 0; x < words.length; x++) {
      const word = words[x];
      if (word === WHITE_RGBA) continue;
      const at = 3 * Math.floor(x / factor);
      const opacity = (word >>> 24) / 255;
      ink[at] += (~word & 0xff) * opacity;
      ink[at + 1] += ((~word >> 8) & 0xff) * opacity;
      ink[at + 2] += ((~word >> 16) & 0xff) * opacity;
    }
  }

  private finishRow(): void {
    const { ink, factor, width, data } = this;
    const y = Math.floor((this.rows - 1) / factor);
    for (let x = 0; x < width; x++) {
      const samples = (this.rows - y * factor) * Math.min(factor, this.layout.width - x * factor);
      for (let i = 0; i < 3; i++) data[4 * (y * width + x) + i] = 255 - Math.round(ink[3 * x + i] / samples);
    }
    ink.fill(0);
  }
}
