import type { Budget } from '../graphics/budget.js';
import { scaling, type Box, type Matrix } from '../graphics/matrix.js';
import { standardEncoding } from './encodings.js';
import { boxOf, FontError, NO_GLYPH, type Face, type Glyph } from './face.js';
import { unicodeOfName } from './glyph-names.js';
import { lazy } from './lazy.js';
import { NameIndex } from './name-index.js';
import { Reader } from './reader.js';
import { postScriptName, rangesOf, readCharacterMap, readGlyphNames, Sfnt } from './sfnt.js';
import { trueTypeOutline, type GlyphData } from './truetype-outline.js';

/** In font units. */
export interface TrueTypeMetrics {
  readonly advance: number;
  readonly bearing: number;
}

/** For fonts that are downloaded a glyph at a time, and so have no `glyf` and `loca` tables, and perhaps no `hmtx`. */
interface TrueTypeOptions {
  /** Where the font's table directory starts, in a collection. */
  readonly offset?: number;
  readonly glyphData?: GlyphData;
  /** Asked before `hmtx`. */
  readonly metrics?: (id: number) => TrueTypeMetrics | undefined;
}

const UNITS_PER_EM_AT = 18;
const BOUNDS_AT = 36;
const LOCA_FORMAT_AT = 50;
const METRIC_COUNT_AT = 34;
const ITALIC_ANGLE_AT = 4;
const FIXED_PITCH_AT = 12;

/** A TrueType font. Its glyph space is the font's own units. Only the `head` table must be there. */
export class TrueTypeFace implements Face {
  readonly unitsPerEm: number;
  readonly matrix: Matrix;
  readonly bounds: Box;
  private readonly sfnt: Sfnt;
  private readonly offsetSize: number;
  private readonly glyphNames = lazy(() => readGlyphNames(this.sfnt.table('post')));
  private readonly index = lazy(() => new NameIndex(this.names));
  private readonly characterMap = lazy(() => readCharacterMap(this.sfnt.table('cmap')));

  constructor(
    bytes: Uint8Array,
    private readonly budget: Budget,
    private readonly options: TrueTypeOptions = {},
  ) {
    this.sfnt = new Sfnt(rangesOf(bytes), options.offset);
    const head = this.sfnt.required('head');
    this.unitsPerEm = new Reader(head, UNITS_PER_EM_AT).u16();
    if (this.unitsPerEm === 0) throw new FontError('the TrueType font has an em of no units');
    this.matrix = scaling(1 / this.unitsPerEm, 1 / this.unitsPerEm);
    const box = new Reader(head, BOUNDS_AT);
    this.bounds = boxOf([box.i16(), box.i16(), box.i16(), box.i16()]);
    this.offsetSize = new Reader(head, LOCA_FORMAT_AT).u16() === 0 ? 2 : 4;
  }

  get name(): string {
    return postScriptName(this.sfnt);
  }

  get italicAngle(): number {
    return this.postField(ITALIC_ANGLE_AT) / 65536;
  }

  get fixedPitch(): boolean {
    return this.postField(FIXED_PITCH_AT) !== 0;
  }

  get names(): readonly string[] {
    return this.glyphNames();
  }

  get encoding(): readonly string[] {
    return standardEncoding();
  }

  idOfName(name: string): number {
    const id = this.index().idOfName(name);
    const unicode = id === NO_GLYPH ? unicodeOfName(name) : undefined;
    return unicode === undefined ? id : this.idOfUnicode(unicode);
  }

  idOfUnicode(codePoint: number): number {
    return this.characterMap()(codePoint);
  }

  glyph(id: number): Glyph {
    const metrics = this.options.metrics?.(id) ?? this.storedMetrics(id);
    const data = this.options.glyphData ?? ((part) => this.storedGlyph(part));
    const outline = trueTypeOutline(id, data, this.budget, metrics?.bearing);
    return { outline, width: metrics?.advance ?? 0, rise: 0, bearingX: metrics?.bearing ?? 0, bearingY: 0 };
  }

  private postField(at: number): number {
    const post = this.sfnt.table('post');
    return post ? new Reader(post, at).i32() : 0;
  }

  /** Glyphs after the last full entry share its advance, and have only a bearing of their own. */
  private storedMetrics(id: number): TrueTypeMetrics | undefined {
    const header = this.sfnt.table('hhea');
    const table = this.sfnt.table('hmtx');
    if (!header || !table) return undefined;
    const full = Math.min(new Reader(header, METRIC_COUNT_AT).u16(), table.length >> 2);
    if (full === 0) return undefined;
    const bearingAt = id < full ? 4 * id + 2 : 2 * (full + id);
    return {
      advance: new Reader(table, 4 * Math.min(id, full - 1)).u16(),
      bearing: bearingAt + 2 <= table.length ? new Reader(table, bearingAt).i16() : 0,
    };
  }

  private storedGlyph(id: number): Uint8Array | undefined {
    const size = this.offsetSize;
    const loca = this.sfnt.table('loca');
    if (!loca || id < 0 || (id + 2) * size > loca.length) return undefined;
    const reader = new Reader(loca, id * size);
    const unit = size === 2 ? 2 : 1;
    const start = reader.unsigned(size) * unit;
    const end = reader.unsigned(size) * unit;
    // Subsetters leave offsets out of order. A description tells its own length, so the rest of the table serves.
    return this.sfnt.table('glyf')?.subarray(start, end < start ? undefined : end);
  }
}
