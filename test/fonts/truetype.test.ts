import { describe, expect, it } from 'vitest';
import { FontError, NO_GLYPH } from '../../src/fonts/face.js';
import { fontNamesIn, readFace } from '../../src/fonts/font-file.js';
import { rangesOf } from '../../src/fonts/sfnt.js';
import { TrueTypeFace } from '../../src/fonts/truetype.js';
import { testBudget } from '../support/budget.js';
import { ascii, pathText, sfnt, simpleGlyph, trueTypeTables, u16, u32 } from '../support/font-builders.js';

const TRIANGLE = simpleGlyph([
  [0, 0],
  [0, 100],
  [100, 0],
]);
const composite = (...components) => u16(-1, 0, 0, 0, 0, ...components.flat());
const faceOf = (glyphs, tables = {}) =>
  new TrueTypeFace(sfnt({ ...trueTypeTables('Tiny', glyphs), ...tables }), testBudget());
const lastOutline = (...glyphs) => pathText(faceOf(glyphs).glyph(glyphs.length).outline);

describe('TrueType fonts', () => {
  it('reads the name, the em, the character map and the advances', () => {
    const face = faceOf([TRIANGLE, TRIANGLE]);
    expect([face.name, face.matrix[0]]).toEqual(['Tiny', 1 / 2000]);
    expect([face.idOfUnicode(66), face.idOfName('A'), face.idOfUnicode(67)]).toEqual([2, 1, NO_GLYPH]);
    expect(face.glyph(2).width).toBe(1200);
  });

  it('implies a point between two control points', () => {
    expect(
      lastOutline(
        simpleGlyph([
          [0, 60, 'off'],
          [120, 60, 'off'],
          [120, 0],
          [0, 0],
        ]),
      ),
    ).toBe('M0,0 C0,40,20,60,60,60 C100,60,120,40,120,0 L0,0 Z');
  });

  it('moves a glyph to its side bearing', () => {
    expect(
      faceOf([TRIANGLE], { hmtx: u16(1200, 0, 30) })
        .glyph(1)
        .outline.bounds().left,
    ).toBe(30);
  });

  it('scales and offsets components', () => {
    expect(lastOutline(TRIANGLE, composite([0x0b, 1, 10, -20, 0x2000]))).toBe('M60,-20 L10,-20 L10,30 L60,-20 Z');
  });

  it('joins components by matching points', () => {
    expect(lastOutline(TRIANGLE, composite([0x23, 1, 0, 0], [0x01, 1, 2, 0]))).toMatch(/Z M200,0 L100,0 L100,100/);
  });

  it('refuses a glyph that is its own component', () => {
    expect(() => lastOutline(composite([0x03, 1, 0, 0]))).toThrow(FontError);
  });

  it('reads glyph names and 32-bit character maps', () => {
    const post = [...u32(0x20000, 0, 0, 0, 0, 0, 0, 0), ...u16(3, 0, 257, 258), 5, ...ascii('smile')];
    const cmap = [...u16(0, 1, 3, 10, 0, 12, 12, 0), ...u32(28, 0, 1, 0x1f600, 0x1f601, 1)];
    const face = faceOf([TRIANGLE, TRIANGLE], { post, cmap });
    expect(face.names).toEqual(['.notdef', 'dcroat', 'smile']);
    expect([0x1f601, 0x1f602].map((code) => face.idOfUnicode(code))).toEqual([2, NO_GLYPH]);
  });

  it('takes glyphs and metrics from its caller', () => {
    const face = new TrueTypeFace(sfnt({ head: trueTypeTables('', []).head }), testBudget(), {
      glyphData: (id) => Uint8Array.from(id === 900 ? TRIANGLE : composite([0x03, 900, 0, 5])),
      metrics: () => ({ advance: 77, bearing: 0 }),
    });
    expect([face.glyph(3).width, face.glyph(3).outline.bounds().bottom]).toEqual([77, 105]);
  });

  it('finds each font of a collection', () => {
    const first = sfnt(trueTypeTables('One', []), undefined, 20);
    const second = sfnt(trueTypeTables('Two', []), undefined, 20 + first.length);
    const bytes = Uint8Array.from([...ascii('ttcf'), ...u32(0x10000, 2, 20, 20 + first.length), ...first, ...second]);
    expect(fontNamesIn(rangesOf(bytes))).toEqual(['One', 'Two']);
    expect(readFace({ bytes, index: 1 }, testBudget()).name).toBe('Two');
  });
});
