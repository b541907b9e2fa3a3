import type { Budget } from '../common/budget.js';
import type { Matrix } from './matrix.js';
import { Polyline } from './polyline.js';

/** Shared, since dashing never nests: the dash that is being cut, and a closed line's first. */
const dash = new Polyline();
const opening = new Polyline();

/** Cuts polylines into dashes, measured in user space. */
export class Dasher {
  private dashes = 0;

  /** `lengths` are not negative and not all zero. */
  constructor(
    private readonly lengths: readonly number[],
    private readonly offset: number,
    private readonly toUser: Matrix,
    private readonly budget: Budget,
  ) {}

  cut(line: Polyline, emit: (piece: Polyline) => void): void {
    const { lengths, toUser: m } = this;
    let [index, left] = this.phase();
    if (line.count === 1) {
      if (index % 2 === 0) emit(line);
      return;
    }
    // On a closed line the first dash waits, since the last one may run into it.
    let piece = line.closed && index % 2 === 0 ? opening : dash;
    opening.count = 0;
    piece.start(line.x[0], line.y[0], line.x[1] - line.x[0], line.y[1] - line.y[0]);
    for (let i = 0; i < line.segments; i++) {
      const next = (i + 1) % line.count;
      const dx = line.x[next] - line.x[i];
      const dy = line.y[next] - line.y[i];
      const length = Math.hypot(m[0] * dx + m[2] * dy, m[1] * dx + m[3] * dy);
      // A dot that falls on the very end of an open line is still drawn.
      const reach = length * (i === line.segments - 1 && !line.closed ? 1 + 1e-7 : 1);
      const endsInDot = (): boolean => left <= reach && lengths[(index + (index % 2)) % lengths.length] === 0;
      while (left < length || endsInDot()) {
        const x = line.x[i] + (dx * left) / length;
        const y = line.y[i] + (dy * left) / length;
        if (index % 2 === 0) {
          piece.add(x, y, false);
          if (piece !== opening) emit(piece);
          piece = dash;
        } else piece.start(x, y, dx, dy);
        left += lengths[++index % lengths.length];
        this.budget.spend(4);
        this.budget.check('pathSegments', ++this.dashes, 'dashes in one path');
      }
      left -= length;
      if (index % 2 === 0) piece.add(line.x[next], line.y[next], line.smooth[next] === 1);
    }
    if (piece === opening) return emit(line);
    if (index % 2 === 0) {
      for (let i = 0; i < opening.count; i++) piece.add(opening.x[i], opening.y[i], opening.smooth[i] === 1);
      emit(piece);
    } else if (opening.count > 0) emit(opening);
  }

  /** The element that each subpath starts in (even ones are drawn), and how much of it is left. */
  private phase(): [index: number, left: number] {
    const { lengths } = this;
    this.budget.spend(lengths.length);
    const period = 2 * lengths.reduce((sum, length) => sum + length, 0);
    let into = (this.offset % period) + (this.offset < 0 ? period : 0);
    let index = 0;
    while (into > 0 && into >= lengths[index % lengths.length] && index < 2 * lengths.length) {
      into -= lengths[index++ % lengths.length];
    }
    return [index, lengths[index % lengths.length] - into];
  }
}
