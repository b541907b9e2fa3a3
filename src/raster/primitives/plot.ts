/**
 * The primitives of the graphics lectures choose pixels, where vertical scan conversion fills shapes. Pixel (x, y) is
 * the unit square from (x, y), so a real point falls in the pixel (floor x, floor y).
 */
import type { Meter } from '../grid.js';
import { LooseSpans } from '../loose-spans.js';
import { SpanList } from '../spans.js';

/** The largest coordinate or radius. Far beyond any page, it keeps the decision variables of lines and circles exact. */
export const REACH = 10_000_000;

/** The lectures' `setPixel`. It may be given a pixel twice, or one off the page. */
export type Plot = (x: number, y: number) => void;

/** Gathers pixels, in any order, as spans on a page of `width` by `height`. Those off the page count as work too. */
export class PixelSet {
  private readonly list = new SpanList();
  private readonly loose: LooseSpans;

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly meter: Meter,
  ) {
    this.loose = new LooseSpans(meter);
    this.loose.begin(this.list);
  }

  readonly plot: Plot = (x, y) => this.addRun(y, x, x + 1);

  addRun(row: number, start: number, afterlast: number): void {
    this.meter.spend(1);
    if (row >= 0 && row < this.height) this.loose.add(row, Math.max(0, start), Math.min(this.width, afterlast));
  }

  spans(): SpanList {
    this.loose.merge();
    return this.list;
  }
}
