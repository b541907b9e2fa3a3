import type { Color, ColorModel } from '../../color/device.js';
import { OPAQUE } from '../../graphics/compositing.js';
import type { Bitmap } from '../../raster/bitmap.js';
import { NO_INTEGERS, withRoom, type Meter, type Window } from '../../raster/grid.js';
import {
  ALL_SAMPLES,
  MASK_OF_BITS,
  PixelCoverage,
  Run,
  SAMPLE_BITS,
  SAMPLES,
  SAMPLES_ACROSS,
} from '../../raster/samples.js';
import { SPAN, type SpanList } from '../../raster/spans.js';
import { ContoneSurface } from '../bands/contone-surface.js';
import type { PageTarget, Row } from '../bands/surface.js';
import type { Shader } from '../shaders/shader.js';

/** A sample is a colour, with its opacity in the top byte. */
const COLOR = 0xffffff;
const SOLID = OPAQUE << 24;
const LAST = SAMPLES_ACROSS - 1;
/** From this many pixels, a call to the built-in fill is quicker than a loop. */
const LONG_RUN = 32;

/**
 * A gray or RGB band for antialiasing. It is painted in the coordinates of samples, but a pixel is one colour until an
 * edge crosses it. Only then is it split into samples, which abutting shapes share out exactly, so that no seam shows.
 */
export class SampledSurface implements PageTarget {
  /** The pixels that are not split, and after `resolve` all of them. */
  readonly pixels: ContoneSurface;
  screen = undefined;
  private readonly coverage: PixelCoverage;
  private readonly isSplit: Uint8Array;
  /** For each pixel, the number of its block of samples, or 0. It keeps the block for the rest of the band. */
  private readonly blocks: Int32Array;
  /** For each block from 1 to `blockCount`, its pixel. */
  private owners = NO_INTEGERS;
  private blockCount = 0;
  private samples = NO_INTEGERS;
  /** Pixel (x, y) of the page is number `origin + y * width + x` of the band. */
  private origin = 0;

  /** `width` and `rows` are in pixels. */
  constructor(
    private readonly width: number,
    rows: number,
    model: ColorModel,
    tracksPainted: boolean,
    private readonly meter: Meter,
  ) {
    this.pixels = new ContoneSurface(width, rows, model, tracksPainted, meter);
    this.coverage = new PixelCoverage(meter);
    meter.reserve(5 * width * rows);
    this.isSplit = new Uint8Array(width * rows);
    this.blocks = new Int32Array(width * rows);
  }

  moveTo(left: number, top: number): void {
    for (; this.blockCount > 0; this.blockCount--) {
      const pixel = this.owners[this.blockCount];
      this.blocks[pixel] = this.isSplit[pixel] = 0;
    }
    this.origin = (-(top >> SAMPLE_BITS) * this.width - (left >> SAMPLE_BITS)) | 0;
    this.pixels.moveTo(left >> SAMPLE_BITS, top >> SAMPLE_BITS);
  }

  markInked(top: number, bottom: number): void {
    this.pixels.markInked(top >> SAMPLE_BITS, (bottom + LAST) >> SAMPLE_BITS);
  }

  isInked(y: number): boolean {
    return this.pixels.isInked(y >> SAMPLE_BITS);
  }

  fillSpans(spans: SpanList, color: Color): void {
    const { coverage } = this;
    this.cover(spans);
    this.pixels.fillSpans(coverage.whole, color);
    const { edges, edgesEnd } = coverage;
    for (let at = 0; at < edgesEnd; at += Run.Size) {
      const first = this.origin + edges[at + Run.Row] * this.width;
      const afterlast = edges[at + Run.Afterlast];
      for (let x = edges[at + Run.Start]; x < afterlast; x++)
        this.paint(first + x, edges[at + Run.Mask], color | SOLID);
    }
  }

  /**
   * Paints the edge of a mark by a shader of pixels, not samples. Returns the pixels that it covers whole, which the
   * caller is to paint on `pixels`.
   */
  shadeEdge(spans: SpanList, shader: Shader, row: Row): SpanList {
    this.cover(spans);
    const { edges, edgesEnd, whole } = this.coverage;
    for (let at = 0; at < edgesEnd; at += Run.Size) {
      const first = this.origin + edges[at + Run.Row] * this.width;
      const start = edges[at + Run.Start];
      const afterlast = edges[at + Run.Afterlast];
      this.meter.spend(afterlast - start);
      shader.shade(edges[at + Run.Row], start, afterlast, row);
      for (let x = start; x < afterlast; x++) this.paint(first + x, edges[at + Run.Mask], row.colors[x] | SOLID);
    }
    return whole;
  }

