/** One flattened subpath, or one dash of it, in device space. No vertex repeats the one before. */
export class Polyline {
  x = new Float64Array(64);
  y = new Float64Array(64);
  /** 1 where the vertex lies inside a curve, and so takes no join. */
  smooth = new Uint8Array(64);
  count = 0;
  /** Whether a last segment runs back to the first vertex. */
  closed = false;
  /** The direction of a dash of no length. Both are zero for a lone point. */
  headingX = 0.5;
  headingY = 0.5;

  get segments(): number {
    return this.closed ? this.count : this.count - 1;
  }

  start(x: number, y: number, headingX = 0, headingY = 0): void {
    this.x[0] = x;
    this.y[0] = y;
    this.smooth[0] = 0;
    this.count = 1;
    this.closed = false;
    this.headingX = headingX;
    this.headingY = headingY;
  }

  add(x: number, y: number, smooth: boolean): void {
    const at = this.count;
    if (this.isAt(at - 1, x, y)) {
      if (!smooth) this.smooth[at - 1] = 0;
      return;
    }
    if (at === this.x.length) this.grow();
    this.x[at] = x;
    this.y[at] = y;
    this.smooth[at] = smooth ? 1 : 0;
    this.count++;
  }

  close(): void {
    while (this.count > 1 && this.isAt(this.count - 1, this.x[0], this.y[0])) this.count--;
    this.closed = this.count > 1;
  }

  /** A shorter segment than this is rounding error, and its direction would throw a join off. */
  private isAt(i: number, x: number, y: number): boolean {
    return Math.abs(x - this.x[i]) + Math.abs(y - this.y[i]) < 1 / 1024;
  }

  private grow(): void {
    const { x, y, smooth } = this;
    (this.x = new Float64Array(2 * x.length)).set(x);
    (this.y = new Float64Array(2 * x.length)).set(y);
    (this.smooth = new Uint8Array(2 * x.length)).set(smooth);
  }
}
