import { describe, expect, it } from 'vitest';
import { decode, encode, faxPicture, fromBits, hexOf, isInstalled, mixedData, run, textOf } from './streams.js';

const dictionary = (values) =>
  `<< ${Object.entries(values)
    .map(([key, value]) => `/${key} ${value}`)
    .join(' ')} >>`;
const data = mixedData(15000);

/** A row for each run length that has a code of its own, in both colours. */
function everyRun() {
  const lengths = Array.from({ length: 104 }, (_, at) => (at < 64 ? at : 64 * (at - 63)));
  return fromBits(lengths.map((length) => ('1'.repeat(length) + '0'.repeat(length)).padEnd(5600, '1')).join(''));
}

const cases = [
  ['ASCIIHex', {}, data],
  ['ASCII85', {}, data.subarray(1)],
  ['RunLength', {}, data],
  ['LZW', {}, data],
  ['LZW', { EarlyChange: 0 }, data],
  ['Flate', {}, data],
  ...[2, 11, 12, 13, 14, 15].flatMap((Predictor) =>
    [1, 2, 4, 8, 16].map((BitsPerComponent) => [
      'Flate',
      { Predictor, BitsPerComponent, Colors: 3, Columns: 8 },
      data.subarray(0, 960),
    ]),
  ),
  ['CCITTFax', { Columns: 5600 }, everyRun()],
  ...[-1, 0, 3].flatMap((K) =>
    [0, 1, 2, 3].map((flags) => [
      'CCITTFax',
      { K, Columns: 400, EndOfLine: !(flags & 1), EncodedByteAlign: !(flags & 2) },
      faxPicture(400, 60, flags),
    ]),
  ),
];

/** Runs a piece of program for each case. Each writes its result to the file `out`. */
function ghostscript(pieces) {
  const program = pieces.map((piece) => `/out (%stdout) (w) file /ASCIIHexEncode filter def ${piece} out closefile`);
  const output = run('gs', ['-q', '-dNODISPLAY', '-dSAFER', '-dBATCH', '-_'], program.join('\n'));
  return textOf(output).replace(/\s/g, '').toLowerCase().split('>');
}

describe.skipIf(!isInstalled('gs'))('beside Ghostscript (skipped without gs)', () => {
  it('decodes what its filters encode', () => {
    const coded = ghostscript(
      cases.map(([name, values, plain]) => {
        const filter = `out ${dictionary(values)} ${name === 'RunLength' ? 0 : ''} /${name}Encode filter`;
        const parts = hexOf(plain).replace(/.{1,60000}/g, 'dup <$&> writestring ');
        return `${filter} ${parts} closefile`;
      }),
    );
    cases.forEach(([name, values, plain], index) => {
      const decoded = decode(name, Buffer.from(coded[index], 'hex'), values);
      expect(decoded.equals(plain), name + dictionary(values)).toBe(true);
    });
  });

  it('encodes what its filters decode', () => {
    const decoded = ghostscript(
      cases.map(([name, values, plain]) => {
        const filter = `(${hexOf(encode(name, plain, values))}>) /ASCIIHexDecode filter ${dictionary(values)} /${name}Decode filter`;
        return `${filter} { dup read not { pop exit } if out exch write } loop`;
      }),
    );
    cases.forEach(([name, values, plain], index) => {
      expect(decoded[index] === hexOf(plain), name + dictionary(values)).toBe(true);
    });
  });
});
