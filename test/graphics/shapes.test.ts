import { expect, test } from 'vitest';
import { Path } from '../../src/graphics/path.js';
import { picture } from '../languages/postscript/machine.js';

function closed(coords) {
  const path = new Path();
  path.moveTo(coords[0], coords[1]);
  for (let at = 2; at < coords.length; at += 2) path.lineTo(coords[at], coords[at + 1]);
  return path;
}

test.each([[[1, 2, 5, 2, 5, 7, 1, 7]], [[1, 2, 1, 7, 5, 7, 5, 2]]])(
  '%j is a rectangle, and is none with any one coordinate moved',
  (coords) => {
    expect(closed(coords).asRectangle()).toEqual({ left: 1, top: 2, right: 5, bottom: 7 });
    for (const at of coords.keys()) expect(closed(coords.with(at, 3)).asRectangle()).toBeUndefined();
  },
);

test('an enlarged mask is painted up to the edge of its clip', () => {
  const rows = picture('1 0 13 1 rectclip 4 1 true [0.25 0 0 1 0 0] <f0> imagemask', 16, 1);
  expect(rows).toEqual(['.#############..']);
});

test('a reduced mask keeps a line that runs from one row of pixels to the next, and no shorter one', () => {
  const reduced = (data) => picture(`8 8 true [4 0 0 4 0 0] <${data}> imagemask`, 2, 2);
  expect(reduced('0000808080808000')).toEqual(['#.', '#.']);
  expect(reduced('0000808080800000')).toEqual(['..', '..']);
});

test('a rectangle is known through rounding error, but not through a slant', () => {
  const [x, side] = [0.1, 0.2];
  expect(x + side - side).not.toBe(x);
  const drawn = (lastX) => closed([x, 1, x + side, 1, x + side, 2, lastX, 2]).asRectangle();
  expect(drawn(x + side - side)).toEqual({ left: x, top: 1, right: x + side, bottom: 2 });
  expect(drawn(x + 1e-6)).toBeUndefined();
});

test('a copy of a path goes on from its own subpath, and leaves the original alone', () => {
  const path = closed([1, 2, 5, 2, 5, 7, 1, 7]);
  path.moveTo(8, 9);
  path.close();
  const copy = path.copy([2, 0, 0, 2, 0, 0]);
  copy.lineTo(0, 0);
  expect([path.currentPoint, copy.coords.slice(-4)]).toEqual([{ x: 8, y: 9 }, [16, 18, 0, 0]]);
});
