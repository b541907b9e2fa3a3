import { describe, expect, test } from 'vitest';
import { LINE_METHODS, plotLine, plotRealLine } from '../../../src/raster/primitives/lines.js';
import { REACH } from '../../../src/raster/primitives/plot.js';
import { isEightConnected, pairsOf, plotted, seeded } from './pixels.js';

const line = (x0, y0, x1, y1, method) => plotted((plot) => plotLine(x0, y0, x1, y1, method, plot));
const realLine = (...ends) => plotted((plot) => plotRealLine(...ends, plot));

describe.each(LINE_METHODS)('a %s line', (method) => {
  // The lecture's DDA loop steps before it plots, and so loses (1, 1).
  test("from (1, 1) to (8, 5) has the pixels of the lecture's table", () => {
    expect(line(1, 1, 8, 5, method).join(' ')).toBe('1,1 2,2 3,2 4,3 5,3 6,4 7,4 8,5');
  });

  // The lecture steps x, and its seven pixels leave gaps. A line this steep has one in each of its 19 rows.
  test('from (0, 0) to (6, 18) passes through y = 3x, without gaps', () => {
    const pixels = line(0, 0, 6, 18, method);
    expect(pixels).toEqual(Array.from({ length: 19 }, (_, y) => `${Math.round(y / 3)},${y}`));
  });

  // The lecture's DDA compares dx with dy by sign, and would take 2 steps here.
  test('takes its steps along the longer side when that runs backwards', () => {
    expect(line(0, 0, -7, 2, method)).toHaveLength(8);
  });

  test('in every octant has its ends, keeps within half a pixel, and is the same from either end', () => {
    for (let dx = -12; dx <= 12; dx++) {
      for (let dy = -12; dy <= 12; dy++) {
        const pixels = line(3, -5, 3 + dx, dy - 5, method);
        const longer = Math.max(Math.abs(dx), Math.abs(dy));
        expect(pixels).toHaveLength(longer + 1);
        expect(pixels).toEqual(expect.arrayContaining(['3,-5', `${3 + dx},${dy - 5}`]));
        expect(pairsOf(pixels).filter(([x, y]) => 2 * Math.abs((x - 3) * dy - (y + 5) * dx) > longer)).toEqual([]);
        expect(isEightConnected(pixels)).toBe(true);
        expect(line(3 + dx, dy - 5, 3, -5, method)).toEqual(pixels);
      }
    }
  });
});

test('rounding error does not move the end of the longest DDA line', () => {
  let last;
  plotLine(-REACH, 1 - REACH, REACH, 7_654_321, 'dda', (x, y) => x === REACH && (last = y));
  expect(last).toBe(7_654_321);
});

test('midway between two pixels, Bresenham goes north-east and the midpoint algorithm east', () => {
  expect(line(0, 0, 2, 1, 'bresenham')).toEqual(['0,0', '1,1', '2,1']);
  expect(line(0, 0, 2, 1, 'midpoint')).toEqual(['0,0', '1,0', '2,1']);
});

describe('a real-number line', () => {
  test("between pixel centres is Bresenham's", () => {
    for (let dx = -9; dx <= 9; dx++) {
      for (let dy = -9; dy <= 9; dy++) {
        expect(realLine(1.5, 1.5, 1.5 + dx, 1.5 + dy)).toEqual(line(1, 1, 1 + dx, 1 + dy, 'bresenham'));
      }
    }
  });

  test('has the closest pixel for each centre that it reaches along its primary direction', () => {
    const random = seeded(7);
    for (let trial = 0; trial < 500; trial++) {
      const ends = Array.from({ length: 4 }, () => Math.round((random() - 0.5) * 30 * 256) / 256);
      const [x0, y0, x1, y1] = ends;
      const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
      const [u0, v0, u1, v1] = steep ? [y0, x0, y1, x1] : ends;
      const expected = [];
      for (let u = Math.ceil(Math.min(u0, u1) - 0.5) + 0; u + 0.5 <= Math.max(u0, u1); u++) {
        const v = Math.floor(v0 + ((u + 0.5 - u0) * (v1 - v0)) / (u1 - u0));
        expected.push(steep ? `${v},${u}` : `${u},${v}`);
      }
      expect(realLine(...ends)).toEqual(expected);
      expect(realLine(x1, y1, x0, y0)).toEqual(expected);
    }
  });

  test('that reaches no centre has no pixel', () => expect(realLine(0.6, 0.5, 1.4, 0.7)).toEqual([]));

  test('may not be 8-connected where the primary direction changes, as the paper warns', () => {
    expect(isEightConnected([...realLine(0.5, 0.5, 4.4, 3.6), ...realLine(4.4, 3.6, 7.4, 7.4)])).toBe(false);
  });
});
