/** An affine map in PostScript's order: x' = a x + c y + tx, y' = b x + d y + ty. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, tx: number, ty: number];

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** An upright rectangle with left <= right and top <= bottom. As pixels, right and bottom are afterlast. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

export const scaling = (x: number, y: number): Matrix => [x, 0, 0, y, 0, 0];

const QUARTER_SINES = [0, 1, 0, -1];

/** Exact at multiples of 90 degrees, so that turned pages stay upright. */
export function sinDegrees(degrees: number): number {
  const angle = degrees % 360;
  return angle % 90 === 0 ? QUARTER_SINES[(angle / 90) & 3] : Math.sin((angle * Math.PI) / 180);
}

export const cosDegrees = (degrees: number): number => sinDegrees((degrees % 360) + 90);

export function rotation(degrees: number): Matrix {
  const sin = sinDegrees(degrees);
  const cos = cosDegrees(degrees);
  return [cos, sin, 0 - sin, cos, 0, 0];
}

/** The map that applies `first`, then `second`. */
export function multiply(first: Matrix, second: Matrix): Matrix {
  return [
    first[0] * second[0] + first[1] * second[2],
    first[0] * second[1] + first[1] * second[3],
    first[2] * second[0] + first[3] * second[2],
    first[2] * second[1] + first[3] * second[3],
    first[4] * second[0] + first[5] * second[2] + second[4],
    first[4] * second[1] + first[5] * second[3] + second[5],
  ];
}

/** Undefined for a singular matrix. */
export function invert(m: Matrix): Matrix | undefined {
  const det = m[0] * m[3] - m[1] * m[2];
  if (!Number.isFinite(det) || !Number.isFinite(1 / det)) return undefined;
  return [
    m[3] / det,
    0 - m[1] / det,
    0 - m[2] / det,
    m[0] / det,
    (m[2] * m[5] - m[3] * m[4]) / det,
    (m[1] * m[4] - m[0] * m[5]) / det,
  ];
}

export function transformPoint(m: Matrix, x: number, y: number): Point {
  return { x: m[0] * x + m[2] * y + m[4], y: m[1] * x + m[3] * y + m[5] };
}

export function transformDistance(m: Matrix, x: number, y: number): Point {
  return { x: m[0] * x + m[2] * y, y: m[1] * x + m[3] * y };
}

/** The upright box around the image of `box`. */
export function transformBox(m: Matrix, { left, top, right, bottom }: Box): Box {
  return {
    left: Math.min(m[0] * left, m[0] * right) + Math.min(m[2] * top, m[2] * bottom) + m[4],
    top: Math.min(m[1] * left, m[1] * right) + Math.min(m[3] * top, m[3] * bottom) + m[5],
    right: Math.max(m[0] * left, m[0] * right) + Math.max(m[2] * top, m[2] * bottom) + m[4],
    bottom: Math.max(m[1] * left, m[1] * right) + Math.max(m[3] * top, m[3] * bottom) + m[5],
  };
}

/** Disjoint boxes give a box of no area. */
export function intersectBoxes(a: Box, b: Box): Box {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  return {
    left,
    top,
    right: Math.max(left, Math.min(a.right, b.right)),
    bottom: Math.max(top, Math.min(a.bottom, b.bottom)),
  };
}

export const isEmptyBox = (box: Box): boolean => !(box.left < box.right && box.top < box.bottom);
