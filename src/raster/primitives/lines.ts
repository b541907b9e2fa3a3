/**
 * Lines one pixel wide. Each algorithm is written for the first octant, where 0 <= dy <= dx, and reaches the other
 * seven by symmetry. A line is always walked from the end that is lower along its primary direction, so its pixels do
 * not depend on the order of its ends.
 */
import { HALF, ONE } from '../grid.js';
import type { Plot } from './plot.js';

export const LINE_METHODS = ['bresenham', 'midpoint', 'dda'] as const;
export type LineMethod = (typeof LINE_METHODS)[number];

type OctantLine = (x0: number, y0: number, x1: number, y1: number, plot: Plot) => void;

/** The digital differential analyser adds the slope to a real y. Rounding error decides its ties. */
const dda: OctantLine = (x0, y0, x1, y1, plot) => {
  const slope = (y1 - y0) / (x1 - x0);
  for (let x = x0, rise = 0.5; x <= x1; x++, rise += slope) plot(x, y0 + Math.floor(rise));
};

/**
 * `d` is twice the line's implicit function at the midpoint between the next two candidates, east and north-east.
 * Where it is 0 they are equally near: Bresenham's algorithm then goes north-east, and the midpoint algorithm east.
 */
const incremental =
  (leastToRise: number): OctantLine =>
  (x0, y0, x1, y1, plot) => {
    const dx = x1 - x0;
    const dy = y1 - y0;
    for (let x = x0, y = y0, d = 2 * dy - dx; x <= x1; x++) {
      plot(x, y);
      if (d < leastToRise) d += 2 * dy;
      else {
        d += 2 * (dy - dx);
        y++;
      }
    }
  };

const OCTANT_LINES: Readonly<Record<LineMethod, OctantLine>> = {
  bresenham: incremental(0),
  midpoint: incremental(1),
  dda,
};

/**
 * First octant real-number scan conversion (Hersch, section 3): in each column whose centre the segment reaches, the
 * pixel whose centre is closest to it. The ends are in fixed point, and pixel centres are its whole numbers.
 */
const realNumber: OctantLine = (x0, y0, x1, y1, plot) => {
  const dx = x1 - x0 || 1;
  const dy = y1 - y0;
  const first = Math.ceil(x0 / ONE);
  let y = Math.floor((y0 + HALF) / ONE);
  // The segment's height over the lower border of row y, times dx.
  let height = (y0 + HALF - y * ONE) * dx + (first * ONE - x0) * dy;
  for (let x = first; x * ONE <= x1; x++, height += ONE * dy) {
    if (height >= ONE * dx) {
      height -= ONE * dx;
      y++;
    }
    plot(x, y);
  }
};

/** The interoctant transformations: the symmetries along y = x and along the x axis. */
function inAnyOctant(line: OctantLine, x0: number, y0: number, x1: number, y1: number, plot: Plot): void {
  const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  if (steep) [x0, y0, x1, y1] = [y0, x0, y1, x1];
  if (x0 > x1) [x0, y0, x1, y1] = [x1, y1, x0, y0];
  const falls = y1 < y0;
  const mirror = (y: number): number => (falls ? 0 - y : y);
  line(x0, mirror(y0), x1, mirror(y1), steep ? (x, y) => plot(mirror(y), x) : (x, y) => plot(x, mirror(y)));
}

/** From one whole pixel to another, both included. */
export function plotLine(x0: number, y0: number, x1: number, y1: number, method: LineMethod, plot: Plot): void {
  inAnyOctant(OCTANT_LINES[method], x0, y0, x1, y1, plot);
}

/** Between two real points. A segment that reaches no pixel's centre along its primary direction plots nothing. */
export function plotRealLine(x0: number, y0: number, x1: number, y1: number, plot: Plot): void {
  const fixed = (coordinate: number): number => Math.round(coordinate * ONE) - HALF;
  inAnyOctant(realNumber, fixed(x0), fixed(y0), fixed(x1), fixed(y1), plot);
}
