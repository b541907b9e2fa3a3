/** The font in use, at its size: the stick font, or a resident face. Lengths are plotter units; negative ones mirror. */
import { NO_GLYPH } from '../../fonts/face.js';
import type { ResidentFace } from '../../fonts/resident-face.js';
import { FillRule } from '../../graphics/canvas.js';
import { multiply, scaling, translation, type Matrix } from '../../graphics/matrix.js';
import type { Path } from '../../graphics/path.js';
import { UNITS_PER_INCH } from '../host.js';
import { ROUND_ENDS, solidStroke } from '../lines.js';
import type { Plotter } from '../plotter.js';
import { characterOf, DOWNLOADED_SET, nameOfSet, romanCharacter } from './character-sets.js';
import { STICK, type FontChoice } from './lettering.js';
import { accentOver, stickGlyph } from './stick-font.js';

export interface Font {
  /** Of a capital. */
  readonly width: number;
  readonly height: number;
  /** The advance of a space, and the distance between lines. */
  readonly space: number;
  readonly line: number;
  /** The blank at the end of each advance. */
  readonly gap: number;
  /** How far label origins 11 to 19 stand off. */
  readonly standOff: readonly [along: number, up: number];
  advance(code: number): number;
  /** The middle of the box around its marks. */
  centerOf(code: number): readonly [x: number, y: number];
  /** `m` places the character's origin and axes. */
  draw(code: number, m: Matrix): void;
}

const UNITS_PER_POINT = UNITS_PER_INCH / 72;
const LAST_ARC_FONT = 50;
/** The stroke weight that stands for the pen's own width. */
const PEN_WEIGHT = 9999;
const ITALIC_SLANT = 0.25;
/** A stick character's cell is 1.5 widths by 2 heights, and a capital is two thirds of the point size. */
const STICK_CELL = 1.5;
const STICK_CAPITAL = 2 / 3;
/** In ems: an outline font's nominal character, its lines, and the advance of a fixed pitch. */
const NOMINAL_WIDTH = 0.5;
const NOMINAL_HEIGHT = 0.7;
const LEADING = 1.2;
const FIXED_ADVANCE = 0.6;

/** No font has it. It stands for the characters of 16-bit sets. */
const NO_CHARACTER = 0xffff;

const isAccent = (codePoint: number): boolean => codePoint >= 0x300 && codePoint <= 0x36f;

function unicodeOf(plotter: Plotter, { symbolSet }: FontChoice, code: number): number {
  if (code > 0xff) return NO_CHARACTER;
  const known = characterOf(symbolSet, code) ?? plotter.setting.host.character?.(symbolSet, code);
  if (known === undefined) plotter.warn(`${nameOfSet(symbolSet)} is not supported; Roman-8 is used`);
  return known ?? romanCharacter(code);
}

function warnMissing(plotter: Plotter, codePoint: number): void {
  const isControl = codePoint < 0x20 || (codePoint >= 0x7f && codePoint < 0xa0);
  if (!isControl) plotter.warn('a label has characters that its font lacks; they are left blank');
}

export class StickFont implements Font {
  readonly space: number;
  readonly line: number;
  readonly gap: number;
  readonly standOff: readonly [number, number];
  /** The character that an accent goes over. */
  private previous = 0x20;

  constructor(
    private readonly plotter: Plotter,
    private readonly choice: FontChoice,
    readonly width = choice.spacing === 1
      ? (choice.height * UNITS_PER_POINT) / 2
      : UNITS_PER_INCH / choice.pitch / STICK_CELL,
    readonly height = choice.height * UNITS_PER_POINT * STICK_CAPITAL,
  ) {
    this.space = width * STICK_CELL;
    this.line = height * 2;
    this.gap = this.space - width;
    this.standOff = [width / 2, height / 2];
  }

  advance(code: number): number {
    if (isAccent(unicodeOf(this.plotter, this.choice, code))) return 0;
    const [left, right] = this.sidesOf(code);
    return (right - left) * this.width + this.gap;
  }

  centerOf(code: number): [number, number] {
    const box = this.strokesOf(code)?.bounds();
    return box
      ? [this.width * ((box.left + box.right) / 2 - this.sidesOf(code)[0]), (this.height * (box.top + box.bottom)) / 2]
      : [0, 0];
  }

  draw(code: number, m: Matrix): void {
    const strokes = this.strokesOf(code);
    if (!strokes) return warnMissing(this.plotter, unicodeOf(this.plotter, this.choice, code));
    if (this.advance(code) === 0) {
      const shift = -this.advance(this.previous) - this.sidesOf(this.previous)[0] * this.width;
      return this.drawStrokes(accentOver(strokes, this.strokesOf(this.previous)), multiply(translation(shift, 0), m));
    }
    this.previous = code;
    this.drawStrokes(strokes, multiply(translation(-this.sidesOf(code)[0] * this.width, 0), m));
  }

  /** `strokes` are in a box where a capital is 1 by 1. */
  drawStrokes(strokes: Path, m: Matrix): void {
    const { plotter, width, height, choice } = this;
    const lean = choice.posture === 0 ? 0 : ITALIC_SLANT * height;
    plotter.stroke(strokes.copy(multiply([width, 0, lean, height, 0, 0], m)), solidStroke(this.thickness, ROUND_ENDS));
  }

  private get thickness(): number {
    const { plotter, choice } = this;
    const size = Math.min(Math.abs(this.width) * STICK_CELL, Math.abs(this.height));
    if (choice.weight === PEN_WEIGHT) return plotter.penWidth;
    // The pen would blot small characters.
    if (plotter.classic) return Math.min(plotter.penWidth, size / 8);
    return (size / 12) * 1.15 ** Math.max(-7, Math.min(7, choice.weight));
  }

