import { cosDegrees, sinDegrees, type Box, type Matrix, type Point } from './matrix.js';

export const enum Verb {
  /** One point. */
  Move,
  /** One point. */
  Line,
  /** Two control points and an end point. */
  Curve,
  /** No points. */
  Close,
}

/** Takes a path a segment at a time. */
export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  close(): void;
}

/**
 * Lines and cubic curves. Every subpath starts with a Move: one is supplied for a segment that follows a Close, and
 * of two Moves in a row the last is kept. `lineTo` and `curveTo` need a current point.
 */
export class Path implements PathSink {
  /** Index in `coords` of the current subpath's first point. */
  private start = 0;

  constructor(
    readonly verbs: Verb[] = [],
    /** x, y pairs, in the order of the verbs that use them. */
    readonly coords: number[] = [],
  ) {}

  static rectangle(x: number, y: number, width: number, height: number): Path {
    const path = new Path();
    path.moveTo(x, y);
    path.lineTo(x + width, y);
    path.lineTo(x + width, y + height);
    path.lineTo(x, y + height);
    path.close();
    return path;
  }

  static ofBox(box: Box): Path {
    return Path.rectangle(box.left, box.top, box.right - box.left, box.bottom - box.top);
  }

  get isEmpty(): boolean {
    return this.verbs.length === 0;
  }

  get currentPoint(): Point | undefined {
    if (this.isEmpty) return undefined;
    const at = this.endsWith(Verb.Close) ? this.start : this.coords.length - 2;
    return { x: this.coords[at], y: this.coords[at + 1] };
  }

  moveTo(x: number, y: number): void {
    if (this.endsWith(Verb.Move)) {
      this.coords[this.start] = x;
      this.coords[this.start + 1] = y;
      return;
    }
    this.start = this.coords.length;
    this.verbs.push(Verb.Move);
    this.coords.push(x, y);
  }

  lineTo(x: number, y: number): void {
    this.reopen();
    this.verbs.push(Verb.Line);
    this.coords.push(x, y);
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.reopen();
    this.verbs.push(Verb.Curve);
    this.coords.push(x1, y1, x2, y2, x, y);
  }

  close(): void {
    if (!this.isEmpty && !this.endsWith(Verb.Close)) this.verbs.push(Verb.Close);
  }

  /**
   * Adds an arc of the circle at (x, y), seen through `m`, joined by a line to the current point if there is one.
   * Angles are degrees, and a positive sweep turns from x towards y. It adds a curve for each quarter turn.
   */
  arc(m: Matrix, x: number, y: number, radius: number, from: number, sweep: number): void {
    const mapX = (u: number, v: number): number => m[0] * (x + radius * u) + m[2] * (y + radius * v) + m[4];
    const mapY = (u: number, v: number): number => m[1] * (x + radius * u) + m[3] * (y + radius * v) + m[5];
    let cos = cosDegrees(from);
    let sin = sinDegrees(from);
    if (this.isEmpty) this.moveTo(mapX(cos, sin), mapY(cos, sin));
    else this.lineTo(mapX(cos, sin), mapY(cos, sin));
    const count = Math.ceil(Math.abs(sweep) / 90 - 1e-9);
    const handle = (4 / 3) * Math.tan(((sweep / count) * Math.PI) / 720);
    for (let i = 1; i <= count; i++) {
      const u1 = cos - handle * sin;
      const v1 = sin + handle * cos;
      cos = cosDegrees(from + (sweep * i) / count);
      sin = sinDegrees(from + (sweep * i) / count);
      const u2 = cos + handle * sin;
      const v2 = sin - handle * cos;
      this.curveTo(mapX(u1, v1), mapY(u1, v1), mapX(u2, v2), mapY(u2, v2), mapX(cos, sin), mapY(cos, sin));
    }
  }

  /** Plays the path into `sink`, through `m` if given. */
  replay(sink: PathSink, m?: Matrix): void {
    const c = m ? transformCoords(this.coords, m) : this.coords;
    let at = 0;
    for (const verb of this.verbs) {
      if (verb === Verb.Close) sink.close();
      else if (verb === Verb.Curve) sink.curveTo(c[at++], c[at++], c[at++], c[at++], c[at++], c[at++]);
      else if (verb === Verb.Line) sink.lineTo(c[at++], c[at++]);
      else sink.moveTo(c[at++], c[at++]);
    }
  }

  /** A copy, through `m` if given. */
  copy(m?: Matrix): Path {
    const path = new Path(this.verbs.slice(), m ? transformCoords(this.coords, m) : this.coords.slice());
    path.start = this.start;
    return path;
  }

  /** The box around all points, control points too. A trailing Move counts only when it is the whole path. */
  bounds(): Box | undefined {
    if (this.isEmpty) return undefined;
    const { coords } = this;
    const end = this.endsWith(Verb.Move) && this.start > 0 ? this.start : coords.length;
    let left = coords[0];
    let top = coords[1];
    let right = left;
    let bottom = top;
    for (let at = 2; at < end; at += 2) {
      left = Math.min(left, coords[at]);
      right = Math.max(right, coords[at]);
      top = Math.min(top, coords[at + 1]);
      bottom = Math.max(bottom, coords[at + 1]);
    }
    return { left, top, right, bottom };
  }

  /** The path's box, if the path is one upright rectangle. */
  asRectangle(): Box | undefined {
    const { verbs, coords: c } = this;
    let lines = 0;
    while (lines < 5 && verbs[lines + 1] === Verb.Line) lines++;
    if (lines !== 3 && !(lines === 4 && same(c, 8, 0) && same(c, 9, 1))) return undefined;
    for (let i = lines + 1; i < verbs.length; i++)
      if (verbs[i] === Verb.Line || verbs[i] === Verb.Curve) return undefined;
    const acrossFirst = same(c, 1, 3) && same(c, 2, 4) && same(c, 5, 7) && same(c, 6, 0);
    const upFirst = same(c, 0, 2) && same(c, 3, 5) && same(c, 4, 6) && same(c, 7, 1);
    return acrossFirst || upFirst ? this.bounds() : undefined;
  }

  private endsWith(verb: Verb): boolean {
    return this.verbs.length > 0 && this.verbs[this.verbs.length - 1] === verb;
  }

  private reopen(): void {
    if (this.endsWith(Verb.Close)) this.moveTo(this.coords[this.start], this.coords[this.start + 1]);
  }
}

/** A rectangle drawn by relative lines comes back to its start only within rounding error. */
const ROUNDING = 1e-9;

const same = (coords: readonly number[], i: number, j: number): boolean => Math.abs(coords[i] - coords[j]) < ROUNDING;

function transformCoords(coords: readonly number[], m: Matrix): number[] {
  const out = coords.slice();
  for (let at = 0; at < coords.length; at += 2) {
    out[at] = m[0] * coords[at] + m[2] * coords[at + 1] + m[4];
    out[at + 1] = m[1] * coords[at] + m[3] * coords[at + 1] + m[5];
  }
  return out;
}
