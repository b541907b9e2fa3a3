/** When antialiasing, a paint with no edges of its own is worked out for each pixel, and not for each sample. */
import type { Color } from '../../color/device.js';
import { multiply, type Matrix } from '../../graphics/matrix.js';
import type { GouraudPaint, GradientPaint, ImagePaint, Shaded } from '../../graphics/paint.js';
import { ONE } from '../../raster/grid.js';
import { SAMPLE_BITS, SAMPLES_ACROSS } from '../../raster/samples.js';
import type { Row } from '../bands/surface.js';
import { GouraudShader } from '../shaders/gouraud.js';
import { GradientShader } from '../shaders/gradient.js';
import { ImageShader } from '../shaders/image.js';
import type { Shader } from '../shaders/shader.js';
import { isSmooth, SmoothImageShader } from '../shaders/smooth-image.js';
import { EnlargedImageShader, isEnlarged } from './enlarged-image.js';

/** A gradient whose colour changes by more than this from one pixel to the next has an edge. */
const STEEPEST = 12;

/** The borders between an image's pixels are not smoothed if one of the page's spans no more of them than this. */
const COARSEST_STEP = 0.25;

/** A matrix from the grid of samples, for a grid with only 2^across by 2^down points to a pixel. */
const coarser = (m: Matrix, across = 0, down = 0): Matrix =>
  multiply([SAMPLES_ACROSS >> across, 0, 0, SAMPLES_ACROSS >> down, 0, 0], m);

/** An opaque shader in the coordinates of pixels, if the paint can have one. `rows` are four to work in. */
export function pixelShaderFor(paint: Shaded, rows: () => Row[]): Shader | undefined {
  if (paint.kind === 'gradient' && coversPlane(paint)) {
    const coarse = { ...paint, toGradient: coarser(paint.toGradient) };
    if (!isGentle(coarse)) return undefined;
    const shader = new GradientShader(coarse);
    return { opaque: true, shade: (y, start, afterlast, row) => shader.shade(y, start, afterlast, row) };
  }
  if (paint.kind !== 'image' || paint.clear !== undefined) return undefined;
  const coarse = { ...paint, toImage: coarser(paint.toImage) };
  const [a, b, c, d] = coarse.toImage.map(Math.abs);
  if (isSmooth(paint) && Math.max(a + b, c + d) <= 1) {
    return isSmooth(coarse) ? new SmoothImageShader(coarse, rows()) : undefined;
  }
  if (isEnlarged(paint) && Math.max(a, d) > COARSEST_STEP) return new EnlargedImageShader(paint);
  const isUpright = Math.min(a + d, b + c) < 1e-6;
  const [across, down] = [a + b, c + d].map((step) => (isUpright ? samplingFor(step) : SAMPLE_BITS));
  return across + down === 0 ? new ImageShader(coarse) : new AveragedImageShader(paint, across, down, rows());
}

/** As `pixelShaderFor`, but only a shader that gives exactly the mean of each pixel's samples. */
export function exactShaderFor(paint: ImagePaint, rows: () => Row[]): Shader | undefined {
  if (paint.clear !== undefined || isSmooth(paint)) return undefined;
  return isEnlarged(paint)
    ? new EnlargedImageShader(paint)
    : new AveragedImageShader(paint, SAMPLE_BITS, SAMPLE_BITS, rows());
}

/** The samples that a pixel needs along an axis, as a power of two, if it spans `step` of an upright image's pixels. */
const samplingFor = (step: number): number => (step <= COARSEST_STEP ? 0 : step <= 2.001 ? 1 : SAMPLE_BITS);

function coversPlane({ extend, radii, from, to }: GradientPaint): boolean {
  return extend[0] && extend[1] && (!radii || Math.abs(radii[1] - radii[0]) > Math.hypot(to.x - from.x, to.y - from.y));
}

function isGentle({ toGradient: m, radii, from, to, ramp }: GradientPaint): boolean {
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  const length = radii ? Math.abs(radii[1] - radii[0]) - distance : distance;
  const pixels = length / Math.max(Math.hypot(m[0], m[1]), Math.hypot(m[2], m[3]));
  return steepestStep(ramp, 0, ramp.length - 1, pixels) <= STEEPEST;
}

/** The largest difference of a component. */
const contrast = (a: Color, b: Color): number =>
  Math.max(
    Math.abs((a & 0xff) - (b & 0xff)),
    Math.abs(((a >> 8) & 0xff) - ((b >> 8) & 0xff)),
    Math.abs((a >> 16) - (b >> 16)),
  );

