/**
 * Vertical scan conversion (Hersch, section 5): a segment gives exactly one pixel on each row whose centre it crosses,
 * the first pixel right of the crossing. Horizontal segments, extrema and vertices on pixel centres are no special case.
 *
 * The paper steps x by the real number dx/dy. Here the step is an integer quotient and remainder, so the crossing on
 * any row is exact, and is the same whichever row the stepping began on.
 */
import { centreOf, NO_INTEGERS, ONE, rowAtOrBelow, withRoom, type Meter } from './grid.js';
import type { Segments } from './segments.js';

/** The fields of a wall in `Walls.data`. A wall is known by the index of its first field. */
export const enum Wall {
  /** The crossing on the current row is X + Remainder / Height, with 0 <= Remainder < Height. */
  X,
  Remainder,
  /** Each row moves the crossing by Step + StepRemainder / Height. */
  Step,
  StepRemainder,
  Height,
  FirstRow,
  AfterlastRow,
  /** 1 if the contour runs down the page here, -1 if up. */
  Direction,
  /** For the fill engine's own use. */
  Link,
  Size,
}

/** The pieces of a shape's walls that cross a band's rows, a segment each, in contour order. */
export class Walls {
  data = NO_INTEGERS;
  /** Integers of `data` in use. */
  end = 0;
  /** Pixels that they select in all. */
  crossings = 0;

  constructor(private readonly meter: Meter) {}

  /** Stands each wall on its first row at or below `top`. */
  load({ points, list, count }: Segments, top: number, bottom: number): void {
    const data = (this.data = withRoom(this.data, count * Wall.Size, this.meter));
    let wall = 0;
    let crossings = 0;
    for (let i = 0; i < count; i++) {
      const at = list[i];
      const down = points[at + 1] < points[at + 3];
      const upper = down ? at : at + 2;
      const lower = down ? at + 2 : at;
      const firstRow = Math.max(top, rowAtOrBelow(points[upper + 1]));
      const afterlastRow = Math.min(bottom, rowAtOrBelow(points[lower + 1]));
      if (firstRow >= afterlastRow) continue;

      const width = points[lower] - points[upper];
      const height = points[lower + 1] - points[upper + 1];
      const run = width * (centreOf(firstRow) - points[upper + 1]);
      const offset = Math.floor(run / height);
      // A wall of one row never steps, and its slope may not fit in 32 bits.
      const runPerRow = afterlastRow - firstRow > 1 ? width * ONE : 0;
      const step = Math.floor(runPerRow / height);
      data[wall + Wall.X] = points[upper] + offset;
      data[wall + Wall.Remainder] = run - offset * height;
      data[wall + Wall.Step] = step;
      data[wall + Wall.StepRemainder] = runPerRow - step * height;
      data[wall + Wall.Height] = height;
      data[wall + Wall.FirstRow] = firstRow;
      data[wall + Wall.AfterlastRow] = afterlastRow;
      data[wall + Wall.Direction] = down ? 1 : -1;
      wall += Wall.Size;
      crossings += afterlastRow - firstRow;
    }
    this.end = wall;
    this.crossings = crossings;
  }
}

/** Moves a wall down one row. The carry is a mask and not a branch, since it is as hard to predict as the slope. */
export function stepWall(data: Int32Array, wall: number): void {
  const height = data[wall + Wall.Height];
  const excess = (data[wall + Wall.Remainder] + data[wall + Wall.StepRemainder] - height) | 0;
  const noCarry = excess >> 31;
  data[wall + Wall.Remainder] = excess + (height & noCarry);
  data[wall + Wall.X] += data[wall + Wall.Step] + 1 + noCarry;
}
