import { describe, expect, it } from 'vitest';
import { expertCharsets, standardStrings } from '../../src/fonts/cff-strings.js';
import { readCff } from '../../src/fonts/cff.js';
import { FontError, NO_GLYPH } from '../../src/fonts/face.js';
import { readFace } from '../../src/fonts/font-file.js';
import { testBudget } from '../support/budget.js';
import { cffFont, pathText, sfnt } from '../support/font-builders.js';

const faceOf = (glyphs, options?) => readCff(cffFont('Tiny', glyphs, options), testBudget())[0];
const draw = (text, options?) => faceOf({ g: text }, options).glyph(1);

describe('Type 2 charstrings', () => {
  it.each([
    ['1 2 3 4 rlineto', 'L1,2 L4,6'],
    ['1 2 3 hlineto 4 5 vlineto', 'L1,0 L1,2 L4,2 L4,6 L9,6'],
    ['1 1 1 1 1 1 2 0 rcurveline', 'C1,1,2,2,3,3 L5,3'],
    ['2 0 1 1 1 1 1 1 rlinecurve', 'L2,0 C3,1,4,2,5,3'],
    ['9 1 2 3 4 1 1 1 1 hhcurveto', 'C1,9,3,12,7,12 C8,12,9,13,10,13'],
    ['9 1 2 3 4 vvcurveto', 'C9,1,11,4,11,8'],
    ['1 2 3 4 1 2 3 4 5 hvcurveto', 'C1,0,3,3,3,7 C3,8,5,11,9,16'],
    ['1 2 3 4 5 vhcurveto', 'C0,1,2,4,6,9'],
    ['1 2 3 4 5 6 7 hflex', 'C1,0,3,3,7,3 C12,3,18,0,25,0'],
    ['1 1 1 1 1 1 1 1 1 hflex1', 'C1,1,2,2,3,2 C4,2,5,3,6,0'],
    ['1 1 1 1 1 1 1 1 1 1 1 1 50 flex', 'C1,1,2,2,3,3 C4,4,5,5,6,6'],
    ['2 1 2 1 2 1 2 1 2 1 7 flex1', 'C2,1,4,2,6,3 C8,4,10,5,17,0'],
    ['1.5 3 dup mul 16 sqrt add neg rlineto', 'L1.5,-13'],
    ['1 2 3 3 1 roll 2 index rlineto', 'L3,1 L5,4'],
    ['8 0 put 1 2 4 3 ifelse 0 get exch div 5 drop hlineto', 'L4,0'],
  ])('draws %s', (text, path) => {
    expect(pathText(draw(`0 0 rmoveto ${text} endchar`).outline)).toBe(`M0,0 ${path} Z`);
  });

  it.each([
    ['endchar', 500],
    ['20 endchar', 120],
    ['20 5 hmoveto endchar', 120],
    ['20 0 9 hstem 5 hmoveto endchar', 120],
    ['0 9 hstem 5 5 rmoveto endchar', 500],
  ])('finds the width of %s', (text, width) => expect(draw(text).width).toBe(width));

  it('skips a hint mask by the count of stems, the implied ones too', () => {
    const text = `${'1 1 '.repeat(8)} hstemhm 1 1 hintmask #0e #0e 1 hmoveto 1 hlineto endchar`;
    expect(pathText(draw(text).outline)).toBe('M1,0 L2,0 Z');
  });

  it('calls local and global subroutines by biased numbers', () => {
    const subrs = { subrs: ['3 hlineto return'], globalSubrs: ['return', '4 vlineto endchar'] };
    expect(pathText(draw('0 hmoveto -107 callsubr -106 callgsubr', subrs).outline)).toBe('M0,0 L3,0 L3,4 Z');
  });

  it('composes an accented letter in endchar', () => {
    const face = faceOf({
      A: '1 hmoveto 1 hlineto endchar',
      acute: '2 hmoveto 2 hlineto endchar',
      g: '10 20 65 194 endchar',
    });
    expect(pathText(face.glyph(3).outline)).toBe('M1,0 L2,0 Z M12,20 L14,20 Z');
  });

  it.each(['-107 callsubr', '5 callsubr', 'add', '1 rmoveto'])('refuses %s', (text) => {
    expect(() => draw(text, { subrs: ['-107 callsubr'] })).toThrow(FontError);
  });
});

describe('CFF fonts', () => {
  it('knows the standard strings and charsets', () => {
    const strings = standardStrings();
    const landmarks = ['space', 'germandbls', 'zcaron', 'Ydieresissmall', 'Semibold'];
    expect(landmarks.map((name) => strings.indexOf(name))).toEqual([1, 149, 228, 378, 390]);
    expect(expertCharsets().map((charset) => charset.length)).toEqual([166, 87]);
  });

  it('reads names and the encoding, bare or inside OpenType', () => {
    const cff = cffFont('Tiny', { x: 'endchar', Euro: '7 endchar' });
    for (const bytes of [cff, sfnt({ 'CFF ': cff }, 'OTTO')]) {
      const face = readFace({ bytes, index: 0 }, testBudget());
      expect(face.name).toBe('Tiny');
      expect(face.encoding.slice(64, 68)).toEqual(['.notdef', 'x', 'Euro', '.notdef']);
      expect(face.glyph(face.idOfUnicode(0x20ac)).width).toBe(107);
    }
  });

  it('finds a glyph and its subfont by CID', () => {
    const face = faceOf({ 30: 'endchar', 900: 'endchar' });
    expect(face.collection).toMatchObject({ registry: 'Adobe', ordering: 'Identity' });
    expect([30, 900].map((cid) => face.glyph(face.idOfCid(cid)).width)).toEqual([500, 700]);
    expect(face.idOfCid(31)).toBe(NO_GLYPH);
  });
});
