import { describe, expect, test } from 'vitest';
import { plotArc, plotSector } from '../../../src/raster/primitives/arcs.js';
import { CONIC_METHODS, plotEllipse } from '../../../src/raster/primitives/conics.js';
import { testBudget } from '../../support/budget.js';
import { isEightConnected, pairsOf, plotted, SIDES, spread } from './pixels.js';

const ellipse = (a, b, method) => new Set(plotted((plot) => plotEllipse(a, b, method, plot)));
const part = (plotPart) => (a, b, from, sweep, method) =>
  new Set(plotted((plot) => plotPart({ a, b, from, sweep }, method, testBudget(), plot)));
const [arc, sector] = [part(plotArc), part(plotSector)];

/** Whether a 4-connected fill from the seed stays within `reach` of the origin. */
function holds(outline, seed, reach) {
  const open = (x, y) => Math.max(Math.abs(x), Math.abs(y)) <= reach + 1 && !outline.has(`${x},${y}`);
  return !spread(seed, SIDES, open).has(`${reach + 1},0`);
}

test("Bresenham's circle of radius 10 follows d = -17, -11, -1, 13, -5, 17, 11, 13", () => {
  const octant = pairsOf(ellipse(10, 10, 'midpoint')).filter(([x, y]) => x >= 0 && x <= y);
  expect(octant.join(' ')).toBe('0,10 1,10 2,10 3,10 4,9 5,9 6,8 7,7');
});

test("the point (8, 2) has the lecture's seven reflections", () => {
  const reflections = ['8,2', '2,8', '-2,8', '-8,2', '-8,-2', '-2,-8', '2,-8', '8,-2'];
  expect([...ellipse(8, 8, 'midpoint')]).toEqual(expect.arrayContaining(reflections));
});

// The lecture stops at x = 7 / sqrt 2 = 4.95, which leaves a gap between (4, 6) and (6, 4).
test('the polynomial circle of radius 7 has the pixel on its diagonal', () => {
  expect(ellipse(7, 7, 'polynomial')).toContain('5,5');
});

test('the midpoint method finds in whole numbers the pixels that square roots do', () => {
  for (const r of [0, 1, 2, 3, 50, 333, 2001]) expect(ellipse(r, r, 'midpoint')).toEqual(ellipse(r, r, 'polynomial'));
  for (let a = 0; a < 40; a++) {
    for (const b of [0, 1, 2, 7, 20, 101]) expect(ellipse(a, b, 'midpoint')).toEqual(ellipse(a, b, 'polynomial'));
  }
});

test('the quadrant of the ellipse with radii 8 and 6', () => {
  const quadrant = pairsOf(ellipse(8, 6, 'midpoint')).filter(([x, y]) => x >= 0 && y >= 0);
  quadrant.sort(([x0, y0], [x1, y1]) => x0 - x1 || y1 - y0);
  expect(quadrant.join(' ')).toBe('0,6 1,6 2,6 3,6 4,5 5,5 6,4 7,3 8,2 8,1 8,0');
});

describe.each(CONIC_METHODS)('by the %s method', (method) => {
  // The lecture's polynomial ellipse steps x alone, and falls apart where it is steep.
  test('an ellipse of any shape is unbroken, reaches its four tips and keeps close to the curve', () => {
    const faults = [];
    for (let a = 0; a <= 40; a++) {
      for (let b = 0; b <= 24; b++) {
        const pixels = ellipse(a, b, method);
        const level = (x, y) => (b * Math.max(0, x)) ** 2 + (a * Math.max(0, y)) ** 2 - (a * b) ** 2;
        const isCrossed = ([x, y]) => x < 0 || y < 0 || (level(x - 0.5, y - 0.5) <= 0 && level(x + 0.5, y + 0.5) >= 0);
        const hasTips = [`${a},0`, `${0 - a},0`, `0,${b}`, `0,${0 - b}`].every((tip) => pixels.has(tip));
        const quadrant = [...pixels].filter((pixel) => !pixel.includes('-'));
        if (!hasTips || !isEightConnected(quadrant) || !pairsOf(quadrant).every(isCrossed)) faults.push([a, b]);
      }
    }
    expect(faults).toEqual([]);
  });

  test('a quarter arc is that quadrant of the ellipse, with both ends', () => {
    const quadrant = [...ellipse(15, 9, method)].filter((pixel) => !pixel.includes('-'));
    expect(arc(15, 9, 0, 90, method)).toEqual(new Set(quadrant));
    expect(arc(15, 9, -720, 90, method)).toEqual(new Set(quadrant));
  });

  test('arcs that meet make up the ellipse', () => {
    const pieces = [arc(30, 17, 10, 100, method), arc(30, 17, 110, 215, method), arc(30, 17, 325, 45, method)];
    expect(new Set(pieces.flatMap((piece) => [...piece]))).toEqual(ellipse(30, 17, method));
    expect(arc(30, 17, 33, 400, method)).toEqual(ellipse(30, 17, method));
  });

  test('a sector holds a 4-connected fill', () => {
    for (let from = 0; from < 360; from += 37) {
      for (const sweep of [40, 135, 300]) {
        const middle = ((from + sweep / 2) * Math.PI) / 180;
        const seed = [Math.round(14 * Math.cos(middle)), Math.round(9 * Math.sin(middle))];
        const outline = sector(20, 13, from, sweep, method);
        expect(outline).not.toContain(seed.join());
        expect(holds(outline, seed, 20)).toBe(true);
      }
    }
    expect(holds(arc(20, 13, 0, 300, method), [0, 0], 20)).toBe(false);
  });
});

test("an ellipse's angles are those of x = a cos t, y = b sin t", () => {
  expect(arc(40, 10, 60, 0, 'midpoint')).toEqual(new Set(['20,9']));
});

test('the pixels that an arc leaves out count as work', () => {
  const sliver = { a: 1e6, b: 1e6, from: 0, sweep: 0 };
  expect(() => plotArc(sliver, 'midpoint', testBudget({ work: 1e4 }), () => {})).toThrow('time');
});
