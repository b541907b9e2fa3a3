/** The values of numbers and strings. */
import { fail } from '../machine/errors.js';
import { Real, textOf } from '../machine/objects.js';
import { Char, CharacterClass, CLASSES, DIGIT_VALUES } from './characters.js';

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => 10 ** power);
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const RADIX = /^(\d\d?)#([\da-z]+)$/i;

/** The number that `bytes[from..to)` spells, if it spells one. One that is too large is an infinite real. */
export function parseNumber(bytes: Uint8Array, from: number, to: number): number | Real | undefined {
  // Plain decimals are nearly all that jobs hold, and are summed here without making a string.
  const first = bytes[from];
  const start = first === Char.Minus || first === Char.Plus ? from + 1 : from;
  if (to - start >= POWERS_OF_TEN.length) return parseRareNumber(textOf(bytes, from, to));
  let value = 0;
  let point = -1;
  for (let at = start; at < to; at++) {
    const code = bytes[at];
    if (code >= Char.Zero && code <= Char.Nine) value = value * 10 + (code - Char.Zero);
    else if (code === Char.Point && point < 0) point = at;
    else return parseRareNumber(textOf(bytes, from, to));
  }
  if (to - start <= (point < 0 ? 0 : 1)) return undefined;
  if (first === Char.Minus) value = -value;
  if (point < 0) return (value | 0) === value ? value | 0 : new Real(Math.fround(value));
  return new Real(Math.fround(value / POWERS_OF_TEN[to - point - 1]));
}

function parseRareNumber(word: string): number | Real | undefined {
  if (DECIMAL.test(word)) {
    const value = Number(word);
    return !/[.e]/i.test(word) && (value | 0) === value ? value | 0 : new Real(Math.fround(value));
  }
  const [, base, digits] = RADIX.exec(word) ?? [];
  const radix = Number(base);
  if (!(radix >= 2 && radix <= 36) || [...digits].some((digit) => DIGIT_VALUES[digit.charCodeAt(0)] >= radix))
    return undefined;
  const value = parseInt(digits, radix);
  return value < 2 ** 32 ? value | 0 : new Real(Infinity);
}

const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  '\n': '',
  '\r': '',
  '\r\n': '',
};

/** `body` is what stands between the parentheses. */
export function decodeText(body: string): string {
  if (!body.includes('\\') && !body.includes('\r')) return body;
  return body.replace(/\\(?:([0-7]{1,3})|(\r\n|[^]))|\r\n?/g, (_, octal?: string, escaped?: string) => {
    if (octal) return String.fromCharCode(parseInt(octal, 8) & 255);
    return escaped ? (ESCAPES[escaped] ?? escaped) : '\n';
  });
}

export function decodeHex(body: string): Uint8Array {
  const bytes = new Uint8Array((body.length + 1) >> 1);
  let digits = 0;
  for (let at = 0; at < body.length; at++) {
    const code = body.charCodeAt(at);
    const digit = DIGIT_VALUES[code];
    if (digit < 16) bytes[digits >> 1] |= digits++ & 1 ? digit : digit << 4;
    else if (CLASSES[code] !== CharacterClass.Space)
      fail('syntaxerror', 'a hexadecimal string holds another character');
  }
  return bytes.subarray(0, (digits + 1) >> 1);
}

const BASE85_ZERO = 33;
const BASE85_ZEROS = 122;

export function decodeBase85(body: string): Uint8Array {
  const broken = (): never => fail('syntaxerror', 'an ASCII base-85 string is malformed');
  let zeros = 0;
  for (let at = body.indexOf('z'); at >= 0; at = body.indexOf('z', at + 1)) zeros++;
  const bytes = new Uint8Array(body.length + 3 * zeros + 4);
  let length = 0;
  let group = 0;
  let digits = 0;
  const add = (digit: number): void => {
    group = group * 85 + digit;
    if (++digits < 5) return;
    if (group >= 2 ** 32) broken();
    for (let shift = 24; shift >= 0; shift -= 8) bytes[length++] = group >>> shift;
    group = digits = 0;
  };
  for (let at = 0; at < body.length; at++) {
    const code = body.charCodeAt(at);
    if (code >= BASE85_ZERO && code < BASE85_ZERO + 85) add(code - BASE85_ZERO);
    else if (code === BASE85_ZEROS && digits === 0) length += 4;
    else if (CLASSES[code] !== CharacterClass.Space) broken();
  }
  if (digits === 1) broken();
  const padding = (5 - digits) % 5;
  for (let i = 0; i < padding; i++) add(84);
  return bytes.subarray(0, length - padding);
}
