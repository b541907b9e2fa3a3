/** Shadings, painted by themselves or used as patterns. The meshes are in mesh.ts. */
import { COMPONENTS, storeColor, type Color } from '../../color/device.js';
import { clamp } from '../../color/math/ranges.js';
import type { ColorSpace } from '../../color/space.js';
import { misdescribed } from '../../common/description-error.js';
import { FillRule, type Canvas } from '../canvas.js';
import { clipToPath, type Clip } from '../clip.js';
import { blankImage } from '../images/pixels.js';
import { intersectBoxes, invert, isEmptyBox, multiply, transformBox, type Box, type Matrix } from '../matrix.js';
import type { GradientPaint, Paint } from '../paint.js';
import { Path } from '../path.js';
import type { ShadingColors } from './colors.js';

/** A blend has about one step for each pixel of its length, within these bounds. */
const FEWEST_STEPS = 64;
const MOST_STEPS = 4096;
/** Each way, for a function of x and y. */
const MOST_SAMPLES = 512;

/** The part of a shading that depends on its type. Matrices are from the shading's space to device space. */
export interface Figure {
  draw(canvas: Canvas, matrix: Matrix, clip: Clip | undefined): void;
  /** For a figure that is one paint all over. Undefined leaves no mark. */
  readonly asPaint?: (matrix: Matrix) => Paint | undefined;
}

export interface Shading {
  readonly figure: Figure;
  readonly space: ColorSpace;
  readonly box: Box | undefined;
  readonly background: Color | undefined;
}

const NOTHING: Figure = { draw: () => undefined, asPaint: () => undefined };

const UNIT_SQUARE: Box = { left: 0, top: 0, right: 1, bottom: 1 };

/** The part of the unit square to sample. Where all of it cannot be sampled finely, that is only what shows. */
function sampledPart(unit: Matrix, { printable }: Canvas, clip: Clip | undefined): Box {
  const toUnit = invert(unit);
  if (!toUnit || Math.max(Math.hypot(unit[0], unit[1]), Math.hypot(unit[2], unit[3])) <= MOST_SAMPLES)
    return UNIT_SQUARE;
  const { left, top, right, bottom } = intersectBoxes(printable, clip?.bounds ?? printable);
  const shown = { left: left - 1, top: top - 1, right: right + 1, bottom: bottom + 1 };
  return intersectBoxes(UNIT_SQUARE, transformBox(toUnit, shown));
}

/** Type 1: the function is sampled into an image. */
export function fieldFigure([u0, u1, v0, v1]: readonly number[], toShading: Matrix, colors: ShadingColors): Figure {
  const whole: Matrix = [u1 - u0, 0, 0, v1 - v0, u0, v0];
  const draw: Figure['draw'] = (canvas, matrix, clip) => {
    const part = sampledPart(multiply(multiply(whole, toShading), matrix), canvas, clip);
    if (isEmptyBox(part)) return;
    const domain = multiply([part.right - part.left, 0, 0, part.bottom - part.top, part.left, part.top], whole);
    const [, , , , x0, y0] = domain;
    const unit = multiply(multiply(domain, toShading), matrix);
    const samples = (x: number, y: number): number => Math.ceil(clamp(Math.hypot(x, y), 1, MOST_SAMPLES));
    const [width, height] = [samples(unit[0], unit[1]), samples(unit[2], unit[3])];
    const image = blankImage(canvas, width, height);
    const size = COMPONENTS[canvas.model];
    for (let v = 0; v < height; v++) {
      for (let u = 0; u < width; u++) {
        const color = colors.colorAt([x0 + (domain[0] * (u + 0.5)) / width, y0 + (domain[3] * (v + 0.5)) / height]);
        storeColor(image.data, (v * width + u) * size, size, color);
      }
    }
    canvas.image({ ...image, smooth: true }, multiply([1 / width, 0, 0, 1 / height, 0, 0], unit), clip);
  };
  return { draw };
}

export interface Gradient {
  /** Two points, or two circles as x, y and radius. */
  readonly coords: readonly number[];
  readonly domain: readonly number[];
  readonly extend: readonly boolean[];
}

/** Types 2 and 3. */
export function gradientFigure({ coords, domain: [t0, t1], extend }: Gradient, colors: ShadingColors): Figure {
  const radial = coords.length === 6;
  const [x0, y0, r0, x1, y1, r1] = radial ? coords : [coords[0], coords[1], 0, coords[2], coords[3], 0];
  if (Math.min(r0, r1) < 0 || extend.length !== 2) misdescribed();
  const length = Math.hypot(x1 - x0, y1 - y0) + Math.abs(r1 - r0);
  const asPaint = (matrix: Matrix): GradientPaint | undefined => {
    const toGradient = invert(matrix);
    if (!toGradient || length === 0) return undefined;
    const scale = Math.max(Math.hypot(matrix[0], matrix[1]), Math.hypot(matrix[2], matrix[3]));
    return {
      kind: 'gradient',
      toGradient,
      from: { x: x0, y: y0 },
      to: { x: x1, y: y1 },
      radii: radial ? [r0, r1] : undefined,
      extend: [extend[0], extend[1]],
      ramp: colors.ramp(t0, t1, Math.ceil(clamp(length * scale, FEWEST_STEPS, MOST_STEPS))),
    };
  };
  const draw: Figure['draw'] = (canvas, matrix, clip) => {
    const paint = asPaint(matrix);
    if (paint) canvas.fillBox(canvas.printable, paint, clip);
  };
  return { draw, asPaint };
}

export function shadingWith(figure: Figure, colors: ShadingColors, box?: Box, background?: readonly number[]): Shading {
  const { space } = colors;
  if (space.leavesNoMark) return { figure: NOTHING, space, box, background: undefined };
  return { figure, space, box, background: background && colors.colorOf(background) };
}

const withinBox = ({ box }: Shading, matrix: Matrix, clip: Clip | undefined): Clip | undefined =>
  box ? clipToPath(clip, Path.ofBox(box).copy(matrix), FillRule.NonZero) : clip;

/** Paints it within the clip, without its background. */
export function drawShading(canvas: Canvas, shading: Shading, matrix: Matrix, clip: Clip | undefined): void {
  shading.figure.draw(canvas, matrix, withinBox(shading, matrix, clip));
}

/** Paints it within the clip as a pattern does, with its background. */
export function fillWithShading(canvas: Canvas, shading: Shading, matrix: Matrix, clip: Clip | undefined): void {
  const within = withinBox(shading, matrix, clip);
  if (shading.background !== undefined) canvas.fillBox(canvas.printable, shading.background, within);
  shading.figure.draw(canvas, matrix, within);
}

/** Whether, as a pattern, it needs no cell. */
export const isOnePaint = ({ figure, box, background }: Shading): boolean =>
  figure.asPaint !== undefined && !box && background === undefined;

/** As a pattern. Undefined leaves no mark. */
export function shadingPaint(canvas: Canvas, shading: Shading, matrix: Matrix): Paint | undefined {
  if (isOnePaint(shading)) return shading.figure.asPaint?.(matrix);
  const cell = canvas.scratch(canvas.width, canvas.height);
  fillWithShading(cell, shading, matrix, undefined);
  return cell.isBlank ? undefined : { kind: 'tiles', cell: cell.displayList(), origin: { x: 0, y: 0 } };
}
