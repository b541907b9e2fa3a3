import { FRACTION_BITS, ONE, type Window } from './grid.js';
import type { LooseSpans } from './loose-spans.js';
import type { Segments } from './segments.js';

/** Adds every pixel of `window` that a segment passes through. One that runs along a pixel's border does not count. */
export function addTouchedPixels({ points, list, count }: Segments, window: Window, out: LooseSpans): void {
  for (let i = 0; i < count; i++) {
    const upper = points[list[i] + 1] < points[list[i] + 3] ? list[i] : list[i] + 2;
    const lower = 2 * list[i] + 2 - upper;
    const x0 = points[upper];
    const y0 = points[upper + 1];
    const width = points[lower] - x0;
    const height = points[lower + 1] - y0;
    const afterlast = Math.min(window.bottom, (y0 + height + ONE - 1) >> FRACTION_BITS);
    for (let row = Math.max(window.top, y0 >> FRACTION_BITS); row < afterlast; row++) {
      const entry = height === 0 ? 0 : (width * Math.max(0, row * ONE - y0)) / height;
      const exit = height === 0 ? width : (width * Math.min(height, (row + 1) * ONE - y0)) / height;
      const start = (x0 + Math.floor(Math.min(entry, exit))) >> FRACTION_BITS;
      const end = (x0 + Math.ceil(Math.max(entry, exit)) + ONE - 1) >> FRACTION_BITS;
      out.add(row, Math.max(window.left, start), Math.min(window.right, end));
    }
  }
}
