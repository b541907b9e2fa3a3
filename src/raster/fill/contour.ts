import type { FillRule, Meter, Window } from '../grid.js';
import type { SpanList } from '../spans.js';
import { stepWall, Wall, type Walls } from '../walls.js';
import { ActiveWalls, NO_WALL } from './active-walls.js';
import type { FillEngine } from './engine.js';

/**
 * Descriptive contour fill. Segments are linked into chains that run from one local extremum to the next: the walls of
 * the paper's definition 2. A chain keeps its place among the others from segment to segment, so only extrema
 * disturb the pairing of left and right walls.
 */
export class ContourFill implements FillEngine {
  private readonly active: ActiveWalls;

  constructor(meter: Meter) {
    this.active = new ActiveWalls(meter);
  }

  fill({ data, end }: Walls, rule: FillRule, window: Window, out: SpanList): void {
    const { active } = this;
    active.begin(data, end, window);
    this.chain(data, end);
    const { list } = active;
    const { left, right, bottom } = window;
    for (let row = window.top; row < bottom; row++) {
      active.fillRow(row, rule, left, right, out);
      let kept = 0;
      for (let i = 0; i < active.count; i++) {
        let wall = list[i];
        if (data[wall + Wall.AfterlastRow] > row + 1) stepWall(data, wall);
        else wall = data[wall + Wall.Link];
        if (wall !== NO_WALL) list[kept++] = wall;
      }
      active.count = kept;
    }
  }

  /** Links each segment to the one that carries on below it, and enters the top of each chain in the edge table. */
  private chain(data: Int32Array, end: number): void {
    for (let wall = 0; wall < end; wall += Wall.Size) {
      const along = data[wall + Wall.Direction] * Wall.Size;
      data[wall + Wall.Link] = continues(data, end, wall, wall + along) ? wall + along : NO_WALL;
      if (!continues(data, end, wall - along, wall)) this.active.enter(wall);
    }
  }
}

function continues(data: Int32Array, end: number, upper: number, lower: number): boolean {
  return (
    Math.min(upper, lower) >= 0 &&
    Math.max(upper, lower) < end &&
    data[upper + Wall.Direction] === data[lower + Wall.Direction] &&
    data[upper + Wall.AfterlastRow] === data[lower + Wall.FirstRow]
  );
}
