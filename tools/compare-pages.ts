/**
 * A comparison of two renderings of a page that forgives the pixel rule, font hinting and halftone phase. Each picture
 * is searched for colours that the other has nowhere nearby, and a page differs when such pixels gather in a patch.
 */
import { PNG } from 'pngjs';

/** How far away, in pixels, the same colour may be found. */
const REACH = 2;
/** How many levels a channel may stray outside the range that is found within reach. */
const SLACK = 40;
/** A page differs if any square of this side has more than so many stray pixels. */
const PATCH_SIDE = 24;
const MOST_IN_PATCH = 30;
/** Sizes are rounded differently. */
const SIZE_SLACK = 2;

const PAPER = 255;

interface Difference {
  readonly reason: string;
  /** The expected page, the actual one, and the stray pixels in red, side by side. */
  readonly picture?: PNG;
}

const levelAt = ({ width, height, data }: PNG, x: number, y: number, channel: number): number =>
  x >= 0 && y >= 0 && x < width && y < height ? data[4 * (y * width + x) + channel] : PAPER;

function strays(page: PNG, other: PNG, x: number, y: number): boolean {
  for (let channel = 0; channel < 3; channel++) {
    const level = levelAt(page, x, y, channel);
    let [darker, lighter] = [false, false];
    const look = (u: number, v: number): boolean => {
      const found = levelAt(other, u, v, channel);
      darker ||= found <= level + SLACK;
      lighter ||= found >= level - SLACK;
      return darker && lighter;
    };
    let met = look(x, y);
    for (let v = y - REACH; !met && v <= y + REACH; v++)
      for (let u = x - REACH; !met && u <= x + REACH; u++) met = look(u, v);
    if (!met) return true;
  }
  return false;
}

function sideBySide(expected: PNG, actual: PNG, width: number, height: number, stray: readonly number[]): PNG {
  const picture = new PNG({ width: 3 * width, height });
  [expected, actual, expected].forEach((page, i) => PNG.bitblt(page, picture, 0, 0, width, height, i * width, 0));
  const inThird = (pixel: number): number => 4 * (Math.floor(pixel / width) * 3 * width + 2 * width + (pixel % width));
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let at = inThird(pixel), end = at + 3; at < end; at++) picture.data[at] = 192 + (picture.data[at] >> 2);
  }
  for (const pixel of stray) picture.data.set([255, 0, 0], inThird(pixel));
  return picture;
}

/** Undefined if the pages match. */
export function comparePages(expected: PNG, actual: PNG): Difference | undefined {
  if (Math.abs(expected.width - actual.width) > SIZE_SLACK || Math.abs(expected.height - actual.height) > SIZE_SLACK) {
    return { reason: `${actual.width}x${actual.height} pixels, not ${expected.width}x${expected.height}` };
  }
  const width = Math.min(expected.width, actual.width);
  const height = Math.min(expected.height, actual.height);
  const columns = Math.ceil(width / PATCH_SIDE);
  const patches = new Int32Array(columns * Math.ceil(height / PATCH_SIDE));
  const stray: number[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const same =
        expected.data.readInt32LE(4 * (y * expected.width + x)) === actual.data.readInt32LE(4 * (y * actual.width + x));
      if (same || !(strays(expected, actual, x, y) || strays(actual, expected, x, y))) continue;
      stray.push(y * width + x);
      patches[Math.floor(y / PATCH_SIDE) * columns + Math.floor(x / PATCH_SIDE)]++;
    }
  }
  const worst = patches.reduce((best, count, i) => (count > patches[best] ? i : best), 0);
  if (patches[worst] <= MOST_IN_PATCH) return undefined;
  const place = `${(worst % columns) * PATCH_SIDE},${Math.floor(worst / columns) * PATCH_SIDE}`;
  return {
    reason: `${stray.length} stray pixels, ${patches[worst]} of them near ${place}`,
    picture: sideBySide(expected, actual, width, height, stray),
  };
}
