/** What every font format comes down to: numbered glyphs, each an outline and its metrics. */
import type { Box, Matrix } from '../graphics/matrix.js';
import type { Path } from '../graphics/path.js';

/** A font's data breaks the rules of its format. Glyphs are parsed at first use, so drawing one may throw it too. */
export class FontError extends Error {}

/** Nothing if what `read` reads is malformed. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FontError) return undefined;
    throw error;
  }
}

/** What a look-up gives when the face has no such glyph. */
export const NO_GLYPH = -1;

export const NOTDEF = '.notdef';

/** The glyph space of nearly every PostScript font: 1000 units to the em. */
export const THOUSANDTHS: Matrix = [0.001, 0, 0, 0.001, 0, 0];

/** In glyph space, with y up. */
export interface Glyph {
  /** To be filled by the nonzero rule, and never changed. */
  readonly outline: Path;
  /** The advance. */
  readonly width: number;
  readonly rise: number;
  /** The left side bearing point. */
  readonly bearingX: number;
  readonly bearingY: number;
  /** It joins its neighbours, so it is filled at its exact place and never as a mask moved to whole pixels. */
  readonly abuts?: boolean;
}

export interface GlyphSource {
  /** The size of the em in glyph space, if not 1000. */
  readonly unitsPerEm?: number;
  /** The outlines are those of strokes, whose pieces overlap and have no stems to fit to the grid. */
  readonly stroked?: boolean;
  glyph(id: number): Glyph;
}

/** A font file, read. */
export interface Face extends GlyphSource {
  /** The PostScript name. */
  readonly name: string;
  /** From glyph space to ems. */
  readonly matrix: Matrix;
  /** Around all glyphs, in glyph space; `top` is the least y. */
  readonly bounds: Box;
  readonly italicAngle: number;
  readonly fixedPitch: boolean;
  /** Glyph names by number; empty if the font has none. */
  readonly names: readonly string[];
  /** The font's own encoding: 256 glyph names. */
  readonly encoding: readonly string[];
  idOfName(name: string): number;
  idOfUnicode(codePoint: number): number;
  /** Only a CID-keyed font has it. */
  readonly idOfCid?: (cid: number) => number;
}

/** A glyph with a level advance, whose side bearing is where its outline starts. */
export function plainGlyph(outline: Path, width: number): Glyph {
  return { outline, width, rise: 0, bearingX: outline.bounds()?.left ?? 0, bearingY: 0 };
}

export function transformGlyph({ outline, width, rise, bearingX, bearingY }: Glyph, m: Matrix): Glyph {
  return {
    outline: outline.copy(m),
    width: m[0] * width + m[2] * rise,
    rise: m[1] * width + m[3] * rise,
    bearingX: m[0] * bearingX + m[2] * bearingY + m[4],
    bearingY: m[1] * bearingX + m[3] * bearingY + m[5],
  };
}

/** A font's box as fonts state it: left, bottom, right, top. */
export function boxOf([left = 0, top = 0, right = 0, bottom = 0]: readonly number[] = []): Box {
  return { left, top, right, bottom };
}

export function matrixOf(m: readonly number[] | undefined): Matrix | undefined {
  return m?.length === 6 && m.every(Number.isFinite) ? [m[0], m[1], m[2], m[3], m[4], m[5]] : undefined;
}
