/** A clip of the display list within one band, as dropout control at its edge needs to know it. */
import { FRACTION_BITS, ONE, windowOf, type FillRule, type Meter, type Window } from '../raster/grid.js';
import { PEN_UP, type Shape } from '../raster/shape.js';
import type { ClipRegion } from '../raster/slivers.js';
import { seekSpan, SPAN } from '../raster/spans.js';
import { ClipField } from './display-list.js';

/** Where a clip's pixels are in an array of sorted spans. */
export interface ClipSpans {
  readonly data: Int32Array;
  readonly from: number;
  readonly to: number;
}

/** One shape's segments by the rows of a band that they reach, for telling whether it holds a point. */
export class ShapeRows {
  private readonly rows: number[][];

  constructor(
    private readonly shape: Shape,
    private readonly rule: FillRule,
    private readonly band: Window,
    private readonly meter: Meter,
  ) {
    const { points, start, end } = shape;
    this.rows = Array.from({ length: band.bottom - band.top }, () => []);
    for (let at = start; at < end - 2; at += 2) {
      const upper = Math.min(points[at + 1], points[at + 3]);
      const first = Math.max(band.top, upper >> FRACTION_BITS);
      const last = Math.min(band.bottom - 1, Math.max(points[at + 1], points[at + 3]) >> FRACTION_BITS);
      meter.spend(1 + Math.max(0, last - first));
      if (upper !== PEN_UP) for (let row = first; row <= last; row++) this.rows[row - band.top].push(at);
    }
  }

  contains(x: number, y: number): boolean {
    const { points } = this.shape;
    const segments = this.rows[Math.floor(y / ONE) - this.band.top];
    let winding = 0;
    this.meter.spend(segments.length);
    for (const at of segments) {
      const [y0, y1] = [points[at + 1], points[at + 3]];
      if (y0 <= y === y1 <= y) continue;
      if (points[at] + ((points[at + 2] - points[at]) * (y - y0)) / (y1 - y0) < x) winding += y0 < y1 ? 1 : -1;
    }
    return (winding & this.rule) !== 0;
  }
}

export class BandClip implements ClipRegion {
  readonly box: Window;
  /** It lets none through outside these. */
  readonly pixels: Window;

  /** `spans` are those of its shapes, if it has any, and `shapes` gives them exactly. */
  constructor(
    clips: Int32Array,
    clip: number,
    private readonly spans: ClipSpans | undefined,
    private readonly shapes: () => readonly ShapeRows[],
  ) {
    const windowAt = (at: number): Window => windowOf(clips[at], clips[at + 1], clips[at + 2], clips[at + 3]);
    this.box = windowAt(clip + ClipField.ExactLeft);
    this.pixels = windowAt(clip + ClipField.Left);
  }

  hasPixel(x: number, y: number): boolean {
    return this.hasPixels(x, y, x + 1, y + 1);
  }

  hasPixels(left: number, top: number, right: number, bottom: number): boolean {
    const { pixels, spans } = this;
    if (left < pixels.left || top < pixels.top || right > pixels.right || bottom > pixels.bottom) return false;
    if (!spans) return true;
    const { data, to } = spans;
    for (let row = top, at = spans.from; row < bottom; row++) {
      // With one span to a row, it is the next one.
      const isNext = row > top && at + SPAN < to && data[at + SPAN] === row && data[at + SPAN + 2] > left;
      at = isNext ? at + SPAN : seekSpan(data, at, to, row, left);
      if (at === to || data[at] !== row || data[at + 1] > left || data[at + 2] < right) return false;
    }
    return true;
  }

  contains(x: number, y: number): boolean {
    const { left, top, right, bottom } = this.box;
    return x > left && x < right && y > top && y < bottom && this.shapes().every((shape) => shape.contains(x, y));
  }
}
