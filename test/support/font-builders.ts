/** Builds tiny fonts for tests. Charstrings are written as text, such as `0 500 hsbw endchar`. */
import { expect } from 'vitest';

const COMMON = { hstem: 1, vstem: 3, vmoveto: 4, rlineto: 5, hlineto: 6, vlineto: 7, rrcurveto: 8, callsubr: 10 };
const SHARED = { ...COMMON, return: 11, endchar: 14, rmoveto: 21, hmoveto: 22, vhcurveto: 30, hvcurveto: 31 };
const escaped = (codes) => Object.fromEntries(Object.entries(codes).map(([name, code]) => [name, [12, code]]));
const TYPE1 = {
  ...{ ...SHARED, closepath: 9, hsbw: 13 },
  ...escaped({ dotsection: 0, seac: 6, sbw: 7, div: 12, callothersubr: 16, pop: 17, setcurrentpoint: 33 }),
};
const TYPE2 = {
  ...{ ...SHARED, hstemhm: 18, hintmask: 19, rcurveline: 24, rlinecurve: 25, vvcurveto: 26, hhcurveto: 27 },
  callgsubr: 29,
  ...escaped({ add: 10, div: 12, neg: 14, drop: 18, put: 20, get: 21, ifelse: 22, mul: 24, sqrt: 26, dup: 27 }),
  ...escaped({ exch: 28, index: 29, roll: 30, hflex: 34, flex: 35, hflex1: 36, flex1: 37 }),
};

export const u16 = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
export const u32 = (...values) => values.flatMap((value) => u16(value >>> 16, value));
export const ascii = (text) => [...text].map((character) => character.charCodeAt(0));
export const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** A word that starts with `#` is a byte in hexadecimal. */
function assemble(text, operators, large) {
  const bytes = text.match(/\S+/g).flatMap((word) => {
    if (word.startsWith('#')) return parseInt(word.slice(1), 16);
    const n = Number(word);
    if (Number.isNaN(n)) return operators[word] ?? expect.fail(`no operator ${word}`);
    if (!Number.isInteger(n) || Math.abs(n) > 1131) return [255, ...u32(large(n))];
    if (Math.abs(n) <= 107) return n + 139;
    return u16((n > 0 ? 247 : 251) * 256 + Math.abs(n) - 108);
  });
  return Uint8Array.from(bytes);
}

export const type1Code = (text) => assemble(text, TYPE1, (n) => n);
export const type2Code = (text) => assemble(text, TYPE2, (n) => n * 65536);

export function encrypt(plain, key) {
  return Uint8Array.from([0, 0, 0, 0, ...plain], (byte) => {
    const cipher = byte ^ (key >> 8);
    key = ((cipher + key) * 52845 + 22719) % 65536;
    return cipher;
  });
}

/** A whole Type 1 font program. Its encoding gives the glyphs, in order, the codes from 65. */
export function type1Font(name, glyphs, { subrs = [], format = 'pfa' } = {}) {
  const binary = (text) => {
    const code = encrypt(type1Code(text), 4330);
    return `${code.length} RD ${String.fromCharCode(...code)}`;
  };
  const clear = `%!PS-AdobeFont-1.0: ${name}
11 dict begin /FontName /${name} def /FontType 1 def /PaintType 0 def
/FontMatrix [0.001 0 0 0.001 0 0] readonly def /FontBBox {0 -200 1000 1000} readonly def
/Encoding 256 array 0 1 255 {1 index exch /.notdef put} for
${Object.keys(glyphs).reduce((text, glyph, i) => `${text}dup ${65 + i} /${glyph} put\n`, '')}readonly def
currentdict end currentfile eexec\n`;
  const entries = Object.entries({ '.notdef': '0 250 hsbw endchar', ...glyphs });
  const secret = `dup /Private 8 dict dup begin /RD {string currentfile exch readstring pop} executeonly def
/ND {noaccess def} executeonly def /NP {noaccess put} executeonly def /Subrs ${subrs.length} array
${subrs.map((text, i) => `dup ${i} ${binary(text)} NP\n`).join('')}ND
2 index /CharStrings ${entries.length} dict dup begin
${entries.map(([glyph, text]) => `/${glyph} ${binary(text)} ND\n`).join('')}end end readonly put noaccess put
dup /FontName get exch definefont pop mark currentfile closefile\n`;
  const cipher = [...encrypt(ascii(secret), 55665)];
  const trailer = ascii(`\n${`${'0'.repeat(64)}\n`.repeat(8)}cleartomark\n`);
  const segment = (kind, bytes) => [0x80, kind, ...u32(bytes.length).reverse(), ...bytes];
  if (format === 'pfb') {
    const halves = [cipher.slice(0, 99), cipher.slice(99)].flatMap((half) => segment(2, half));
    return Uint8Array.from([...segment(1, ascii(clear)), ...halves, ...segment(1, trailer), 0x80, 3]);
  }
  const body = format === 'pfa' ? ascii(hex(cipher).replace(/.{64}/g, '$&\n')) : cipher;
  return Uint8Array.from([...ascii(clear), ...body, ...trailer]);
}

