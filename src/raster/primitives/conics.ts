/**
 * Circles and upright ellipses about the origin, with whole radii. A method finds one octant of a circle or one
 * quadrant of an ellipse, and symmetry gives the rest. Every outline is 8-connected, so it holds a 4-connected fill.
 */
import type { Plot } from './plot.js';

export const CONIC_METHODS = ['midpoint', 'polynomial', 'trigonometric'] as const;
export type ConicMethod = (typeof CONIC_METHODS)[number];

/** Bresenham's circle. Its `d` is 2p + 1 for the midpoint algorithm's p, so the two choose the same pixels. */
function midpointOctant(r: number, plot: Plot): void {
  for (let x = 0, y = r, d = 3 - 2 * r; x <= y; x++) {
    plot(x, y);
    if (d < 0) d += 4 * x + 6;
    else {
      d += 4 * (x - y) + 10;
      y--;
    }
  }
}

/** It runs up to the diagonal. To stop at x = r / sqrt 2, as the lecture does, can leave a gap there. */
function polynomialOctant(r: number, plot: Plot): void {
  for (let x = 0, y = r; x <= y; x++, y = Math.round(Math.sqrt(r * r - x * x))) plot(x, y);
}

/** Steps the angle from 0 to `end` by less than a pixel of arc. Corners are fuller than by the other methods. */
function trigonometric(a: number, b: number, end: number, plot: Plot): void {
  const steps = Math.ceil(end * Math.max(a, b, 1));
  for (let step = 0; step <= steps; step++) {
    const angle = (end * step) / steps;
    plot(Math.round(a * Math.cos(angle)), Math.round(b * Math.sin(angle)));
  }
}

/**
 * The part of a quadrant that is flatter than 45 degrees has one pixel in each column, from the y axis on. This is
 * the last such column, or the one after, so that the part meets the steep one.
 */
const lastFlatColumn = (a: number, b: number): number => Math.round((a * a) / (Math.sqrt(a * a + b * b) || 1));

/** `d` is 4 F(x, y - 1/2), where F(x, y) = b²x² + a²y² - a²b² is positive outside the ellipse. */
function midpointFlatPart(a: number, b: number, plot: Plot): void {
  const last = lastFlatColumn(a, b);
  for (let x = 0, y = b, d = a * a * (1 - 4 * b); x <= last; d += 4 * b * b * (2 * x + 1), x++) {
    for (; d > 0 && y > 0; y--) d -= 8 * a * a * (y - 1);
    plot(x, y);
  }
}

function polynomialFlatPart(a: number, b: number, plot: Plot): void {
  const last = lastFlatColumn(a, b);
  for (let x = 0; x <= last; x++) plot(x, x === 0 ? b : Math.round(b * Math.sqrt(1 - (x * x) / (a * a))));
}

/** The steep part is the flat part of the ellipse mirrored along y = x. Stepping x alone would leave it dotted. */
const inTwoParts =
  (flatPart: typeof midpointFlatPart) =>
  (a: number, b: number, plot: Plot): void => {
    flatPart(a, b, plot);
    flatPart(b, a, (y, x) => plot(x, y));
  };

const OCTANTS: Readonly<Record<ConicMethod, typeof midpointOctant>> = {
  midpoint: midpointOctant,
  polynomial: polynomialOctant,
  trigonometric: (r, plot) => trigonometric(r, r, Math.PI / 4, plot),
};

const QUADRANTS: Readonly<Record<ConicMethod, typeof midpointFlatPart>> = {
  midpoint: inTwoParts(midpointFlatPart),
  polynomial: inTwoParts(polynomialFlatPart),
  trigonometric: (a, b, plot) => trigonometric(a, b, Math.PI / 2, plot),
};

/** `a` is the radius along x and `b` along y. Equal radii give a circle, with its eight-way symmetry. */
export function plotEllipse(a: number, b: number, method: ConicMethod, plot: Plot): void {
  const fourWays: Plot = (x, y) => {
    plot(x, y);
    plot(0 - x, y);
    plot(x, 0 - y);
    plot(0 - x, 0 - y);
  };
  const eightWays: Plot = (x, y) => {
    fourWays(x, y);
    fourWays(y, x);
  };
  if (a === b) OCTANTS[method](a, eightWays);
  else QUADRANTS[method](a, b, fourWays);
}
