import { OPAQUE } from '../../graphics/compositing.js';
import type { ImagePaint } from '../../graphics/paint.js';
import { NO_INTEGERS, withRoom } from '../../raster/grid.js';
import type { Row } from '../bands/surface.js';
import type { Shader } from './shader.js';

/** Keeps a centre that falls exactly on a border between source pixels from wavering with rounding error. */
export const NUDGE = 1e-7;

/** For the shader that last needed them: where in a row of its image each x finds its pixel. A page may have thousands. */
const known = { id: 0, start: 0, afterlast: 0, columns: NO_INTEGERS };
let shaderCount = 0;

export class ImageShader implements Shader {
  readonly opaque: boolean;
  private readonly id = ++shaderCount;
  private readonly view: DataView;

  constructor(private readonly paint: ImagePaint) {
    this.opaque = paint.clear === undefined;
    const { buffer, byteOffset, byteLength } = paint.image.data;
    this.view = new DataView(buffer, byteOffset, byteLength);
  }

  repeatsAbove(y: number): boolean {
    const m = this.paint.toImage;
    const rowOf = (row: number): number => Math.floor(m[3] * (row + 0.5) + m[5] + NUDGE);
    return this.opaque && m[1] === 0 && m[2] === 0 && rowOf(y) === rowOf(y - 1);
  }

  shade(y: number, start: number, afterlast: number, { colors, painted }: Row): void {
    const { image, toImage, repeats, clear } = this.paint;
    if (toImage[1] === 0 && toImage[2] === 0 && image.depth >= 8 && !repeats)
      this.shadeUpright(y, start, afterlast, colors);
    else {
      this.locate(y, start, afterlast, colors);
      this.fetch(start, afterlast, colors);
    }
    if (clear !== undefined) for (let x = start; x < afterlast; x++) painted[x] = colors[x] === clear ? 0 : OPAQUE;
  }

  /** The usual image is upright, with whole bytes to a pixel. Every row then takes the same columns. */
  private shadeUpright(y: number, start: number, afterlast: number, colors: Int32Array): void {
    const { image, toImage: m } = this.paint;
    const { data, palette, depth } = image;
    const row = indexWithin(m[3] * (y + 0.5) + m[5] + NUDGE, image.height) * image.stride;
    if (known.id !== this.id || start < known.start || afterlast > known.afterlast) this.findColumns(start, afterlast);
    const { columns } = known;
    if (palette) for (let x = start; x < afterlast; x++) colors[x] = palette[data[row + columns[x]]];
    else if (depth === 32)
      for (let x = start; x < afterlast; x++) colors[x] = this.view.getInt32(row + columns[x], true);
    else {
      for (let x = start; x < afterlast; x++) {
        const at = row + columns[x];
        colors[x] = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);
      }
    }
  }

  private findColumns(start: number, afterlast: number): void {
    const { image, toImage: m } = this.paint;
    const { width, depth } = image;
    const du = m[0];
    const u0 = m[4] + NUDGE;
    const columns = (known.columns = withRoom(known.columns, afterlast));
    for (let x = start; x < afterlast; x++) columns[x] = indexWithin(u0 + du * (x + 0.5), width) * (depth >> 3);
    known.id = this.id;
    known.start = start;
    known.afterlast = afterlast;
  }

  /** Sets each entry to its source pixel's place in the data: in pixels if they are packed, else in bytes. */
  private locate(y: number, start: number, afterlast: number, places: Int32Array): void {
    const { image, toImage: m, repeats } = this.paint;
    const { width, height, depth } = image;
    const perPixel = Math.max(1, depth >> 3);
    const perRow = depth < 8 ? (image.stride * 8) / depth : image.stride;
    const [du, dv] = m;
    const u0 = m[2] * (y + 0.5) + m[4] + NUDGE;
    const v0 = m[3] * (y + 0.5) + m[5] + NUDGE;
    if (repeats) {
      for (let x = start; x < afterlast; x++) {
        places[x] = wrap(v0 + dv * (x + 0.5), height) * perRow + wrap(u0 + du * (x + 0.5), width) * perPixel;
      }
    } else if (dv === 0) {
      const row = indexWithin(v0, height) * perRow;
      for (let x = start; x < afterlast; x++) places[x] = row + indexWithin(u0 + du * (x + 0.5), width) * perPixel;
    } else {
      for (let x = start; x < afterlast; x++) {
        places[x] =
          indexWithin(v0 + dv * (x + 0.5), height) * perRow + indexWithin(u0 + du * (x + 0.5), width) * perPixel;
      }
    }
  }

  /** Replaces each place by the colour there. */
  private fetch(start: number, afterlast: number, colors: Int32Array): void {
    const { depth, data, palette } = this.paint.image;
    if (!palette) {
      if (depth === 32) for (let x = start; x < afterlast; x++) colors[x] = this.view.getInt32(colors[x], true);
      else {
        for (let x = start; x < afterlast; x++) {
          const at = colors[x];
          colors[x] = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);
        }
      }
    } else if (depth === 8) for (let x = start; x < afterlast; x++) colors[x] = palette[data[colors[x]]];
    else {
      const last = 8 / depth - 1;
      const toByte = 32 - Math.clz32(last);
      for (let x = start; x < afterlast; x++) {
        const at = colors[x];
        colors[x] = palette[(data[at >>> toByte] >> ((~at & last) * depth)) & ((1 << depth) - 1)];
      }
    }
  }
}

/** The pixel that holds `at`, or the nearest of `size`. */
export const indexWithin = (at: number, size: number): number => (at > 0 ? (at < size ? at | 0 : size - 1) : 0);

const wrap = (at: number, size: number): number => indexWithin(at - Math.floor(at / size) * size, size);
