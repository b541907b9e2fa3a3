import { lazy } from '../common/lazy.js';
import { multiply, scaling, transformBox, translation, type Box, type Matrix } from '../graphics/matrix.js';
import { Path } from '../graphics/path.js';
import { addAccent, decompose } from './accents.js';
import { boxDrawingGlyph, isBoxDrawing } from './box-drawing.js';
import { standardLatin } from './cff-strings.js';
import {
  NO_GLYPH,
  NOTDEF,
  plainGlyph,
  transformGlyph,
  unlessDamaged,
  type Face,
  type Glyph,
  type GlyphSource,
} from './face.js';
import { nameOfUnicode, unicodeOfName } from './glyph-names.js';

interface ResidentOptions {
  readonly encoding?: readonly string[];
  /** Every glyph is fitted to this width. */
  readonly pitch?: number;
  /** Set when the file only stands in for a text font: it then borrows the named glyphs that it lacks. */
  readonly standsIn?: boolean;
  /** The widths that glyphs are fitted to, by name. */
  readonly widths?: ReadonlyMap<string, number>;
  /** The faces that lend characters, in order of preference. */
  lenders(): Iterable<ResidentFace>;
}

/** Pairs of a character and the one that is drawn for it if the face lacks it. */
const LOOKALIKES = new Map([
  ...[0xa0, 0x2002, 0x2003, 0x2007, 0x2009, 0x202f].map((space) => [space, 0x20] as const),
  ...[0xad, 0x2010, 0x2011].map((hyphen) => [hyphen, 0x2d] as const),
  [0x110, 0xd0], // D with stroke, eth
  [0x2c9, 0xaf], // macrons
  [0x203e, 0xaf],
  [0x394, 0x2206], // Delta and increment, Omega and ohm, mu and micro: fonts disagree on which their names mean
  [0x2206, 0x394],
  [0x3a9, 0x2126],
  [0x2126, 0x3a9],
  [0x3bc, 0xb5],
  [0x2012, 0x2013], // dashes
  [0x2212, 0x2013],
  [0x2015, 0x2014],
  [0x2215, 0x2044], // slashes
  [0x2219, 0xb7], // dots
  [0x27e8, 0x2329], // angle brackets
  [0x27e9, 0x232a],
]);

const textRepertoire = lazy(() => new Set([...standardLatin(), 'Euro']));
/** By a face's names, which outlast the job if the face is kept. */
const repertoires = new WeakMap<readonly string[], ReadonlySet<string>>();

const LIGATURES = 'ﬀﬁﬂﬃﬄĲĳ';

/** A glyph is stretched by no more than this, and then centred in its width. */
const MAX_STRETCH = 1.3;
/** From here on, Unicode is mostly East Asian characters, which take two cells of a fixed pitch. */
const FIRST_WIDE = 0x2e80;
const LAST_CODE_POINT = 0x10ffff;

/**
 * A resident font, with 1000 units to the em whatever its file has. Glyph numbers are small, are handed out by the two
 * look-ups, and hold for the job.
 */
export class ResidentFace implements GlyphSource {
  readonly bounds: Box;
  readonly italicAngle: number;
  readonly fixedPitch: boolean;
  readonly encoding: readonly string[];
  private readonly toThousandths: Matrix;
  private readonly glyphs: Glyph[] = [];
  private readonly byName = new Map<string, number>();
  private readonly byUnicode = new Map<number, number>();

  constructor(
    readonly name: string,
    private readonly face: Face,
    private readonly options: ResidentOptions,
  ) {
    this.toThousandths = multiply(face.matrix, scaling(1000, 1000));
    this.bounds = transformBox(this.toThousandths, face.bounds);
    this.italicAngle = face.italicAngle;
    this.fixedPitch = face.fixedPitch || options.pitch !== undefined;
    this.encoding = options.encoding ?? face.encoding;
  }

  /** The names of the font's glyphs. One that stands in, or has no names, lists those of a standard text font. */
  repertoire(): ReadonlySet<string> {
    const { names } = this.face;
    if (this.options.standsIn || names.length === 0) return textRepertoire();
    if (!repertoires.has(names)) repertoires.set(names, new Set([NOTDEF].concat(names)));
    return repertoires.get(names)!;
  }

  glyph(id: number): Glyph {
    return this.glyphs[id];
  }

  /** `NO_GLYPH` if the font has no such glyph; `.notdef` is always there. */
  idOfName(name: string): number {
    let id = this.byName.get(name);
    if (id === undefined && (id = this.number(this.named(name))) !== NO_GLYPH) this.byName.set(name, id);
    return id;
  }

