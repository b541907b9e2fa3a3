import { NO_INTEGERS, pixelRightOf, withRoom, type FillRule, type Meter, type Window } from '../grid.js';
import type { SpanList } from '../spans.js';
import { Wall } from '../walls.js';

export const NO_WALL = -1;

/** The walls that cross the current row, and a table of those that wait for a later one. */
export class ActiveWalls {
  list = NO_INTEGERS;
  count = 0;
  /** The edge table: for each row the first wall that starts there, and for each wall the next. */
  private firstWaiting = NO_INTEGERS;
  private nextWaiting = NO_INTEGERS;
  private data = NO_INTEGERS;
  private top = 0;

  constructor(private readonly meter: Meter) {}

  begin(data: Int32Array, end: number, { top, bottom }: Window): void {
    this.data = data;
    this.top = top;
    this.count = 0;
    this.list = withRoom(this.list, end / Wall.Size);
    this.nextWaiting = withRoom(this.nextWaiting, end / Wall.Size);
    const firstWaiting = (this.firstWaiting = withRoom(this.firstWaiting, bottom - top));
    for (let i = 0; i < bottom - top; i++) firstWaiting[i] = NO_WALL;
  }

  /** Enters a wall in the edge table. */
  enter(wall: number): void {
    const bucket = this.data[wall + Wall.FirstRow] - this.top;
    this.nextWaiting[(wall / Wall.Size) | 0] = this.firstWaiting[bucket];
    this.firstWaiting[bucket] = wall;
  }

  /** Admits the walls that start on `row`, and adds the row's spans. */
  fillRow(row: number, rule: FillRule, left: number, right: number, out: SpanList): void {
    const { list, data } = this;
    let { count } = this;
    for (let wall = this.firstWaiting[row - this.top]; wall !== NO_WALL;) {
      list[count++] = wall;
      wall = this.nextWaiting[(wall / Wall.Size) | 0];
    }
    this.count = count;
    if (count === 2) {
      // Two walls bound one span under either rule, whichever is the left one.
      const a = pixelRightOf(data[list[0] + Wall.X]);
      const b = pixelRightOf(data[list[1] + Wall.X]);
      out.add(row, Math.max(left, Math.min(a, b)), Math.min(right, Math.max(a, b)));
      return;
    }
    this.sort();
    let winding = 0;
    let start = 0;
    for (let i = 0; i < count; i++) {
      const pixel = pixelRightOf(data[list[i] + Wall.X]);
      if ((winding & rule) === 0) start = pixel;
      winding += data[list[i] + Wall.Direction];
      if ((winding & rule) === 0) out.add(row, Math.max(left, start), Math.min(right, pixel));
    }
  }

  /** The order changes little from row to row, which suits insertion. A scribble gets a full sort instead. */
  private sort(): void {
    const { list, data, count } = this;
    let movesLeft = 24 * count;
    if (count > 32) this.meter.spend(count);
    for (let i = 1; i < count; i++) {
      const wall = list[i];
      const x = data[wall + Wall.X];
      let j = i;
      for (; j > 0 && data[list[j - 1] + Wall.X] > x; j--) list[j] = list[j - 1];
      list[j] = wall;
      if ((movesLeft -= i - j) < 0) return this.sortFully();
    }
  }

  private sortFully(): void {
    const { list, data, count } = this;
    const indexes = 2 ** 25;
    this.meter.spend(8 * count);
    const keys = new Float64Array(count);
    for (let i = 0; i < count; i++) keys[i] = data[list[i] + Wall.X] * indexes + list[i] / Wall.Size;
    keys.sort();
    for (let i = 0; i < count; i++) list[i] = (keys[i] - Math.floor(keys[i] / indexes) * indexes) * Wall.Size;
  }
}