  /** As `shadeEdge`, but by an opaque shader of samples. */
  shadeEdgeSamples(spans: SpanList, shader: Shader, row: Row): SpanList {
    this.cover(spans);
    const { edges, edgesEnd, whole } = this.coverage;
    for (let at = 0; at < edgesEnd; at += Run.Size) {
      const first = this.origin + edges[at + Run.Row] * this.width;
      const start = edges[at + Run.Start] << SAMPLE_BITS;
      const afterlast = edges[at + Run.Afterlast] << SAMPLE_BITS;
      this.meter.spend(afterlast - start);
      for (let y = edges[at + Run.Row] << SAMPLE_BITS, stop = y + SAMPLES_ACROSS; y < stop; y++) {
        shader.shade(y, start, afterlast, row);
        for (let x = start; x < afterlast; x++) {
          const mask = edges[at + Run.Mask] & (1 << sampleOf(x, y));
          if (mask !== 0) this.paint(first + (x >> SAMPLE_BITS), mask, row.colors[x] | SOLID);
        }
      }
    }
    return whole;
  }

  /** A cached glyph is a bitmap of samples, so four bits of each of four rows are a pixel's mask as they stand. */
  blit({ data, stride }: Bitmap, x: number, y: number, { left, top, right, bottom }: Window, color: Color): boolean {
    for (let row = top & ~LAST; row < bottom; row += SAMPLES_ACROSS) {
      const first = this.origin + (row >> SAMPLE_BITS) * this.width;
      const from = Math.max(row, top);
      const to = Math.min(row + SAMPLES_ACROSS, bottom);
      for (let column = left & ~LAST; column < right; column += SAMPLES_ACROSS) {
        // The four bits lie in one byte or two. Those outside the window are masked off, so any byte will do for them.
        const shown = (15 >> Math.max(0, left - column)) & (15 << Math.max(0, column + SAMPLES_ACROSS - right));
        const high = Math.max(0, (column - x) >> 3);
        const low = Math.min(stride - 1, ((column - x) >> 3) + 1);
        const shift = 12 - ((column - x) & 7);
        let mask = 0;
        for (let fine = from, at = (from - y) * stride; fine < to; fine++, at += stride) {
          mask |= MASK_OF_BITS[(((data[at + high] << 8) | data[at + low]) >> shift) & shown] << (fine & LAST);
        }
        if (mask !== 0) this.paint(first + (column >> SAMPLE_BITS), mask, color | SOLID);
      }
    }
    return true;
  }

  writeColors(y: number, start: number, afterlast: number, colors: Int32Array): void {
    this.writeSamples(y, start, afterlast, colors, undefined);
  }

  writeTranslucent(y: number, start: number, afterlast: number, { colors, painted }: Row): boolean {
    if (this.pixels.painted) this.writeSamples(y, start, afterlast, colors, painted);
    return this.pixels.painted !== undefined;
  }

  repeatAbove(): boolean {
    return false;
  }

  readRow(y: number, start: number, afterlast: number, { colors, painted }: Row): void {
    const first = this.origin + (y >> SAMPLE_BITS) * this.width;
    for (let x = start; x < afterlast; x++) {
      const pixel = first + (x >> SAMPLE_BITS);
      const sample = this.isSplit[pixel]
        ? this.samples[this.blocks[pixel] * SAMPLES + sampleOf(x, y)]
        : this.pixels.sampleAt(pixel);
      colors[x] = sample & COLOR;
      if (this.pixels.painted) painted[x] = sample >>> 24;
    }
  }

  /** Gives each split pixel the mean of its samples. */
  resolve(): void {
    const { owners, isSplit, samples, pixels } = this;
    const mean = pixels.painted ? weightedMean : plainMean;
    this.meter.spend(this.blockCount);
    for (let block = 1; block <= this.blockCount; block++) {
      if (isSplit[owners[block]]) pixels.setSample(owners[block], mean(samples, block * SAMPLES));
    }
  }

