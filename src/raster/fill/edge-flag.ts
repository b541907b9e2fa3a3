import { NO_INTEGERS, pixelRightOf, withRoom, type FillRule, type Meter, type Window } from '../grid.js';
import type { SpanList } from '../spans.js';
import { stepWall, Wall, type Walls } from '../walls.js';
import type { FillEngine } from './engine.js';

/** The plane's most rows, so that a band as tall as the page does not make it a frame buffer. */
const PLANE_ROWS = 128;

/**
 * Edge flag fill. Each wall marks its selected pixels in a plane, in any order, and a sweep along each row turns the
 * marks into spans. A mark adds the wall's direction, so the low bit of the running sum is the classic parity flag.
 */
export class EdgeFlagFill implements FillEngine {
  /** All zero between calls: the sweep clears what it reads. */
  private plane = NO_INTEGERS;

  constructor(private readonly meter: Meter) {}

  fill(walls: Walls, rule: FillRule, { left, top, right, bottom }: Window, out: SpanList): void {
    const stride = right - left + 1;
    this.plane = withRoom(this.plane, stride * Math.min(PLANE_ROWS, bottom - top), this.meter);
    for (let first = top; first < bottom; first += PLANE_ROWS) {
      const afterlast = Math.min(bottom, first + PLANE_ROWS);
      this.mark(walls, left, right, first, afterlast);
      for (let row = first; row < afterlast; row++)
        this.sweep((row - first) * stride - left, row, left, right, rule, out);
      this.meter.spend((stride * (afterlast - first)) >> 4);
    }
  }

  private mark({ data, end }: Walls, left: number, right: number, top: number, bottom: number): void {
    const { plane } = this;
    const stride = right - left + 1;
    for (let wall = 0; wall < end; wall += Wall.Size) {
      const afterlast = Math.min(bottom, data[wall + Wall.AfterlastRow]);
      for (let row = Math.max(top, data[wall + Wall.FirstRow]); row < afterlast; row++) {
        const pixel = Math.max(left, Math.min(right, pixelRightOf(data[wall + Wall.X])));
        plane[(row - top) * stride + pixel - left] += data[wall + Wall.Direction];
        stepWall(data, wall);
      }
    }
    this.meter.spend(end);
  }

  private sweep(origin: number, row: number, left: number, right: number, rule: FillRule, out: SpanList): void {
    const { plane } = this;
    let winding = 0;
    let start = left;
    for (let x = left; x <= right; x++) {
      const mark = plane[origin + x];
      if (mark === 0) continue;
      plane[origin + x] = 0;
      if ((winding & rule) !== 0) out.add(row, start, x);
      winding += mark;
      start = x;
    }
  }
}
