/** Seeded mutations. Bytes are held as Latin-1 text, so that patterns can find their numbers and words. */

/** Gives whole numbers below its argument. */
export type Random = (bound: number) => number;

/** A stream of its own for each input, so that one can be made again without those before it. */
export function randomFor(seed: number, index: number): Random {
  let state = Math.imul(seed, 0x2c1b3c6d) ^ Math.imul(index + 1, 0x297a2d39);
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * bound);
  };
}

const NUMBERS =
  `0 0 1 -1 2 3 4 5 7 8 9 16 32 90 255 256 -300 999 32767 32768 65535 65536 16777216 2147483647 -2147483648
  4294967296 99999999999999999999 .5 -.5 .001 .0000001 1e38 -1e38 1e-38`.split(/\s+/);
const WORDS = `null true () [] {} <<>> [[]] [null] /a <ffffffff> mark dup pop exch save restore gsave grestore clip
  showpage currentfile exit stop [ ] { } ( ) << >> <~ //a`.split(/\s+/);
const FIELDS = ['\0', '\x01', '\x7f', '\x80', '\xff', '\0\0', '\xff\xff', '\x7f\xff', '\x80\0', '\x7f\xff\xff\xff'];
const CONTROLS = ['\x1b', '\x1bE', '\x1b%-12345X', '\x03', '\x04', '\f', '\r', '\n', ';', '"', '\\', '%'];
const NUMBER = /-?\d*\.?\d+/g;
const WORD = /\/?[A-Za-z][A-Za-z0-9]*|\[[^[\]]*\]|\{[^{}]*\}|\([^()]*\)/g;
const STATEMENT = /\x1b[^\x1b]*|[^\x1b;\n]+[;\n]/g;
/** Headers and tables lie within this many bytes of the start. */
const HEAD = 200;

const pick = <T>(items: readonly T[], random: Random): T => items[random(items.length)];
const splice = (text: string, at: number, length: number, piece: string): string =>
  text.slice(0, at) + piece + text.slice(at + length);

/** `donor` is another sample of the same kind. */
type Mutation = (text: string, random: Random, donor: string) => string;

const atByte =
  (change: (text: string, at: number, random: Random, donor: string) => string): Mutation =>
  (text, random, donor) =>
    change(text, random(random(4) ? text.length : Math.min(HEAD, text.length)), random, donor);

const atMatch =
  (pattern: RegExp, replacement: (found: string, random: Random, donor: string) => string): Mutation =>
  (text, random, donor) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { index, 0: found } = pick(matches, random);
    return splice(text, index, found.length, replacement(found, random, donor));
  };

/** These keep every offset in a binary format true. */
const IN_PLACE: readonly Mutation[] = [
  atByte((text, at, random) => splice(text, at, 1, String.fromCharCode(random(256)))),
  atByte((text, at, random) => splice(text, at, 1, String.fromCharCode(text.charCodeAt(at) ^ (1 << random(8))))),
  atByte((text, at, random) => {
    const field = pick(FIELDS, random);
    return splice(text, at, field.length, field);
  }),
  // A field that is in use, among many that are zero.
  atMatch(/[^\0]/g, (found, random) => String.fromCharCode((found.charCodeAt(0) + random(9) - 4) & 255)),
];

const SHIFTING: readonly Mutation[] = [
  atByte((text, at) => text.slice(0, at)),
  atByte((text, at, random) => splice(text, at, 1 + random(16), '')),
  atByte((text, at, random) => splice(text, at, 0, text.slice(at, at + 1 + random(32)).repeat(1 << random(8)))),
  atByte((text, at, random) => splice(text, at, 0, pick(CONTROLS, random))),
  atByte((text, at, random, donor) => splice(text, at, random(64), donor.slice(random(donor.length)).slice(0, 64))),
];

const anyNumber = atMatch(NUMBER, (_, random) => pick(NUMBERS, random));
const BY_TOKEN: readonly Mutation[] = [
  anyNumber,
  anyNumber,
  atMatch(NUMBER, (found, random) => String(Number(found) * pick([-1, 2, 0.5, 1000, 0.001], random))),
  atMatch(NUMBER, (_, random) => ` ${pick(WORDS, random)} `),
  atMatch(WORD, (_, random, donor) => pick((random(3) && donor.match(WORD)) || WORDS, random)),
  atMatch(STATEMENT, (found, random, donor) => found + pick(donor.match(STATEMENT) ?? [found], random)),
  atMatch(STATEMENT, (found, random) => found.repeat(pick([0, 0, 2, 20], random))),
];

/** One to four changes. Most suit the sample's form, so that the parser gets far enough to be tried. */
export function mutate(text: string, donor: string, isBinary: boolean, random: Random): string {
  const families = isBinary
    ? [IN_PLACE, IN_PLACE, IN_PLACE, SHIFTING]
    : [BY_TOKEN, BY_TOKEN, BY_TOKEN, IN_PLACE, SHIFTING];
  for (let edits = 1 + random(1 + random(4)); edits > 0; edits--) {
    text = pick(pick(families, random), random)(text, random, donor);
  }
  return text;
}
