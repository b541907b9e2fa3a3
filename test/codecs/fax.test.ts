import { describe, expect, it } from 'vitest';
import { decode, decoder, encode, faxPicture, fromBits, hexOf, salvage } from './streams.js';

const EOL = '000000000001';
const WHITE = { 0: '00110101', 2: '0111', 4: '1011', 8: '10011' };
const BLACK = { 2: '11', 4: '011', 8: '000101' };
const read = (bits, values = {}) =>
  hexOf(decode('CCITTFax', fromBits(bits), { Columns: 8, BlackIs1: true, ...values }));

describe('CCITTFax', () => {
  it('reads runs, with black as 0 unless told otherwise', () => {
    const bits = `${WHITE[2]} ${BLACK[2]} ${WHITE[4]} ${WHITE[0]} ${BLACK[8]}`;
    expect([read(bits), read(bits, { BlackIs1: false })]).toEqual(['30ff', 'cf00']);
  });

  it('reads the horizontal, vertical and pass modes', () => {
    expect(read(`001 ${WHITE[2]} ${BLACK[2]} 1  010 011 1  0001 1 ${EOL} ${EOL}`, { K: -1 })).toBe('307800');
  });

  it('follows the tag bits of mixed coding, whatever K is', () => {
    expect(read(`${EOL} 1 ${WHITE[4]} ${BLACK[4]} ${EOL} 0 1 1 ${EOL} 0 010 1`, { K: 1 })).toBe('0f0f1f');
  });

  it('accepts end-of-line codes and fill that the parameters do not announce', () => {
    const row = `0000 ${EOL} ${WHITE[2]} ${BLACK[2]} ${WHITE[4]} 00 ${EOL} ${WHITE[8]}`;
    expect([read(row), read(row, { EncodedByteAlign: true })]).toEqual(['3000', '3000']);
  });

  it('reads uncompressed mode in both kinds of row', () => {
    const pixels = '1 01 1 00000001 1';
    expect(read(`000000001111 ${pixels} ${BLACK[2]} 000111`)).toBe('b6');
    expect(read(`0000001111 ${pixels} 1`, { K: -1 })).toBe('b7');
  });

  it('heeds Rows only when there is no end-of-block mark', () => {
    const rows = `${WHITE[8].repeat(3)} ${EOL.repeat(6)}`;
    expect([read(rows, { Rows: 2 }), read(rows, { Rows: 2, EndOfBlock: false })]).toEqual(['000000', '0000']);
  });

  describe('with damaged rows', () => {
    const good = `${EOL} ${WHITE[4]} ${BLACK[4]}`;
    const tooLong = `${EOL} ${WHITE[4]} ${BLACK[8]}`;
    // The end of this row and the first zeros of the next end-of-line code make a code.
    const cut = `${EOL} 1`;
    const coded = fromBits(good + tooLong + cut + good + EOL.repeat(6));
    const values = { Columns: 8, BlackIs1: true, EndOfLine: true };

    it('repeats the row above, then gives white, then recovers', () => {
      expect(hexOf(decode('CCITTFax', coded, { ...values, DamagedRowsBeforeError: 2 }))).toBe('0f0f000f');
    });

    it('fails at one more than is allowed', () => {
      const { data, error } = salvage(decoder('CCITTFax', coded, { ...values, DamagedRowsBeforeError: 1 }));
      expect([hexOf(data), error]).toEqual(['0f0f', 'row 3 of the CCITT fax data is damaged']);
    });
  });

  it.each([-1, 0, 1, 4])('reads back what it writes with K %i and every option', (K) => {
    for (let flags = 0; flags < 8; flags++) {
      for (const Columns of [1, 61, 6000]) {
        const values = {
          K,
          Columns,
          Rows: 30,
          EndOfLine: !(flags & 1),
          EncodedByteAlign: !(flags & 2),
          EndOfBlock: !(flags & 4),
        };
        const picture = faxPicture(Columns, 30, flags);
        expect(hexOf(decode('CCITTFax', encode('CCITTFax', picture, values), values))).toBe(hexOf(picture));
      }
    }
  });
});
