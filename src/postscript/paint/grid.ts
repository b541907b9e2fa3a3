import { clamp } from './entries.js';

/**
 * Multilinear interpolation in a grid of points with `outputs` values each. Points are numbered with the first
 * dimension varying fastest, and `position` is held to the grid.
 */
export function interpolateGrid(
  sizes: readonly number[],
  position: readonly number[],
  outputs: number,
  valueAt: (point: number, output: number) => number,
): number[] {
  const sums = new Array<number>(outputs).fill(0);
  const gather = (dimension: number, point: number, weight: number): void => {
    if (dimension < 0) {
      for (let i = 0; i < outputs; i++) sums[i] += weight * valueAt(point, i);
      return;
    }
    const place = clamp(position[dimension], 0, sizes[dimension] - 1);
    const share = place % 1;
    const below = point * sizes[dimension] + Math.floor(place);
    gather(dimension - 1, below, weight * (1 - share));
    if (share > 0) gather(dimension - 1, below + 1, weight * share);
  };
  gather(sizes.length - 1, 0, 1);
  return sums;
}
