import type { FillRule, Window } from '../grid.js';
import type { SpanList } from '../spans.js';
import type { Walls } from '../walls.js';

/** Pairs the pixels that vertical scan conversion selects into spans. Every engine gives the same spans. */
export interface FillEngine {
  /** Adds the spans inside `window`, whose rows `walls` was loaded for. The walls are used up. */
  fill(walls: Walls, rule: FillRule, window: Window, out: SpanList): void;
}
