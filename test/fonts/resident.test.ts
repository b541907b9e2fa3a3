import { describe, expect, it } from 'vitest';
import { isoLatin1Encoding } from '../../src/fonts/encodings.js';
import { NO_GLYPH } from '../../src/fonts/face.js';
import { nameOfUnicode, unicodeOfName } from '../../src/fonts/glyph-names.js';
import { nearestStandardFont, standardFonts } from '../../src/fonts/standard-fonts.js';
import { bundledFonts } from '../support/fonts.js';

const fonts = bundledFonts();
function character(font, text) {
  const face = fonts.find(font);
  return face.glyph(face.idOfUnicode(text.codePointAt(0)));
}

describe('the bundled fonts', () => {
  it('draws every encoded glyph of all 35 standard fonts', () => {
    expect(standardFonts().size).toBe(35);
    for (const name of standardFonts().keys()) {
      const face = fonts.find(name);
      const symbolic = /Symbol|Dingbats/.test(name);
      const wanted = [...face.encoding, ...(symbolic ? [] : isoLatin1Encoding())];
      const blank = new Set(wanted.filter((glyph) => face.glyph(face.idOfName(glyph)).outline.isEmpty));
      expect([name, ...blank]).toEqual([name, '.notdef', 'space']);
    }
  });

  it.each([
    ['Times-Roman', 'a', 444],
    ['Helvetica', 'W', 944],
    ['Helvetica', '±', 584],
    ['Helvetica-Oblique', 'í', 278],
    ['Helvetica-Narrow-BoldOblique', 'A', 592],
    ['Palatino-Italic', 'é', 389],
    ['Bookman-Demi', 'm', 1000],
    ['AvantGarde-BookOblique', 'O', 869],
    ['ZapfChancery-MediumItalic', ' ', 220],
    ['Courier-Bold', 'Ж', 600],
    ['Symbol', 'α', 631],
    ['ZapfDingbats', '✁', 974],
  ])('keeps the standard width in %s of %s', (font, text, width) => {
    expect(character(font, text).width).toBe(width);
  });

  it('composes an accented letter that the face lacks', () => {
    const [plain, accented] = ['R', 'Ř'].map((text) => character('Times-Roman', text));
    expect(accented.outline.coords.slice(0, plain.outline.coords.length)).toEqual(plain.outline.coords);
    expect(accented.outline.bounds().bottom).toBeGreaterThan(plain.outline.bounds().bottom + 150);
    expect(accented.width).toBe(plain.width);
  });

  it('spells out a ligature that the face lacks', () => {
    expect([character('Times-Roman', 'ﬀ').width, character('Courier', 'ﬄ').width]).toEqual([666, 600]);
  });

  it('borrows Greek and mathematics from Symbol, and admits what nothing has', () => {
    expect(character('Times-Roman', '∑').outline).toEqual(character('Symbol', '∑').outline);
    expect(fonts.find('Times-Roman').idOfUnicode(0x6f22)).toBe(NO_GLYPH);
    expect(fonts.find('Symbol').idOfName('eacute')).toBe(NO_GLYPH);
  });

  it.each([
    ['█', [0, -250, 600, 750]],
    ['▀', [0, 250, 600, 750]],
    ['─', [0, 220, 600, 280]],
    ['║', [195, -250, 405, 750]],
    ['┌', [270, -250, 600, 280]],
    ['╝', [0, 145, 405, 750]],
  ])('draws %s to the edges of its cell', (text, box) => {
    expect(Object.values(character('Courier', text).outline.bounds())).toEqual(box);
  });
});

describe('substitution', () => {
  it.each([
    ['ArialMT', 'Helvetica'],
    ['Arial,BoldItalic', 'Helvetica-BoldOblique'],
    ['ArialNarrow-Bold', 'Helvetica-Narrow-Bold'],
    ['TimesNewRomanPS-ItalicMT', 'Times-Italic'],
    ['CourierNewPS-BoldMT', 'Courier-Bold'],
    ['NimbusRomNo9L-MediItal', 'Times-BoldItalic'],
    ['ABCDEF+DejaVuSansMono', 'Courier'],
    ['SymbolMT', 'Symbol'],
    ['BookAntiqua', 'Palatino-Roman'],
    ['MonotypeCorsiva', 'ZapfChancery-MediumItalic'],
    ['Unheard', 'Courier'],
  ])('takes %s for %s', (name, used) => expect(nearestStandardFont(name).name).toBe(used));

  it('reports each substitution once, and a twin not at all', () => {
    const reports = [];
    const resident = bundledFonts(reports);
    for (const name of ['Helvetica', 'Arial', 'Arial', 'Palatino-Bold', '__proto__']) resident.find(name);
    expect(reports).toEqual([
      ['Arial', 'Helvetica'],
      ['Palatino-Bold', 'Times-Bold'],
      ['__proto__', 'Courier'],
    ]);
    expect(['Palatino-Bold', 'Arial'].map((name) => resident.has(name))).toEqual([true, false]);
  });
});

it('maps glyph names to characters and back', () => {
  const names = ['eacute', 'uni0416', 'u1F600', 'afii10023', 'a1', 'fi', 'a.sc'];
  expect(names.map(unicodeOfName)).toEqual([0xe9, 0x416, 0x1f600, 0x401, 0x2701, 0xfb01, undefined]);
  expect([0xa9, 0x6f22].map(nameOfUnicode)).toEqual(['copyright', 'uni6F22']);
});
