/** An arc is those pixels of its ellipse that lie between two angles, so arcs that meet make up the whole outline. */
import type { Meter } from '../grid.js';
import { plotEllipse, type ConicMethod } from './conics.js';
import { plotLine } from './lines.js';
import type { Plot } from './plot.js';

/** The points (a cos t, b sin t) as t runs from `from` through `sweep` degrees, which is not negative. */
export interface Arc {
  readonly a: number;
  readonly b: number;
  readonly from: number;
  readonly sweep: number;
}

interface ArcEnd {
  readonly x: number;
  readonly y: number;
  /** Degrees from the start of the arc. */
  readonly turn: number;
}

const DEGREE = Math.PI / 180;
/** Keeps a pixel that lies exactly at an end, as on an axis or a diagonal, from being lost to rounding. */
const SLACK = 1e-9;

/** Returns the first and the last pixel. An arc too short to hold any pixel of the ellipse is its starting point. */
export function plotArc(arc: Arc, method: ConicMethod, meter: Meter, plot: Plot): readonly ArcEnd[] {
  const { a, b, sweep } = arc;
  const from = arc.from % 360;
  let first: ArcEnd | undefined;
  let last: ArcEnd | undefined;
  plotEllipse(a, b, method, (x, y) => {
    meter.spend(1);
    const turn = (Math.atan2(y * (a || 1), x * (b || 1)) / DEGREE - from + 720 + SLACK) % 360;
    if (turn > sweep + 2 * SLACK) return;
    plot(x, y);
    if (!first || turn < first.turn) first = { x, y, turn };
    if (!last || turn > last.turn) last = { x, y, turn };
  });
  if (first && last) return [first, last];
  const start = { x: Math.round(a * Math.cos(from * DEGREE)), y: Math.round(b * Math.sin(from * DEGREE)), turn: 0 };
  plot(start.x, start.y);
  return [start];
}

/** An arc and the radii to its end pixels, which close it. A whole turn has one radius. */
export function plotSector(arc: Arc, method: ConicMethod, meter: Meter, plot: Plot): void {
  const ends = plotArc(arc, method, meter, plot);
  for (const { x, y } of arc.sweep < 360 ? ends : ends.slice(0, 1)) plotLine(0, 0, x, y, 'bresenham', plot);
}
