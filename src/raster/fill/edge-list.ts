import type { FillRule, Meter, Window } from '../grid.js';
import type { SpanList } from '../spans.js';
import { stepWall, Wall, type Walls } from '../walls.js';
import { ActiveWalls } from './active-walls.js';
import type { FillEngine } from './engine.js';

/** Ordered edge fill: every segment waits in the edge table, and is in the active list for the rows that it crosses. */
export class EdgeListFill implements FillEngine {
  private readonly active: ActiveWalls;

  constructor(meter: Meter) {
    this.active = new ActiveWalls(meter);
  }

  fill({ data, end }: Walls, rule: FillRule, window: Window, out: SpanList): void {
    const { active } = this;
    active.begin(data, end, window);
    for (let wall = 0; wall < end; wall += Wall.Size) active.enter(wall);
    const { list } = active;
    const { left, right, bottom } = window;
    for (let row = window.top; row < bottom; row++) {
      active.fillRow(row, rule, left, right, out);
      let kept = 0;
      for (let i = 0; i < active.count; i++) {
        const wall = list[i];
        if (data[wall + Wall.AfterlastRow] === row + 1) continue;
        stepWall(data, wall);
        list[kept++] = wall;
      }
      active.count = kept;
    }
  }
}
