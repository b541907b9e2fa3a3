/**
 * The outline of a stroked polyline, to be filled by nonzero winding.
 *
 * The pen is the unit circle seen through a matrix, and all angles and lengths here are in the pen's own space, where
 * it is round. The outline goes up one side and back down the other. On the inside of a corner it passes through the
 * vertex, which makes it the sum of a rectangle for each segment and a wedge for each join, all wound the same way:
 * no overlap can cancel into a hole.
 */
import type { Matrix } from './matrix.js';
import type { Polyline } from './polyline.js';

/** The first three are numbered as in PostScript; HP-GL/2 has the rest. */
export const enum LineCap {
  Butt,
  Round,
  Square,
  Triangle,
}

export const enum LineJoin {
  Miter,
  Round,
  Bevel,
  Triangle,
  None,
}

export interface Pen {
  /** From the pen's space to device space, and back. */
  readonly shape: Matrix;
  readonly inverse: Matrix;
  /** Its greatest radius in pixels. */
  readonly radius: number;
  readonly cap: LineCap;
  readonly join: LineJoin;
  readonly miterLimit: number;
}

/** Takes closed polygons in pieces, each the x, y pairs in `coords[0..end)`. */
export interface PolygonSink {
  extend(coords: Float64Array, end: number): void;
  close(): void;
}

const MOST_ARC_STEPS = 512;

/** Points are passed on in batches, because a call for each would box its coordinates. */
const batch = new Float64Array(1024);

/** For each segment: its unit direction and its length. Shared, since outlining never nests. */
let directionX = new Float64Array(64);
let directionY = new Float64Array(64);
let lengths = new Float64Array(64);

export class Outliner {
  /** The shortest line so far, in pixels at least. */
  shortest = Infinity;
  private readonly arcStep: number;
  /** A round join whose cosine is above this is within tolerance of a miter. */
  private readonly gentleTurn: number;
  private readonly sharpestMiter: number;
  private batched = 0;
  /** The vertex that `emit` measures from. */
  private x = 0.5;
  private y = 0.5;

  constructor(
    private readonly pen: Pen,
    tolerance: number,
    private readonly sink: PolygonSink,
  ) {
    const sag = Math.min(tolerance / pen.radius, 0.25);
    this.arcStep = Math.max(2 * Math.acos(1 - sag), Math.PI / MOST_ARC_STEPS);
    this.gentleTurn = 2 / (1 + sag) ** 2 - 1;
    this.sharpestMiter = 2 / pen.miterLimit ** 2 - 1;
  }

  outline(line: Polyline): void {
    const { count, segments, closed } = line;
    if (count === 1) return this.dot(line);
    this.measure(line);
    const last = segments - 1;
    if (closed) this.corner(line, 0, last, 0, 1);
    for (let i = 1; i < segments; i++) this.corner(line, i, i - 1, i, 1);
    if (closed) this.finish();
    else this.cap(line, count - 1, directionX[last], directionY[last]);
    for (let i = last; i > 0; i--) this.corner(line, i, i, i - 1, -1);
    if (closed) this.corner(line, 0, 0, last, -1);
    else this.cap(line, 0, -directionX[0], -directionY[0]);
    this.finish();
  }

  private measure({ x, y, count, segments }: Polyline): void {
    if (segments > lengths.length) {
      directionX = new Float64Array(2 * segments);
      directionY = new Float64Array(2 * segments);
      lengths = new Float64Array(2 * segments);
    }
    const m = this.pen.inverse;
    let extent = 0;
    for (let i = 0; i < segments; i++) {
      const next = i + 1 === count ? 0 : i + 1;
      const dx = x[next] - x[i];
      const dy = y[next] - y[i];
      const u = m[0] * dx + m[2] * dy;
      const v = m[1] * dx + m[3] * dy;
      const length = Math.sqrt(u * u + v * v);
      directionX[i] = u / length;
      directionY[i] = v / length;
      lengths[i] = length;
      extent += Math.max(Math.abs(dx), Math.abs(dy));
    }
    this.shortest = Math.min(this.shortest, extent);
  }