function cffIndex(items) {
  if (items.length === 0) return u16(0);
  let offset = 1;
  const ends = items.map((item) => (offset += item.length));
  return [...u16(items.length), 2, ...u16(1, ...ends), ...items.flatMap((item) => [...item])];
}

/** Operands take five bytes each, so that a DICT's size does not depend on its offsets. */
const cffEntry = (key, ...operands) => [...operands.flatMap((n) => [29, ...u32(n)]), ...[key].flat()];

/**
 * A CFF font set of one font. It is CID-keyed if `glyphs` has numbers for keys: then the glyphs alternate between two
 * subfonts, whose default widths are 500 and 700. Else the glyphs have the codes from 65. The nominal width is 100.
 */
export function cffFont(name, glyphs, { subrs = [], globalSubrs = [] } = {}) {
  const keys = Object.keys(glyphs);
  const cidKeyed = /^\d/.test(keys[0]);
  const strings = cidKeyed ? ['Adobe', 'Identity'] : keys;
  const hints = (width) => [...cffEntry(20, width), ...cffEntry(21, 100), ...cffEntry(19, 18)];
  const parts = (at) => ({
    head: [1, 0, 4, 2, ...cffIndex([ascii(name)])],
    top: cffIndex([
      [
        ...(cidKeyed
          ? [cffEntry([12, 30], 391, 392, 0), cffEntry([12, 36], at.fdArray), cffEntry([12, 37], at.fdSelect)]
          : [cffEntry(16, at.encoding), cffEntry(18, 18, at.private0)]),
        cffEntry(15, at.charset),
        cffEntry(17, at.charstrings),
      ].flat(),
    ]),
    shared: [...cffIndex(strings.map(ascii)), ...cffIndex(globalSubrs.map(type2Code))],
    charset: [0, ...u16(...keys.map((key, i) => (cidKeyed ? Number(key) : 391 + i)))],
    encoding: [1, 1, 65, keys.length - 1],
    fdSelect: [0, 0, ...keys.map((_, i) => i % 2)],
    fdArray: cffIndex([cffEntry(18, 18, at.private0), cffEntry(18, 18, at.private1)]),
    charstrings: cffIndex(['endchar', ...Object.values(glyphs)].map(type2Code)),
    private0: [...hints(500), ...cffIndex(subrs.map(type2Code))],
    private1: [...hints(700), ...cffIndex([])],
  });
  let offset = 0;
  const offsets = Object.entries(parts({})).map(([part, bytes]) => [part, (offset += bytes.length) - bytes.length]);
  return Uint8Array.from(Object.values(parts(Object.fromEntries(offsets))).flat());
}

/** A simple TrueType glyph. A point is [x, y], or [x, y, 'off'] for a control point. */
export function simpleGlyph(...contours) {
  const points = contours.flat();
  let count = 0;
  const steps = (axis) => points.map((point, i) => point[axis] - (points[i - 1]?.[axis] ?? 0));
  return [
    ...u16(contours.length, Math.min(...points.map(([x]) => x)), 0, 0, 0),
    ...u16(...contours.map((contour) => (count += contour.length) - 1), 0),
    ...points.map((point) => (point[2] ? 0 : 1)),
    ...u16(...steps(0), ...steps(1)),
  ];
}

export function sfnt(tables, signature = '\0\x01\0\0', start = 0) {
  const entries = Object.entries(tables);
  let offset = start + 12 + 16 * entries.length;
  const directory = entries.flatMap(([tag, { length }]) => [
    ...ascii(tag),
    ...u32(0, (offset += length) - length, length),
  ]);
  const data = entries.flatMap(([, bytes]) => [...bytes]);
  return Uint8Array.from([...ascii(signature), ...u16(entries.length, 0, 0, 0), ...directory, ...data]);
}

/** The tables of a font of 2000 units to the em. Glyph 0 is blank; the rest are A, B and so on, all 1200 wide. */
export function trueTypeTables(name, glyphs) {
  const all = [[], ...glyphs.map((glyph) => (glyph.length % 2 ? [...glyph, 0] : glyph))];
  let offset = 0;
  return {
    head: u16(...new Array(27).fill(0).with(9, 2000)),
    hhea: u16(...new Array(18).fill(0).with(17, 1)),
    hmtx: [...u16(1200, 0), ...glyphs.flatMap((glyph) => glyph.slice(2, 4))],
    loca: u16(0, ...all.map((glyph) => (offset += glyph.length / 2))),
    glyf: all.flat(),
    cmap: [...u16(0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 0, 0, 0), ...u16(64 + glyphs.length, -1, 0, 65, -1, -64, 1, 0, 0)],
    name: [...u16(0, 1, 18, 3, 1, 0, 6, 2 * name.length, 0), ...u16(...ascii(name))],
  };
}

/** A path as text, such as `M0,0 L10,0 Z`. */
export function pathText(path) {
  const parts = [];
  const add =
    (letter) =>
    (...coords) =>
      parts.push(letter + coords.map((n) => +n.toFixed(2)).join());
  path.replay({ moveTo: add('M'), lineTo: add('L'), curveTo: add('C'), close: add('Z') });
  return parts.join(' ');
}
