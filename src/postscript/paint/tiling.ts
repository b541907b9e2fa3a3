/** Tiling patterns. The cell is drawn once, with its corner on a pixel's, and the engine repeats it. */
import { FillRule, type Canvas } from '../../graphics/canvas.js';
import { clipToPath } from '../../graphics/clip.js';
import type { Color } from '../../graphics/color.js';
import {
  intersectBoxes,
  invert,
  isEmptyBox,
  multiply,
  transformBox,
  transformDistance,
  translation,
  type Box,
  type Matrix,
  type Point,
} from '../../graphics/matrix.js';
import type { TilePaint } from '../../graphics/paint.js';
import { Path } from '../../graphics/path.js';
import type { PsDict } from '../dictionary.js';
import { fail } from '../errors.js';
import type { GraphicsState } from '../graphics-state.js';
import type { Machine } from '../machine.js';
import type { PsArray } from '../objects.js';
import { asNumber, asProcedure } from '../operands.js';
import { lockColor, resetColor } from './color-state.js';
import { asBox, choice, required } from './entries.js';
import type { Pattern } from './pattern.js';

/** The TilingType whose spacing is exact on average. */
const NO_DISTORTION = 2;
/** Rounding errors, in pixels. */
const CRUMB = 1e-3;

type Steps = readonly [Point, Point];

interface Layout {
  /** From pattern space to device space, for the cell at the origin. */
  readonly matrix: Matrix;
  readonly steps: Steps;
}

/**
 * Upright cells that abut are stretched to whole pixels, so that no seam shows. For constant spacing the steps are
 * stretched with them. All other cells keep their size and their exact steps.
 */
function layOut(matrix: Matrix, box: Box, xStep: number, yStep: number, tilingType: number): Layout {
  const stepsUnder = (m: Matrix): Steps => [transformDistance(m, xStep, 0), transformDistance(m, 0, yStep)];
  const steps = stepsUnder(matrix);
  const [u, v] = steps;
  const [across, down] = Math.abs(u.x) > Math.abs(u.y) ? [u, v] : [v, u];
  const { left, top, right, bottom } = transformBox(matrix, box);
  const [width, height] = [right - left, bottom - top];
  const [xPeriod, yPeriod] = [Math.abs(across.x), Math.abs(down.y)];
  const upright = Math.abs(across.y) < CRUMB && Math.abs(down.x) < CRUMB;
  if (!upright || Math.abs(xPeriod - width) >= 0.5 || Math.abs(yPeriod - height) >= 0.5) return { matrix, steps };
  const exact = tilingType === NO_DISTORTION;
  const whole = (size: number, period: number): number =>
    Math.max(1, exact ? Math.ceil(period - CRUMB) : Math.round(size));
  const [x, y] = [whole(width, xPeriod), whole(height, yPeriod)];
  const [a, b, c, d, tx, ty] = matrix;
  const stretched: Matrix = [(a * x) / xPeriod, (b * y) / yPeriod, (c * x) / xPeriod, (d * y) / yPeriod, tx, ty];
  const wholeSteps: Steps = [
    { x, y: 0 },
    { x: 0, y },
  ];
  return { matrix: stretched, steps: exact && xPeriod >= 1 && yPeriod >= 1 ? steps : wholeSteps };
}

/** The part of the cell at `box` that any copy shows on the canvas. */
function shownPart(box: Box, [u, v]: Steps, { width, height }: Canvas): Box {
  const lattice: Matrix = [u.x, u.y, v.x, v.y, 0, 0];
  const toLattice = invert(lattice);
  if (!toLattice) return box;
  const reach = { left: -box.right, top: -box.bottom, right: width - box.left, bottom: height - box.top };
  const { left, top, right, bottom } = transformBox(toLattice, reach);
  const copies = { left: Math.ceil(left), top: Math.ceil(top), right: Math.floor(right), bottom: Math.floor(bottom) };
  const shifts = transformBox(lattice, copies);
  const seen = { left: -shifts.right, top: -shifts.bottom, right: width - shifts.left, bottom: height - shifts.top };
  const crop = (edge: number, from: number): number => from + Math.floor(edge - from) - 1;
  return intersectBoxes(box, {
    left: crop(seen.left, box.left),
    top: crop(seen.top, box.top),
    right: seen.right + 1,
    bottom: seen.bottom + 1,
  });
}