/** The most that the colour changes in a pixel, where a ramp's entries from `first` to `last` take so many pixels. */
function steepestStep(ramp: Int32Array, first: number, last: number, pixels: number): number {
  if (!(pixels >= 1)) return Infinity;
  const reach = Math.max(1, Math.ceil((last - first) / pixels));
  let most = 0;
  for (let i = first; i + reach <= last; i++) most = Math.max(most, contrast(ramp[i], ramp[i + reach]));
  return most;
}

/** Integers to a triangle's corner in a display list: x, y, value and a spare. */
const CORNER = 4;

/** Gives shaders of pixels for triangles. One that is steep has none, for a pixel's centre may lie well outside it. */
export class PixelTriangles {
  private readonly shader: GouraudShader;
  private readonly corners = new Int32Array(3 * CORNER);

  constructor(components: number) {
    this.shader = new GouraudShader(components);
  }

  /** The shader lasts until the next call. */
  load(paint: GouraudPaint, points: Int32Array, at: number): Shader | undefined {
    const { corners } = this;
    for (let i = 0; i < corners.length; i++) corners[i] = points[at + i] >> (i % CORNER < 2 ? SAMPLE_BITS : 0);
    const [x, y, color, , x1, y1, color1, , x2, y2, color2] = corners;
    const longest = Math.max(Math.hypot(x1 - x, y1 - y), Math.hypot(x2 - x, y2 - y), Math.hypot(x2 - x1, y2 - y1));
    const altitude = Math.abs((x1 - x) * (y2 - y) - (x2 - x) * (y1 - y)) / longest / ONE;
    const change = paint.ramp
      ? steepestStep(paint.ramp, Math.min(color, color1, color2), Math.max(color, color1, color2), altitude)
      : Math.max(contrast(color, color1), contrast(color, color2), contrast(color1, color2)) / altitude;
    return change <= STEEPEST ? this.shader.load(paint, corners, 0) : undefined;
  }
}

/** The mean of an image's colours at 2^across by 2^down points in each pixel. */
class AveragedImageShader implements Shader {
  readonly opaque = true;
  private readonly source: ImageShader;

  constructor(
    paint: ImagePaint,
    private readonly across: number,
    private readonly down: number,
    private readonly rows: readonly Row[],
  ) {
    this.source = new ImageShader({ ...paint, toImage: coarser(paint.toImage, across, down) });
  }

  shade(y: number, start: number, afterlast: number, { colors }: Row): void {
    const { source, across, down } = this;
    const points = this.rows[0];
    const greens = this.rows[1];
    const shift = across + down;
    const half = (1 << shift) >> 1;
    colors.fill(half * 0x10001, start, afterlast);
    greens.colors.fill(half << 8, start, afterlast);
    for (let row = y << down, stop = (y + 1) << down, weight = 1; row < stop; row += weight) {
      for (weight = 1; row + weight < stop && source.repeatsAbove(row + weight);) weight++;
      source.shade(row, start << across, afterlast << across, points);
      addPoints(points.colors, across, weight, start, afterlast, colors, greens.colors);
    }
    divide(colors, greens.colors, shift, start, afterlast);
  }
}

/** Adds each pixel's 2^across points to its sums: red and blue in the halves of `outer`, and green in `middle`. */
// prettier-ignore
function addPoints(
  points: Int32Array, across: number, weight: number, start: number, afterlast: number, outer: Int32Array, middle: Int32Array,
): void {
  for (let x = start, at = start << across; x < afterlast; x++) {
    let redBlue = 0;
    let green = 0;
    for (const end = (x + 1) << across; at < end; at++) {
      redBlue += points[at] & 0xff00ff;
      green += points[at] & 0xff00;
    }
    outer[x] += Math.imul(redBlue, weight);
    middle[x] += Math.imul(green, weight);
  }
}

function divide(outer: Int32Array, middle: Int32Array, shift: number, start: number, afterlast: number): void {
  for (let x = start; x < afterlast; x++) outer[x] = ((outer[x] >> shift) & 0xff00ff) | ((middle[x] >> shift) & 0xff00);
}

/** Gives each sample its pixel's colour, so that a mark looks the same by way of a transparency layer. */
export class MagnifiedShader implements Shader {
  readonly opaque = true;

  constructor(private readonly source: Shader) {}

  repeatsAbove(y: number): boolean {
    return y % SAMPLES_ACROSS !== 0;
  }

  shade(y: number, start: number, afterlast: number, row: Row): void {
    this.source.shade(y >> SAMPLE_BITS, start >> SAMPLE_BITS, ((afterlast - 1) >> SAMPLE_BITS) + 1, row);
    const { colors } = row;
    for (let x = afterlast - 1; x >= start; x--) colors[x] = colors[x >> SAMPLE_BITS];
  }
}
