import { FRACTION_BITS, NO_INTEGERS, withRoom, type Meter } from './grid.js';
import { RowSweep } from './row-sweep.js';
import { PEN_UP, type Shape } from './shape.js';

/** A shape with more vertices than this is indexed by row; a smaller one is quicker to read whole for each band. */
const MOST_UNINDEXED = 512;

/** The segments of one shape that reach into some rows, whole and in contour order. */
export class Segments {
  points = NO_INTEGERS;
  /** Indexes into `points`, in `list[0..count)`. */
  list = NO_INTEGERS;
  count = 0;
  private readonly sweeps = new Map<number, RowSweep>();

  constructor(private readonly meter: Meter) {}

  /** The shapes in an array of points must not change once it has been seen here. */
  select(shape: Shape, top: number, bottom: number): void {
    const { points, start, end } = shape;
    if (points !== this.points) this.sweeps.clear();
    this.points = points;
    const vertices = (end - start) >> 1;
    const list = (this.list = withRoom(this.list, vertices, this.meter));
    let count = 0;
    if (vertices > MOST_UNINDEXED) {
      const sweep = this.sweepOf(shape);
      sweep.advance(top, bottom);
      for (; count < sweep.count; count++) list[count] = start + 2 * sweep.active[count];
    } else {
      const above = top << FRACTION_BITS;
      const below = bottom << FRACTION_BITS;
      for (let at = start; at < end - 2; at += 2) {
        const y0 = points[at + 1];
        const y1 = points[at + 3];
        if ((y0 >= above || y1 >= above) && (y0 < below || y1 < below) && y0 !== PEN_UP && y1 !== PEN_UP) {
          list[count++] = at;
        }
      }
    }
    this.count = count;
    this.meter.spend(count + 1);
  }

  private sweepOf({ points, start, end }: Shape): RowSweep {
    let sweep = this.sweeps.get(start);
    if (sweep) return sweep;
    this.meter.reserve(8 * (end - start));
    const tops = new Int32Array(((end - start) >> 1) - 1);
    const bottoms = new Int32Array(tops.length);
    for (let i = 0, at = start; i < tops.length; i++, at += 2) {
      const upper = Math.min(points[at + 1], points[at + 3]);
      const lower = Math.max(points[at + 1], points[at + 3]);
      tops[i] = lower >> FRACTION_BITS;
      // A gap between contours ends above every band, so it is never selected.
      bottoms[i] = upper === PEN_UP ? PEN_UP : tops[i] + 1;
      if (upper !== PEN_UP) tops[i] = upper >> FRACTION_BITS;
    }
    this.sweeps.set(start, (sweep = new RowSweep(tops, bottoms)));
    return sweep;
  }
}
