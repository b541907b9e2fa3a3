/** A plain JPEG writer, straight from the standard's formulas, with every quantizer 1. */
import { fromBits, join } from './streams.js';

const zigzag = Array.from({ length: 64 }, (_, at) => [at & 7, at >> 3]).sort(
  ([u, v], [s, t]) => u + v - (s + t) || ((u + v) & 1 ? v - t : u - s),
);
const basis = Array.from({ length: 8 }, (_, u) =>
  Array.from({ length: 8 }, (_, x) => (Math.cos(((2 * x + 1) * u * Math.PI) / 16) * (u ? 1 : Math.SQRT1_2)) / 2),
);
const word = (value) => [value >> 8, value & 255];
const segment = (marker, ...content) => join([0xff, marker], word(2 + join(...content).length), ...content);
const binary = (value, length) => (length ? value.toString(2).padStart(length, '0') : '');
const sizeOf = (value) => 32 - Math.clz32(Math.abs(value));
const valueBits = (value) => binary(value < 0 ? value + 2 ** sizeOf(value) - 1 : value, sizeOf(value));

/** Symbols below 128 have codes of 8 bits and the rest of 14, so that short and long codes both occur. */
const code = (symbol) => (symbol < 128 ? binary(symbol, 8) : binary(128 * 64 + symbol - 128, 14));
const counts = (short, long) => Array.from({ length: 16 }, (_, at) => ({ 7: short, 13: long })[at] ?? 0);
const upTo = (length) => Array.from({ length }, (_, at) => at);

function transform(sample, left, top) {
  const levels = upTo(64).map((at) => sample(left + (at & 7), top + (at >> 3)) - 128);
  return zigzag.map(([u, v]) =>
    Math.round(levels.reduce((sum, level, at) => sum + level * basis[u][at & 7] * basis[v][at >> 3], 0)),
  );
}

function acBits(block, { first, last, shift, refines }) {
  let [bits, corrections, zeros] = ['', '', 0];
  const values = block.slice(Math.max(first, 1), last + 1).map((value) => Math.trunc(value / 2 ** shift));
  const isOld = (value) => refines && Math.abs(value) > 1;
  const lastNew = values.findLastIndex((value) => value !== 0 && !isOld(value));
  const flush = (text) => {
    bits += text + corrections;
    [corrections, zeros] = ['', 0];
  };
  values.forEach((value, at) => {
    if (isOld(value)) corrections += value & 1;
    else if (value !== 0) flush(code((zeros << 4) | sizeOf(value)) + valueBits(value));
    else if (++zeros === 16 && at < lastNew) flush(code(0xf0));
  });
  if (lastNew < values.length - 1) flush(code(0));
  return bits;
}

function stuffed(bits) {
  const bytes = fromBits(bits.padEnd(8 * Math.ceil(bits.length / 8), '1'));
  return [...bytes].flatMap((byte) => (byte === 0xff ? [byte, 0] : [byte]));
}

/** `pixel(x, y)` gives the components as they are to be stored. A scan is `{ members, first, last, shift, refines }`. */
export function writeJpeg({
  width,
  height,
  pixel,
  sampling = pixel(0, 0).map(() => [1, 1]),
  scans = [{}],
  progressive = false,
  restart = 0,
  adobe = undefined,
  ids = [1, 2, 3, 4],
  lateHeight = false,
}) {
  const [across, down] = [0, 1].map((axis) => Math.max(...sampling.map((factors) => factors[axis])));
  const blockAt = (index, column, row) => {
    const [wide, tall] = [across / sampling[index][0], down / sampling[index][1]];
    return transform((x, y) => pixel((x + 0.5) * wide - 0.5, (y + 0.5) * tall - 0.5)[index], 8 * column, 8 * row);
  };
  const grid = (columns, rows, cell) =>
    upTo(Math.ceil(rows)).flatMap((y) => upTo(Math.ceil(columns)).map((x) => cell(x, y)));
  const mcusOf = (members) => {
    const [h, v] = sampling[members[0]];
    if (members.length === 1) {
      return grid((width * h) / across / 8, (height * v) / down / 8, (x, y) => [[members[0], x, y]]);
    }
    return grid(width / across / 8, height / down / 8, (x, y) =>
      members.flatMap((index) => {
        const [h, v] = sampling[index];
        return grid(h, v, (column, row) => [index, x * h + column, y * v + row]);
      }),
    );
  };
  const writeScan = ({ members = upTo(sampling.length), first = 0, last = 63, shift = 0, refines = false }) => {
    const tables = members.flatMap((index) => [ids[index], 0]);
    const parts = [segment(0xda, [members.length, ...tables, first, last, (refines ? (shift + 1) << 4 : 0) | shift])];
    let [bits, predictors] = ['', []];
    mcusOf(members).forEach((mcu, count) => {
      if (count > 0 && count % restart === 0) {
        parts.push(stuffed(bits), [0xff, 0xd0 + ((count / restart - 1) % 8)]);
        [bits, predictors] = ['', []];
      }
      for (const [index, column, row] of mcu) {
        const block = blockAt(index, column, row);
        const step = (block[0] >> shift) - (predictors[index] ?? 0);
        predictors[index] = block[0] >> shift;
        if (first === 0) bits += refines ? predictors[index] & 1 : code(sizeOf(step)) + valueBits(step);
        if (last > 0) bits += acBits(block, { first, last, shift, refines });
      }
    });
    return join(...parts, stuffed(bits));
  };
  const components = sampling.flatMap(([h, v], index) => [ids[index], (h << 4) | v, 0]);
  return join(
    [0xff, 0xd8],
    adobe === undefined ? [] : segment(0xee, 'Adobe', [0, 100, 0, 0, 0, 0, adobe]),
    segment(0xfe, 'a comment with an end marker \xff\xd9 in it'),
    segment(0xdb, [0], Buffer.alloc(64, 1)),
    segment(progressive ? 0xc2 : 0xc0, [8], word(lateHeight ? 0 : height), word(width), [sampling.length], components),
    segment(0xc4, [0x00], counts(16, 0), upTo(16), [0x10], counts(128, 128), upTo(256)),
    segment(0xdd, word(restart)),
    ...scans.map(writeScan),
    lateHeight ? segment(0xdc, word(height)) : [],
    [0xff, 0xd9],
  );
}

/** Scans that split three components by frequency and by bit. */
export const PROGRESSION = [
  { last: 0, shift: 1 },
  ...[0, 1, 2].flatMap((index) => [
    { members: [index], first: 1, last: 5, shift: 2 },
    { members: [index], first: 6, shift: 2 },
    { members: [index], first: 1, shift: 1, refines: true },
    { members: [index], first: 1, refines: true },
  ]),
  { last: 0, refines: true },
];

/** Detail in the first component; the others are smooth, so that subsampling changes them little. */
export const scene = (x, y) => [128 + 50 * Math.sin(x * 1.9) * Math.cos(y / 2) + x / 2, 100 + x / 2, 150 - y / 2];
