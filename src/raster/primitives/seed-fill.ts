/**
 * Boundary fill and flood fill. The lectures call themselves on each neighbour of each pixel of a frame buffer. Here
 * the page comes a row at a time, only its runs of fillable pixels are kept, and the search goes from run to run on a
 * stack of its own. Rows below the region are never read.
 */
import { NO_INTEGERS, withRoom, type Meter } from '../grid.js';
import { seekSpan, SPAN, SpanList } from '../spans.js';

/** A pixel's neighbours are the 4 that share a side with it, or the 8 that share a side or a corner. */
export type Connectivity = 4 | 8;

/** Gives the page's colours row by row from the top, afresh at each call. A row lasts until the next is read. */
export type PageRows = () => Iterable<Int32Array>;

export interface Seed {
  readonly x: number;
  readonly y: number;
  readonly connectivity: Connectivity;
}

/** The pixels connected to the seed that have neither the boundary's colour nor, if there is one, the fill's. */
export function boundaryRegion(
  page: PageRows,
  seed: Seed,
  boundary: number,
  fill: number | undefined,
  meter: Meter,
): SpanList {
  return regionOf(new FillableRuns(page, (color) => color !== boundary && color !== fill, meter), seed, meter);
}

/** The pixels connected to the seed that have its colour. */
export function floodRegion(page: PageRows, seed: Seed, meter: Meter): SpanList {
  let y = 0;
  for (const colors of page()) {
    if (y++ < seed.y) continue;
    const old = colors[seed.x];
    return regionOf(new FillableRuns(page, (color) => color === old, meter), seed, meter);
  }
  return new SpanList();
}

/** The runs of the rows that have been asked for so far. */
class FillableRuns extends SpanList {
  private readonly rows: Iterator<Int32Array>;
  private rowsRead = 0;

  constructor(
    page: PageRows,
    private readonly isFillable: (color: number) => boolean,
    private readonly meter: Meter,
  ) {
    super();
    this.rows = page()[Symbol.iterator]();
  }

  readThrough(lastRow: number): void {
    for (; this.rowsRead <= lastRow; this.rowsRead++) {
      const row = this.rows.next();
      if (row.done) return;
      this.addRow(row.value);
    }
  }

  private addRow(colors: Int32Array): void {
    const width = colors.length;
    this.meter.spend(width >> 3);
    this.data = withRoom(this.data, this.end + SPAN * width, this.meter);
    // Most of a page is long stretches of one colour, so a stretch is judged once.
    for (let start = 0, x = 0; start < width; start = x) {
      const color = colors[start];
      while (x < width && colors[x] === color) x++;
      if (this.isFillable(color)) this.add(this.rowsRead, start, x);
    }
  }
}

function regionOf(runs: FillableRuns, seed: Seed, meter: Meter): SpanList {
  /** For each run, whether it is in the region. */
  let reached = NO_INTEGERS;
  const waiting: number[] = [];
  const reach = (row: number, start: number, afterlast: number): void => {
    runs.readThrough(row);
    const { data, end } = runs;
    reached = withRoom(reached, runs.count, meter);
    let at = seekSpan(data, 0, end, row, start);
    for (; at < end && data[at] === row && data[at + 1] < afterlast; at += SPAN) {
      if (reached[at / SPAN]) continue;
      reached[at / SPAN] = 1;
      waiting.push(at);
    }
  };

  const corner = seed.connectivity === 8 ? 1 : 0;
  reach(seed.y, seed.x, seed.x + 1);
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    meter.spend(4);
    const { data } = runs;
    reach(data[at] - 1, data[at + 1] - corner, data[at + 2] + corner);
    reach(data[at] + 1, data[at + 1] - corner, data[at + 2] + corner);
  }

  const region = new SpanList();
  const { data, end } = runs;
  for (let at = 0; at < end; at += SPAN) if (reached[at / SPAN]) region.add(data[at], data[at + 1], data[at + 2]);
  return region;
}