  /** What a character takes of the unit box. With proportional spacing it is less than all, save for digits. */
  private sidesOf(code: number): [left: number, right: number] {
    const box =
      this.choice.spacing === 1 && !(code >= 0x30 && code <= 0x39) ? this.strokesOf(code)?.bounds() : undefined;
    return box ? [box.left, box.right] : [0, 1];
  }

  private strokesOf(code: number): Path | undefined {
    const { plotter, choice } = this;
    const own = choice.symbolSet === DOWNLOADED_SET ? plotter.downloaded.get(code) : undefined;
    return own ?? stickGlyph(unicodeOf(plotter, choice, code));
  }
}

const enum FillMode {
  SolidAndEdged,
  Edged,
  Filled,
  FilledAndEdged,
}

class OutlineFont implements Font {
  readonly space: number;
  readonly line: number;
  readonly gap = 0;
  readonly standOff: readonly [number, number];
  /** From glyph space to plotter units. */
  private readonly scale: Matrix;

  constructor(
    private readonly plotter: Plotter,
    private readonly choice: FontChoice,
    private readonly face: ResidentFace,
    readonly width = emOf(choice) * NOMINAL_WIDTH,
    readonly height = emOf(choice) * NOMINAL_HEIGHT,
  ) {
    const [across, up] = [width / NOMINAL_WIDTH, height / NOMINAL_HEIGHT];
    this.scale = scaling(across / 1000, up / 1000);
    this.space = this.advance(0x20);
    this.line = up * LEADING;
    this.standOff = [across / 4, up / 4];
  }

  advance(code: number): number {
    const id = this.idOf(code);
    return id === NO_GLYPH ? this.width : this.face.glyph(id).width * this.scale[0];
  }

  centerOf(code: number): [number, number] {
    const id = this.idOf(code);
    const box = id === NO_GLYPH ? undefined : this.face.glyph(id).outline.copy(this.scale).bounds();
    return box ? [(box.left + box.right) / 2, (box.top + box.bottom) / 2] : [0, 0];
  }

  draw(code: number, m: Matrix): void {
    const { plotter, face } = this;
    const { fillMode, edgePen } = plotter.lettering;
    const id = this.idOf(code);
    if (id === NO_GLYPH) return warnMissing(plotter, unicodeOf(plotter, this.choice, code));
    const { outline } = face.glyph(id);
    const placed = multiply(this.scale, m);
    const ink = plotter.ink();
    if (outline.isEmpty) return;
    if (fillMode >= FillMode.Filled) plotter.fill(outline.copy(placed), FillRule.NonZero);
    else if (fillMode === FillMode.SolidAndEdged && ink)
      plotter.marking(outline).glyph(face, id, placed, ink, plotter.space.view);
    const pen = edgePen === 0 && fillMode === FillMode.Edged ? plotter.pens.selected : edgePen;
    const edging = pen === 0 || fillMode === FillMode.Filled ? undefined : plotter.ink(undefined, pen);
    if (edging) plotter.stroke(outline.copy(placed), solidStroke(Math.abs(this.height) / 50, ROUND_ENDS), edging);
  }

  private idOf(code: number): number {
    return this.face.idOfUnicode(unicodeOf(this.plotter, this.choice, code));
  }
}

/** A fixed-pitch font takes its size from its pitch. */
const emOf = ({ spacing, height, pitch }: FontChoice): number =>
  spacing === 1 ? height * UNITS_PER_POINT : UNITS_PER_INCH / pitch / FIXED_ADVANCE;

/** The typeface families, by the low bits of their numbers, that are not serifed. */
const SANS_SERIF = [4, 6, 17, 52, 72, 218];

/** Spacing outranks the typeface, as in PCL's font selection. */
function faceOf({ setting, context }: Plotter, { spacing, typeface, weight, posture }: FontChoice): ResidentFace {
  const [bold, italic] = [weight > 0 && weight !== PEN_WEIGHT, posture % 4 !== 0];
  const offered = setting.host.face?.(typeface, bold, italic);
  if (offered?.fixedPitch === (spacing !== 1)) return offered;
  const family = spacing !== 1 ? 'Courier' : SANS_SERIF.includes(typeface & 0xfff) ? 'Helvetica' : 'Times';
  const style = (bold ? 'Bold' : '') + (italic ? (family === 'Times' ? 'Italic' : 'Oblique') : '');
  return context.fonts.find(style ? `${family}-${style}` : family === 'Times' ? 'Times-Roman' : family);
}

function sizeOf({ lettering: { size }, space: { span } }: Plotter): [width?: number, height?: number] {
  if (!size) return [];
  return size.relative ? [(size.width * span.x) / 100, (size.height * span.y) / 100] : [size.width, size.height];
}

/** The stick font at the size in use, whatever the typeface. */
export const stickFontOf = (plotter: Plotter): StickFont =>
  new StickFont(plotter, plotter.lettering.fonts[plotter.lettering.shift], ...sizeOf(plotter));

export function fontOf(plotter: Plotter): Font {
  const choice = plotter.lettering.fonts[plotter.lettering.shift];
  const stick = (choice.typeface >= STICK && choice.typeface <= LAST_ARC_FONT) || choice.symbolSet === DOWNLOADED_SET;
  return stick ? stickFontOf(plotter) : new OutlineFont(plotter, choice, faceOf(plotter, choice), ...sizeOf(plotter));
}