export class TilingPattern implements Pattern {
  readonly colored: boolean;
  private readonly box: Box;
  private readonly procedure: PsArray;
  private readonly layout: Layout;
  /** A cell that is larger than the canvas is cropped, and serves only the canvas that it was `croppedFor`. */
  private drawn: { readonly tiles: TilePaint | undefined; readonly croppedFor: Canvas | undefined } | undefined;
  private tinted: TilePaint | undefined;

  constructor(
    readonly dict: PsDict,
    matrix: Matrix,
    /** As `makepattern` found it. */
    private readonly state: GraphicsState,
  ) {
    this.colored = choice(dict, 'PaintType', [1, 2]) === 1;
    const tilingType = choice(dict, 'TilingType', [1, 2, 3]);
    this.box = asBox(required(dict, 'BBox'));
    const [xStep, yStep] = ['XStep', 'YStep'].map((key) => asNumber(required(dict, key)));
    if (xStep === 0 || yStep === 0) fail('rangecheck', "a pattern's step cannot be zero");
    this.procedure = asProcedure(required(dict, 'PaintProc'));
    if (!invert(matrix)) fail('undefinedresult', "the pattern's matrix is singular");
    this.layout = layOut(matrix, this.box, xStep, yStep, tilingType);
  }

  /** PaintProc runs now, while the definitions that it needs are surely in reach. */
  prepare(m: Machine): TilePaint | undefined {
    const { canvas } = m.gs.device;
    if (this.drawn && (this.drawn.croppedFor ?? canvas) === canvas) return this.drawn.tiles;
    const whole = transformBox(this.layout.matrix, this.box);
    const large = whole.right - whole.left > canvas.width || whole.bottom - whole.top > canvas.height;
    const tiles = this.draw(m, large ? shownPart(whole, this.layout.steps, canvas) : whole);
    this.drawn = { tiles, croppedFor: large ? canvas : undefined };
    return tiles;
  }

  paint(m: Machine, color: Color): TilePaint | undefined {
    const tiles = this.prepare(m);
    if (!tiles || this.colored) return tiles;
    if (this.tinted?.color !== color || this.tinted.cell !== tiles.cell) this.tinted = { ...tiles, color };
    return this.tinted;
  }

  private draw(m: Machine, part: Box): TilePaint | undefined {
    if (isEmptyBox(part)) return undefined;
    const side = (length: number): number => Math.max(1, length - CRUMB);
    const canvas = m.gs.device.canvas.scratch(side(part.right - part.left), side(part.bottom - part.top));
    const matrix = multiply(this.layout.matrix, translation(-part.left, -part.top));
    const height = m.sp;
    m.graphics.isolated(() => {
      const gs = (m.gs = this.state.copy());
      gs.redirect({ canvas, matrix });
      gs.newPath();
      gs.clip = clipToPath(undefined, Path.ofBox(this.box).copy(matrix), FillRule.NonZero);
      if (!this.colored || gs.color.space.family === 'Pattern') gs.color = resetColor(gs.color);
      if (!this.colored) gs.color = lockColor(gs.color);
      m.push(this.dict);
      m.call(this.procedure);
    });
    // Many a PaintProc leaves its dictionary behind.
    m.sp = Math.min(m.sp, height);
    if (canvas.isBlank) return undefined;
    return {
      kind: 'tiles',
      cell: canvas.displayList(),
      origin: { x: part.left, y: part.top },
      steps: this.layout.steps,
    };
  }
}
