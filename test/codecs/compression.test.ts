import { constants, deflateRawSync, deflateSync, gzipSync, inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { gunzip } from '../../src/codecs/flate/gunzip.js';
import { ParameterError } from '../../src/codecs/source.js';
import { testBudget } from '../support/budget.js';
import {
  ChunkedSource,
  decode,
  decoder,
  encode,
  fromBits,
  hexOf,
  join,
  mixedData,
  salvage,
  seeded,
  textOf,
} from './streams.js';

const data = mixedData(200000);

describe('Flate', () => {
  it.each([
    { level: 0 },
    { level: 1 },
    { level: 9 },
    { strategy: constants.Z_FIXED },
    { strategy: constants.Z_HUFFMAN_ONLY },
    { memLevel: 1 },
  ])('decodes what zlib writes with %j', (options) => {
    for (const size of [1, 13, 1e6]) {
      expect(hexOf(decode('Flate', new ChunkedSource(deflateSync(data, options), size)))).toBe(hexOf(data));
    }
  });

  it.each([-1, 0, 1, 9])('writes what zlib decodes at effort %i', (Effort) => {
    expect(hexOf(inflateSync(encode('Flate', data, { Effort })))).toBe(hexOf(data));
    expect(inflateSync(encode('Flate', '', { Effort }))).toHaveLength(0);
  });

  it('compresses text, and hardly lengthens noise', () => {
    const random = seeded(1);
    const text = Array.from({ length: 3000 }, () => `${random(50)} ${random(50)} lineto\n`).join('');
    expect(encode('Flate', text).length).toBeLessThan(text.length / 3);
    expect(
      encode(
        'Flate',
        Array.from({ length: 50000 }, () => random(256)),
      ).length,
    ).toBeLessThan(50030);
  });

  it('overlooks a wrong checksum', () => {
    expect(textOf(decode('Flate', join(deflateSync('abc').subarray(0, -4), 'oops')))).toBe('abc');
  });

  it.each([
    ['no header', 'plain text', '', /zlib header/],
    ['a dictionary', deflateSync('a', { dictionary: Buffer.from('a') }), '', /preset dictionary/],
    ['a reserved block', 'x\x9c\0\x01\0\xfe\xffa\x07', 'a', /reserved type/],
    ['a wrong length', 'x\x9c\0\x01\0\0\0a', '', /damaged length/],
    [
      'a match before the start',
      join('x\x9c', deflateRawSync('abcdefgh', { dictionary: Buffer.from('-abcdefgh') }), 'x'.repeat(9)),
      '',
      /before its start/,
    ],
  ])('names %s', (_, coded, good, message) => {
    const result = salvage(decoder('Flate', coded));
    expect(textOf(result.data)).toBe(good);
    expect(result.error).toMatch(message);
  });
});

describe('gunzip', () => {
  it('joins members, and ignores what follows them', () => {
    const file = join(gzipSync(data), gzipSync(''), gzipSync('tail'), '\0\0\x1a');
    expect(hexOf(gunzip(file, testBudget()))).toBe(hexOf(join(data, 'tail')));
  });

  it('skips every optional part of the header', () => {
    const file = join(
      '\x1f\x8b\x08\x1e',
      Buffer.alloc(6),
      '\x02\0xy',
      'name\0',
      'comment\0',
      'cc',
      gzipSync('abc').subarray(10),
    );
    expect(textOf(gunzip(file, testBudget()))).toBe('abc');
  });

  it('gives what a truncated file has', () => {
    const part = gunzip(gzipSync(data).subarray(0, 30000), testBudget());
    expect(part.length).toBeGreaterThan(30000);
    expect(hexOf(part)).toBe(hexOf(data.subarray(0, part.length)));
  });

  it('refuses a wrong checksum, and other data', () => {
    const file = gzipSync('abc');
    file[file.length - 8] ^= 1;
    expect(() => gunzip(file, testBudget())).toThrow(/checksum/);
    expect(() => gunzip(join('%!PS'), testBudget())).toThrow(/gzip header/);
  });

  it('holds all members together to the limit', () => {
    const member = gzipSync(Buffer.alloc(6000));
    expect(() => gunzip(join(member, member), testBudget({ decodedBytes: 10000 }))).toThrow(/decodedBytes/);
  });
});

describe('LZW', () => {
  const codes = (...values) => fromBits(values.map((value) => value.toString(2).padStart(9, '0')).join(''));

  it('codes a string that uses an entry as it is made', () => {
    const coded = codes(256, 97, 258, 98, 259, 257);
    expect(textOf(decode('LZW', coded))).toBe('aaabaab');
    expect(hexOf(encode('LZW', 'aaabaab'))).toBe(hexOf(coded));
  });

  it('reads short units with the low bit first, as GIF has them', () => {
    // Clear, 1 and 6 in three bits; then, the table having 8 entries after the next code, the end in four.
    const coded = fromBits('0101 010 110 001 100').reverse();
    expect([...decode('LZW', coded, { UnitLength: 2, LowBitFirst: true, EarlyChange: 0 })]).toEqual([1, 1, 1, 2]);
  });

  it.each([{}, { EarlyChange: 0 }, { LowBitFirst: true }, { UnitLength: 3 }, { UnitLength: 2, EarlyChange: 0 }])(
    'reads back what it writes with %j',
    (values) => {
      const units = data.map((byte) => byte % 2 ** (values.UnitLength ?? 8));
      expect(hexOf(decode('LZW', encode('LZW', units, values), values))).toBe(hexOf(units));
    },
  );

  it('names a code that is not in the table', () => {
    expect(salvage(decoder('LZW', codes(256, 97, 300)))).toEqual({
      data: join('a'),
      error: 'LZW code 300 is not in the table yet',
    });
  });
});

describe('predictors', () => {
  const undo = (bytes, values) => [...decode('Flate', deflateSync(join(bytes)), values)];

  it('undoes each PNG type as the row names it', () => {
    const rows = [0, 10, 20, 1, 5, 255, 2, 1, 1, 3, 1, 1, 4, 1, 1];
    expect(undo(rows, { Predictor: 12, Columns: 2 })).toEqual([10, 20, 5, 4, 6, 5, 4, 5, 5, 6]);
  });

  it.each([
    [{ BitsPerComponent: 1, Columns: 6 }, [0b10010000], [0b11100000]],
    [{ BitsPerComponent: 2, Columns: 2, Colors: 2 }, [0b11011001], [0b11010110]],
    [{ BitsPerComponent: 4, Columns: 3 }, [0xf2, 0x30], [0xf1, 0x40]],
    [{ Columns: 2, Colors: 2 }, [1, 2, 255, 3, 7, 7, 1], [1, 2, 0, 5, 7, 7, 8]],
    [{ BitsPerComponent: 16, Columns: 2 }, [0, 255, 0, 1], [0, 255, 1, 0]],
  ])('undoes the TIFF predictor with %j', (values, coded, plain) => {
    expect(undo(coded, { Predictor: 2, ...values })).toEqual(plain);
  });

  it.each([2, 10, 11, 12, 13, 14, 15])('reads back predictor %i at every depth, with a short last row', (Predictor) => {
    for (const BitsPerComponent of [1, 2, 4, 8, 16]) {
      const values = { Predictor, BitsPerComponent, Colors: 3, Columns: 13 };
      const plain = data.subarray(0, 3001);
      expect(hexOf(decode('LZW', encode('LZW', plain, values), values))).toBe(hexOf(plain));
    }
  });

  it('names an unknown PNG type', () => {
    expect(() => undo([5, 0], { Predictor: 10 })).toThrow(/unknown PNG predictor 5/);
  });
});

it.each([
  ['Flate', { Predictor: 3 }],
  ['Flate', { Predictor: 2, BitsPerComponent: 3 }],
  ['Flate', { Predictor: 2, Columns: 0 }],
  ['Flate', { Predictor: 2, Columns: 2 ** 31 - 1, Colors: 2 ** 31 - 1 }],
  ['LZW', { EarlyChange: 2 }],
  ['LZW', { UnitLength: 9 }],
  ['CCITTFax', { Columns: 0 }],
  ['SubFile', { EODCount: -1 }],
  ['DCT', { ColorTransform: -1 }],
])('%sDecode refuses %j', (name, values) => {
  expect(() => decoder(name, '', values)).toThrow(ParameterError);
});
