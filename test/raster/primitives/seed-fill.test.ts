import { expect, test } from 'vitest';
import { boundaryRegion, floodRegion } from '../../../src/raster/primitives/seed-fill.js';
import { testBudget } from '../../support/budget.js';
import { seeded, SIDES, SIDES_AND_CORNERS, spread } from './pixels.js';

const pageOf = (grid) => () => grid.map((row) => Int32Array.from(row));

function pixelsIn({ data, end }) {
  const pixels = new Set();
  for (let at = 0; at < end; at += 3) for (let x = data[at + 1]; x < data[at + 2]; x++) pixels.add(`${x},${data[at]}`);
  return pixels;
}

test.each([
  [4, SIDES],
  [8, SIDES_AND_CORNERS],
])("%i-connected fills reach the pixels that the lecture's pixel-by-pixel ones do", (connectivity, steps) => {
  const random = seeded(connectivity);
  const [boundary, fill] = [1, 2];
  for (let trial = 0; trial < 200; trial++) {
    const color = () => [0, 0, 0, 0, 3, boundary, boundary, fill][Math.floor(random() * 8)];
    const grid = Array.from({ length: 14 }, () => Array.from({ length: 17 }, color));
    const [x, y] = [Math.floor(random() * 17), Math.floor(random() * 14)];
    const seed = { x, y, connectivity };
    expect(pixelsIn(floodRegion(pageOf(grid), seed, testBudget()))).toEqual(
      spread([x, y], steps, (u, v) => grid[v]?.[u] === grid[y][x]),
    );
    expect(pixelsIn(boundaryRegion(pageOf(grid), seed, boundary, fill, testBudget()))).toEqual(
      spread([x, y], steps, (u, v) => ![undefined, boundary, fill].includes(grid[v]?.[u])),
    );
  }
});

test('a seed off the page fills nothing', () => {
  for (const [x, y] of [
    [-1, 0],
    [2, 0],
    [0, -1],
    [0, 1],
  ]) {
    const seed = { x, y, connectivity: 8 };
    expect(floodRegion(pageOf([[0, 0]]), seed, testBudget()).count).toBe(0);
    expect(boundaryRegion(pageOf([[0, 0]]), seed, 1, 2, testBudget()).count).toBe(0);
  }
});

/** One corridor that winds up and down the page. */
function* serpentine() {
  for (let y = 0; y < 500; y++) {
    yield Int32Array.from({ length: 1000 }, (_, x) => (x % 2 === 0 || y === (x % 4 === 1 ? 499 : 0) ? 0 : 1));
  }
}

test('a corridor of a quarter of a million runs is followed without recursion', () => {
  const region = floodRegion(serpentine, { x: 0, y: 0, connectivity: 4 }, testBudget());
  expect(region.count).toBe(500 * 500 - 250 - 249);
});

test('a fill is held to the limits', () => {
  const seed = { x: 0, y: 0, connectivity: 4 };
  expect(() => floodRegion(serpentine, seed, testBudget({ work: 1e5 }))).toThrow('time');
  expect(() => floodRegion(serpentine, seed, testBudget({ bytes: 1e5 }))).toThrow('memory');
});

test('rows below the region are not read', () => {
  let read = 0;
  function* page() {
    for (read = 1; read < 100; read++) yield Int32Array.of(read === 5 ? 1 : 0);
  }
  expect(boundaryRegion(page, { x: 0, y: 1, connectivity: 4 }, 1, 2, testBudget()).count).toBe(4);
  expect(read).toBe(5);
});