  /** Finds the coverage of a mark that is about to be painted, and drops the samples that it will hide. */
  private cover(spans: SpanList): void {
    const { coverage, isSplit } = this;
    coverage.gather(spans);
    if (this.blockCount === 0) return;
    const { data, end } = coverage.whole;
    for (let at = 0; at < end; at += SPAN) {
      const first = this.origin + data[at] * this.width;
      const stop = first + data[at + 2];
      let pixel = first + data[at + 1];
      if (stop - pixel >= LONG_RUN) isSplit.fill(0, pixel, stop);
      else while (pixel < stop) isSplit[pixel++] = 0;
    }
  }

  private paint(pixel: number, mask: number, sample: number): void {
    if (mask === ALL_SAMPLES) {
      this.isSplit[pixel] = 0;
      return this.pixels.setSample(pixel, sample);
    }
    if (!this.isSplit[pixel] && !this.split(pixel, sample)) return;
    const { samples } = this;
    const last = this.blocks[pixel] * SAMPLES + 31;
    for (let left = mask; left !== 0; left &= left - 1) samples[last - Math.clz32(left & -left)] = sample;
  }

  /** Makes a whole pixel ready to take `sample`. Returns false if it is that throughout, and so may stay whole. */
  private split(pixel: number, sample: number): boolean {
    const present = this.pixels.sampleAt(pixel);
    if (present === sample) return false;
    const first = (this.blocks[pixel] ||= this.newBlock(pixel)) * SAMPLES;
    const { samples } = this;
    for (let at = first; at < first + SAMPLES; at += 4) {
      samples[at] = samples[at + 1] = samples[at + 2] = samples[at + 3] = present;
    }
    this.isSplit[pixel] = 1;
    return true;
  }

  private newBlock(pixel: number): number {
    const block = ++this.blockCount;
    if (block >= this.owners.length) {
      this.owners = withRoom(this.owners, block + 1, this.meter);
      // No band needs more than a block for each pixel.
      const grown = Math.min(this.owners.length, this.blocks.length + 1) * SAMPLES;
      this.meter.reserve(grown * Int32Array.BYTES_PER_ELEMENT);
      const samples = new Int32Array(grown);
      samples.set(this.samples);
      this.samples = samples;
    }
    this.owners[block] = pixel;
    return block;
  }

  private writeSamples(y: number, start: number, afterlast: number, colors: Int32Array, alphas?: Uint8Array): void {
    const first = this.origin + (y >> SAMPLE_BITS) * this.width;
    for (let x = start; x < afterlast;) {
      const pixel = first + (x >> SAMPLE_BITS);
      const stop = Math.min(afterlast, (x | LAST) + 1);
      if (!this.isSplit[pixel]) {
        const present = this.pixels.sampleAt(pixel);
        while (x < stop && (colors[x] | (alphas ? alphas[x] << 24 : SOLID)) === present) x++;
        if (x === stop) continue;
        this.split(pixel, ~present);
      }
      const { samples } = this;
      for (let at = this.blocks[pixel] * SAMPLES + sampleOf(x, y); x < stop; x++, at += SAMPLES_ACROSS) {
        samples[at] = colors[x] | (alphas ? alphas[x] << 24 : SOLID);
      }
    }
  }
}

const sampleOf = (x: number, y: number): number => SAMPLES_ACROSS * (x & LAST) + (y & LAST);

/** Red and blue are summed at once, in the halves of a word. */
function plainMean(samples: Int32Array, first: number): number {
  let outer = 0x80008;
  let middle = 0x800;
  for (let at = first; at < first + SAMPLES; at += 2) {
    const a = samples[at];
    const b = samples[at + 1];
    outer += (a & 0xff00ff) + (b & 0xff00ff);
    middle += (a & 0xff00) + (b & 0xff00);
  }
  return ((outer >> 4) & 0xff00ff) | ((middle >> 4) & 0xff00);
}

/** The mean opacity, and a colour in which each sample counts by its opacity. */
function weightedMean(samples: Int32Array, first: number): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  let weight = 0;
  for (let at = first; at < first + SAMPLES; at++) {
    const sample = samples[at];
    const alpha = sample >>> 24;
    red += alpha * (sample & 0xff);
    green += alpha * ((sample >> 8) & 0xff);
    blue += alpha * ((sample >> 16) & 0xff);
    weight += alpha;
  }
  if (weight === 0) return COLOR;
  const color = (red / weight + 0.5) | ((green / weight + 0.5) << 8) | ((blue / weight + 0.5) << 16);
  return color | ((weight / SAMPLES + 0.5) << 24);
}