  /** A line of no length has only its caps, and those that are not round need a direction. */
  private dot(line: Polyline): void {
    const { inverse: m, cap } = this.pen;
    const u = m[0] * line.headingX + m[2] * line.headingY;
    const v = m[1] * line.headingX + m[3] * line.headingY;
    const length = Math.hypot(u, v);
    if (cap === LineCap.Butt || (length === 0 && cap !== LineCap.Round)) return;
    const [tx, ty] = length === 0 ? [1, 0] : [u / length, v / length];
    this.cap(line, 0, tx, ty);
    this.cap(line, 0, -tx, -ty);
    this.finish();
  }

  /** Goes round the end of a line that arrives along (tx, ty). The side being traced is always at (ty, -tx). */
  private cap(line: Polyline, vertex: number, tx: number, ty: number): void {
    this.x = line.x[vertex];
    this.y = line.y[vertex];
    const { cap } = this.pen;
    const reach = cap === LineCap.Square ? 1 : 0;
    this.emit(ty + reach * tx, reach * ty - tx);
    if (cap === LineCap.Round) this.arc(ty, -tx, Math.PI);
    else if (cap === LineCap.Triangle) this.emit(tx, ty);
    this.emit(reach * tx - ty, tx + reach * ty);
  }

  /** Passes a vertex between two segments, forwards if `sense` is 1 and backwards if -1. */
  private corner(line: Polyline, vertex: number, from: number, to: number, sense: number): void {
    this.x = line.x[vertex];
    this.y = line.y[vertex];
    const ax = sense * directionY[from];
    const ay = -sense * directionX[from];
    const bx = sense * directionY[to];
    const by = -sense * directionX[to];
    const sin = ax * by - ay * bx;
    const cos = ax * bx + ay * by;
    const join = line.smooth[vertex] ? LineJoin.Round : this.pen.join;
    const inner = sin < 0;
    // On the inside the two edges may simply meet, if that takes no more than half of either.
    const meets = inner
      ? -2 * sin <= (1 + cos) * (lengths[from] < lengths[to] ? lengths[from] : lengths[to]) && cos > -0.9
      : cos > (join === LineJoin.Miter ? this.sharpestMiter : join === LineJoin.Round ? this.gentleTurn : 0.99999);
    if (meets) return this.emit((ax + bx) / (1 + cos), (ay + by) / (1 + cos));
    this.emit(ax, ay);
    if (inner || join === LineJoin.None) this.emit(0, 0);
    else if (join === LineJoin.Round) this.arc(ax, ay, Math.atan2(Math.abs(sin), cos));
    else if (join === LineJoin.Triangle) {
      const chord = Math.hypot(bx - ax, by - ay);
      this.emit((by - ay) / chord, (ax - bx) / chord);
    }
    this.emit(bx, by);
  }

  /** The points strictly inside an arc of the pen that starts at (u, v). */
  private arc(u: number, v: number, angle: number): void {
    const steps = Math.ceil(angle / this.arcStep);
    const cos = Math.cos(angle / steps);
    const sin = Math.sin(angle / steps);
    for (let i = 1; i < steps; i++) {
      const turned = u * cos - v * sin;
      v = u * sin + v * cos;
      u = turned;
      this.emit(u, v);
    }
  }

  private emit(u: number, v: number): void {
    const m = this.pen.shape;
    if (this.batched === batch.length) this.flush();
    batch[this.batched++] = this.x + m[0] * u + m[2] * v;
    batch[this.batched++] = this.y + m[1] * u + m[3] * v;
  }

  private flush(): void {
    this.sink.extend(batch, this.batched);
    this.batched = 0;
  }

  private finish(): void {
    this.flush();
    this.sink.close();
  }
}
