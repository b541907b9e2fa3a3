import {
  centreOf,
  FRACTION_BITS,
  GUARD_HIGH,
  GUARD_LOW,
  NO_INTEGERS,
  pixelRightOf,
  PixelRule,
  rowAtOrBelow,
  toFixed,
  windowOf,
  withRoom,
  type Meter,
} from './grid.js';

/** Stands in for both coordinates of a vertex, between contours. */
export const PEN_UP = -0x4000_0000;

/**
 * Closed polygons, as the x, y pairs in `points[start..end)`, in fixed point. Each contour repeats its first vertex
 * and is followed by PEN_UP. A segment is known by the index of its first vertex.
 */
export interface Shape {
  points: Int32Array;
  start: number;
  end: number;
}

const inGuard = (v: number): boolean => v >= GUARD_LOW && v <= GUARD_HIGH;

/** Brings NaN inside too. */
const clampToGuard = (v: number): number => (v >= GUARD_LOW ? Math.min(v, GUARD_HIGH) : GUARD_LOW);

/** Appends shapes to one growing array, from polygons in pixels at any distance from the page. */
export class ShapeBuilder implements Shape {
  points = NO_INTEGERS;
  start = 0;
  end = 0;
  /** The pixels that the shape can paint under any rule. */
  readonly bounds = windowOf();
  private rule = PixelRule.Center;
  private contour = -1;
  private firstX = 0.5;
  private firstY = 0.5;
  private lastX = 0.5;
  private lastY = 0.5;
  private lastInGuard = true;

  constructor(private readonly meter: Meter) {}

  begin(rule: PixelRule): void {
    this.rule = rule;
    this.start = this.end;
    this.contour = -1;
    this.bounds.left = this.bounds.top = GUARD_HIGH;
    this.bounds.right = this.bounds.bottom = GUARD_LOW;
  }

  /** Forgets the shape since `begin`. */
  discard(): void {
    this.end = this.start;
  }

  moveTo(x: number, y: number): void {
    this.close();
    this.contour = this.end;
    this.firstX = this.lastX = x;
    this.firstY = this.lastY = y;
    this.lastInGuard = inGuard(x) && inGuard(y);
    this.addClamped(x, y);
  }

  lineTo(x: number, y: number): void {
    const inside = inGuard(x) && inGuard(y);
    if (inside && this.lastInGuard) this.append(toFixed(x), toFixed(y));
    else this.addFarSegment(this.lastX, this.lastY, x, y);
    this.lastX = x;
    this.lastY = y;
    this.lastInGuard = inside;
  }

  /** Carries the contour on through the x, y pairs in `coords[0..end)`, or begins one with them. */
  extend(coords: Float64Array, end: number): void {
    let at = 0;
    if (this.contour < 0) this.moveTo(coords[at++], coords[at++]);
    const points = (this.points = withRoom(this.points, this.end + end, this.meter));
    let to = this.end;
    for (; this.lastInGuard && at < end && inGuard(coords[at]) && inGuard(coords[at + 1]); at += 2) {
      points[to++] = toFixed(coords[at]);
      points[to++] = toFixed(coords[at + 1]);
    }
    if (to > this.end) {
      this.end = to;
      this.lastX = coords[at - 2];
      this.lastY = coords[at - 1];
    }
    for (; at < end; at += 2) this.lineTo(coords[at], coords[at + 1]);
  }

  close(): void {
    const first = this.contour;
    if (first < 0) return;
    if (this.lastX !== this.firstX || this.lastY !== this.firstY) this.lineTo(this.firstX, this.firstY);
    this.contour = -1;
    const { points, end, bounds } = this;
    let left = points[first];
    let top = points[first + 1];
    let right = left;
    let bottom = top;
    for (let at = first + 2; at < end; at += 2) {
      left = Math.min(left, points[at]);
      right = Math.max(right, points[at]);
      top = Math.min(top, points[at + 1]);
      bottom = Math.max(bottom, points[at + 1]);
    }
    if (left === right && top === bottom) {
      this.end = first;
      return;
    }
    const isSpeck = pixelRightOf(left) === pixelRightOf(right) && rowAtOrBelow(top) === rowAtOrBelow(bottom);
    if (isSpeck && this.rule === PixelRule.Dropout) {
      // It crosses no centre line, so dropout control would miss it. A hair across its row's centre stands in.
      const x = (left + right) >> 1;
      const y = centreOf((top + bottom - 2) >> (FRACTION_BITS + 1));
      this.end = first;
      this.append(x, y);
      this.append(x, y + 1);
      this.append(x, y);
    }
    this.append(PEN_UP, PEN_UP);
    bounds.left = Math.min(bounds.left, left >> FRACTION_BITS);
    bounds.top = Math.min(bounds.top, (top - 1) >> FRACTION_BITS);
    bounds.right = Math.max(bounds.right, (right >> FRACTION_BITS) + 1);
    bounds.bottom = Math.max(bounds.bottom, (bottom >> FRACTION_BITS) + 1);
  }

  /** Adds two integers as they are. */
  append(x: number, y: number): void {
    if (this.end + 2 > this.points.length) this.points = withRoom(this.points, this.end + 2, this.meter);
    this.points[this.end++] = x;
    this.points[this.end++] = y;
  }

  private addClamped(x: number, y: number): void {
    this.append(toFixed(clampToGuard(x)), toFixed(clampToGuard(y)));
  }

  /**
   * Cuts a segment where it crosses the guard lines, and presses the outer pieces flat against them, which changes no
   * winding count inside. Cuts are computed from the upper end, so an edge that two shapes share is cut alike in both.
   */
  private addFarSegment(x0: number, y0: number, x1: number, y1: number): void {
    const down = y0 < y1 || (y0 === y1 && x0 < x1);
    const [ax, ay, bx, by] = down ? [x0, y0, x1, y1] : [x1, y1, x0, y0];
    const cuts: [x: number, y: number][] = [];
    for (const guard of [GUARD_LOW, GUARD_HIGH]) {
      if (ax < guard !== bx < guard) cuts.push([guard, ay + ((guard - ax) * (by - ay)) / (bx - ax)]);
      if (ay < guard !== by < guard) cuts.push([ax + ((guard - ay) * (bx - ax)) / (by - ay), guard]);
    }
    cuts.sort((p, q) => (p[0] - q[0]) * Math.sign(x1 - x0) + (p[1] - q[1]) * Math.sign(y1 - y0));
    for (const [x, y] of cuts) this.addClamped(x, y);
    this.addClamped(x1, y1);
  }
}
