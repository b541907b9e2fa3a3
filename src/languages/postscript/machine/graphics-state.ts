import type { Budget } from '../../../common/budget.js';
import type { Canvas } from '../../../graphics/canvas.js';
import type { Clip } from '../../../graphics/clip.js';
import { TOLERANCE } from '../../../graphics/flatten.js';
import { multiply, type Box, type Matrix } from '../../../graphics/matrix.js';
import { Path } from '../../../graphics/path.js';
import { DEFAULT_STROKE, type StrokeStyle } from '../../../graphics/stroke.js';
import { INITIAL_COLOR, resetColor, type ColorState } from './color-state.js';
import type { PsDict } from './dictionary.js';
import { fail } from './errors.js';
import type { Machine } from './machine.js';
import { GLOBAL, Opaque, type PsArray } from './objects.js';

/** Where marks go: the page, a pattern cell, a glyph or nowhere. */
export interface Device {
  readonly canvas: Canvas;
  /** The default user space. */
  readonly matrix: Matrix;
}

/** Takes what `fill` and `stroke` would paint, for `charpath`. */
export interface Outline {
  readonly path: Path;
  /** Whether a stroke adds its outline, as by `strokepath`, and not its centre line. */
  readonly strokesOutlined: boolean;
}

/** The text operators know more of it. */
export interface CurrentFont {
  readonly dict: PsDict;
}

interface SavedClip {
  readonly clip: Clip | undefined;
  readonly below: SavedClip | undefined;
  readonly depth: number;
}

const NO_PATH = new Path();
const LARGEST_REAL = 3.4e38;

/** Every field holds something immutable, so a copy is shallow. The path is copied when it is first changed. */
export class GraphicsState {
  device: Device;
  ctm: Matrix;
  /** In device space. To change it, use `editPath`, `setPath` or `newPath`. */
  path: Path;
  /** What `setbbox` said of the path, in device space. */
  declaredBounds: Box | undefined;
  clip: Clip | undefined;
  /** By `clipsave`, since the last `gsave`. */
  savedClips: SavedClip | undefined;
  color: ColorState;
  /** Undefined until the job sets one. */
  font: CurrentFont | undefined;
  line: StrokeStyle;
  /** The operand of `setdash`. */
  dashArray: PsArray | undefined;
  /** For flattening, in pixels. */
  tolerance: number;
  outline: Outline | undefined;
  private ownsPath = false;

  constructor(device: Device, from?: GraphicsState) {
    this.device = device;
    this.ctm = from?.ctm ?? device.matrix;
    this.path = from?.path ?? NO_PATH;
    this.declaredBounds = from?.declaredBounds;
    this.clip = from?.clip;
    this.savedClips = undefined;
    this.color = from ? from.color : INITIAL_COLOR;
    this.font = from?.font;
    this.line = from?.line ?? DEFAULT_STROKE;
    this.dashArray = from?.dashArray;
    this.tolerance = from?.tolerance ?? TOLERANCE;
    this.outline = from?.outline;
  }

  get flatness(): number {
    return this.tolerance / TOLERANCE;
  }

  set flatness(flatness: number) {
    this.tolerance = flatness * TOLERANCE;
  }

  copy(): GraphicsState {
    this.ownsPath = false;
    return new GraphicsState(this.device, this);
  }

  /** `initgraphics` */
  reset(): void {
    this.ctm = this.device.matrix;
    this.newPath();
    this.clip = undefined;
    this.color = resetColor(this.color);
    this.line = { ...DEFAULT_STROKE, adjust: this.line.adjust };
    this.dashArray = undefined;
  }

  /** Sends marks to another device, unclipped and in its default user space. */
  redirect(device: Device): void {
    this.device = device;
    this.ctm = device.matrix;
    this.clip = this.savedClips = this.outline = undefined;
  }

  concat(matrix: Matrix): void {
    const ctm = multiply(matrix, this.ctm);
    for (const entry of ctm) if (!(Math.abs(entry) <= LARGEST_REAL)) fail('undefinedresult');
    this.ctm = ctm;
  }

  editPath(budget: Budget): Path {
    if (this.ownsPath) return this.path;
    this.ownsPath = true;
    if (this.path.isEmpty) return (this.path = new Path());
    budget.spend(this.path.verbs.length);
    return (this.path = this.path.copy());
  }

  /** `path` itself is never changed. */
  setPath(path: Path): void {
    this.path = path;
    this.ownsPath = false;
    this.declaredBounds = undefined;
  }

  newPath(): void {
    this.setPath(NO_PATH);
  }
}

/** A state on the graphics state stack. */
export interface SavedState {
  readonly state: GraphicsState;
  /** `grestore` restores a fenced state without popping it. */
  readonly fenced: boolean;
  readonly below: SavedState | undefined;
  readonly depth: number;
}

export class GraphicsStack {
  top: SavedState | undefined = undefined;

  constructor(private readonly m: Machine) {}

  /** `gsave`. With a fence, only `returnTo` pops the state: that is for `save`, and around a job's procedures. */
  push(fenced = false): SavedState {
    const { m } = this;
    const depth = (this.top?.depth ?? 0) + 1;
    m.budget.check('stackDepth', depth, 'graphics state stack');
    this.top = { state: m.gs, fenced, below: this.top, depth };
    m.gs = m.gs.copy();
    return this.top;
  }

  /** `grestore` */
  pop(): void {
    const { top } = this;
    if (top?.fenced) this.m.gs = top.state.copy();
    else if (top) this.returnTo(top);
  }

  /** `grestoreall` */
  popAll(): void {
    while (this.top && !this.top.fenced) this.pop();
    this.pop();
  }

  /** Makes current again the very state that `push` saved, whatever has been pushed since. */
  returnTo({ state, below }: SavedState): void {
    this.m.gs = state;
    this.top = below;
  }

  /** Runs `work` on a copy of the graphics state, and then comes back to the original. */
  isolated<T>(work: () => T): T {
    const saved = this.push(true);
    try {
      return work();
    } finally {
      this.returnTo(saved);
    }
  }
}

export class GStateObject extends Opaque {
  constructor(
    public state: GraphicsState,
    birth: number,
  ) {
    super('gstatetype', birth);
  }

  assign(m: Machine, state: GraphicsState): void {
    const before = this.state;
    if (this.birth !== GLOBAL && this.birth !== m.vm.serial) m.vm.onRestore(() => (this.state = before));
    this.state = state.copy();
  }
}