  /** A character that the font lacks is composed or borrowed. `NO_GLYPH` if that fails too. */
  idOfUnicode(codePoint: number): number {
    let id = this.byUnicode.get(codePoint);
    if (id === undefined) this.byUnicode.set(codePoint, (id = this.number(this.character(codePoint))));
    return id;
  }

  /** A glyph of a CID-keyed font. Nothing if it lacks the CID, or is of another kind. */
  glyphOfCid(cid: number): Glyph | undefined {
    return this.read(() => this.face.idOfCid?.(cid) ?? NO_GLYPH);
  }

  private number(glyph: Glyph | undefined): number {
    return glyph ? this.glyphs.push(glyph) - 1 : NO_GLYPH;
  }

  private named(name: string): Glyph | undefined {
    const { standsIn, widths, pitch } = this.options;
    if (name === NOTDEF) {
      return (!standsIn && this.stored(name)) || plainGlyph(new Path(), pitch ?? widths?.get('space') ?? 250);
    }
    const glyph = this.stored(name);
    if (!standsIn) return glyph;
    if (glyph) return this.fit(glyph, pitch ?? widths?.get(name) ?? this.standardWidth(unicodeOfName(name)));
    return this.character(unicodeOfName(name) ?? -1);
  }

  /** By name or code point. */
  private stored(key: string | number): Glyph | undefined {
    return this.read(() => (typeof key === 'string' ? this.face.idOfName(key) : this.face.idOfUnicode(key)));
  }

  /** A damaged glyph counts as absent. */
  private read(find: () => number): Glyph | undefined {
    return unlessDamaged(() => {
      const id = find();
      return id === NO_GLYPH ? undefined : transformGlyph(this.face.glyph(id), this.toThousandths);
    });
  }

  private character(codePoint: number): Glyph | undefined {
    if (!(codePoint >= 0 && codePoint <= LAST_CODE_POINT)) return undefined;
    if (isBoxDrawing(codePoint)) return boxDrawingGlyph(codePoint);
    return this.own(codePoint) ?? this.composed(codePoint) ?? this.ligature(codePoint) ?? this.borrowed(codePoint);
  }

  private own(codePoint: number): Glyph | undefined {
    for (const candidate of [codePoint, LOOKALIKES.get(codePoint) ?? codePoint]) {
      const glyph = this.stored(candidate);
      if (glyph) return this.fit(glyph, this.options.pitch ?? this.standardWidth(candidate));
    }
    return undefined;
  }

  private composed(codePoint: number): Glyph | undefined {
    const parts = decompose(codePoint);
    if (!parts) return undefined;
    const mark = this.stored(parts.accent.name);
    const base = this.character(parts.base);
    return mark && base && this.fit(addAccent(base, mark, parts.accent, this.italicAngle), this.pitch());
  }

  private ligature(codePoint: number): Glyph | undefined {
    const ligature = String.fromCodePoint(codePoint);
    if (!LIGATURES.includes(ligature)) return undefined;
    const outline = new Path();
    let width = 0;
    for (const letter of ligature.normalize('NFKD')) {
      const glyph = this.own(letter.charCodeAt(0));
      if (!glyph) return undefined;
      glyph.outline.replay(outline, translation(width, 0));
      width += glyph.width;
    }
    return this.fit(plainGlyph(outline, width), this.pitch());
  }

  private pitch(): number | undefined {
    return this.fixedPitch ? this.own(0x20)?.width : undefined;
  }

  private borrowed(codePoint: number): Glyph | undefined {
    for (const lender of this.options.lenders()) {
      const glyph = lender.own(codePoint);
      if (!glyph) continue;
      const pitch = this.pitch();
      if (pitch === undefined) return this.fit(glyph, this.standardWidth(codePoint));
      return this.fit(glyph, codePoint >= FIRST_WIDE && glyph.width > 1.5 * pitch ? 2 * pitch : pitch, 1);
    }
    return undefined;
  }

  private standardWidth(codePoint: number | undefined): number | undefined {
    const { widths } = this.options;
    if (!widths || codePoint === undefined) return undefined;
    return widths.get(nameOfUnicode(codePoint)) ?? this.standardWidth(decompose(codePoint)?.base);
  }

  private fit(glyph: Glyph, width: number | undefined, maxStretch = MAX_STRETCH): Glyph {
    if (width === undefined || width === glyph.width || glyph.width === 0) return glyph;
    const stretch = Math.min(width / glyph.width, maxStretch);
    return { ...transformGlyph(glyph, [stretch, 0, 0, 1, (width - stretch * glyph.width) / 2, 0]), width };
  }
}
