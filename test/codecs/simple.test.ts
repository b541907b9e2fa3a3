import { describe, expect, it } from 'vitest';
import { EexecDecoder } from '../../src/codecs/eexec.js';
import { testBudget } from '../support/budget.js';
import { bytesOf, ChunkedSource, decoder, encode, hexOf, join, mixedData, rest, salvage, textOf } from './streams.js';

describe('the text and run-length decoders', () => {
  it.each([
    ['ASCIIHex', '48 6\n5\t6C6c\0 6f>', 'Hello'],
    ['ASCIIHex', '417>', 'Ap'],
    ['ASCIIHex', '4142', 'AB'],
    ['ASCII85', '87cUR\r\nDZ~>', 'Hello'],
    ['ASCII85', 'z!!~\n>', '\0\0\0\0\0'],
    ['ASCII85', 's8W-!s8W*~>', '\xff'.repeat(7)],
    ['ASCII85', '87cURDZ', 'Hello'],
    ['ASCII85', '~>', ''],
    ['RunLength', '\x01ab\xfec\x81d\x80', `abccc${'d'.repeat(128)}`],
    ['RunLength', '\x05ab', 'ab'],
  ])('%s reads %j', (name, coded, plain) => {
    expect(rest(decoder(name, coded))).toBe(plain);
  });

  it.each([
    ['ASCIIHex', '4142x3>', 'AB', "'x' cannot stand here in ASCIIHex data"],
    ['ASCII85', '87cUR\x1b', 'Hell', 'byte 27 cannot stand here in ASCII85 data'],
    ['ASCII85', '87cUR8z~>', 'Hell', "'z' cannot stand here in ASCII85 data"],
    ['ASCII85', '87cURs8W-"~>', 'Hell', 'an ASCII85 group exceeds 32 bits'],
    ['ASCII85', '87cURD~>', 'Hell', 'ASCII85 data ends with a group of one character'],
    ['ASCII85', '87cUR~x', 'Hell', "'~' is not followed by '>' in ASCII85 data"],
  ])('%s hands out what is good in %j, fails once, and ends', (name, coded, plain, error) => {
    const source = decoder(name, coded);
    expect(salvage(source)).toEqual({ data: bytesOf(plain), error });
    expect(source.readByte()).toBe(-1);
  });
});

describe('the text and run-length encoders', () => {
  it.each([
    ['ASCIIHex', 'Hi\xff', {}, '4869ff>'],
    ['ASCII85', 'Hell\0\0\0\0\0', {}, '87cURz!!~>'],
    ['RunLength', 'abbcddd', {}, '\x03abbc\xfed\x80'],
    ['RunLength', 'aaaaab', { RecordSize: 3 }, '\xfea\xffa\x00b\x80'],
    ['Null', 'abc', {}, 'abc'],
  ])('%s writes %j', (name, plain, values, coded) => {
    expect(textOf(encode(name, plain, values))).toBe(coded);
  });

  it.each(['ASCIIHex', 'ASCII85'])('%s keeps its lines short', (name) => {
    expect(textOf(encode(name, mixedData(2000)))).not.toMatch(/.{80}/);
  });
});

describe('SubFileDecode', () => {
  it.each([
    [0, '%%EOF', 'a%%%EO%%%EOF b', 'a%%%EO%', ' b'],
    [1, '%%EOF', 'a%%EOFb%%EOFc', 'a%%EOF', 'b%%EOFc'],
    [2, 'aa', 'aaabaaa', 'aaabaa', 'a'],
    [0, 'abac', 'ababacd', 'ab', 'd'],
    [0, 'end', 'no en', 'no en', ''],
    [3, '', 'abcde', 'abc', 'de'],
    [0, '', 'abcde', 'abcde', ''],
  ])('with count %i and string %j splits %j', (EODCount, EODString, data, inside, after) => {
    for (const size of [1, 100]) {
      const source = new ChunkedSource(bytesOf(data), size);
      expect([rest(decoder('SubFile', source, { EODCount, EODString })), rest(source)]).toEqual([inside, after]);
    }
  });

  it('asks its source for no more than is needed when it has no end of its own', () => {
    const source = new ChunkedSource(bytesOf('abcdefghi'), 3);
    decoder('SubFile', source).readInto(new Uint8Array(6));
    expect(rest(source)).toBe('ghi');
  });
});

describe('Type 1 encryption', () => {
  function encrypt(plain, key) {
    return bytesOf(plain).map((byte) => {
      const cipher = byte ^ (key >> 8);
      key = ((cipher + key) * 52845 + 22719) % 65536;
      return cipher;
    });
  }
  const program = `${'dup '.repeat(5000)}currentfile closefile\n`;
  const binary = encrypt(`\0\0\0\0${program}`, 55665);
  const hex = hexOf(binary).replace(/.{63}(?=.)/g, '$&\r\n');
  const trailer = `\n${'0'.repeat(512)}\ncleartomark`;

  it.each([
    ['binary', binary],
    ['hexadecimal', hex],
  ])('resumes the source right after the %s text that was read', (_, cipher) => {
    for (const size of [1, 333, 100000]) {
      const source = new ChunkedSource(join(' \r\n', cipher, trailer), size);
      const eexec = new EexecDecoder(source, testBudget());
      const plain = new Uint8Array(program.length);
      eexec.readInto(plain);
      eexec.close();
      expect(textOf(plain)).toBe(program);
      expect([eexec.readByte(), rest(source)]).toEqual([-1, trailer]);
    }
  });

  it('ends hexadecimal text at the first other character', () => {
    const source = new ChunkedSource(join(hex, ' showpage'), 1000);
    expect([rest(new EexecDecoder(source, testBudget())), rest(source)]).toEqual([program, 'showpage']);
  });
});
