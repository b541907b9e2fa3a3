/**
 * The lexer. Every byte belongs to some token, so lexing never fails: a fault is a token like any other, and counts
 * only if execution reaches it. A token that the end of the text cuts short runs to that end.
 *
 * The only grammar above tokens is that of procedures. They may open in one window and close in another, and nest
 * deeper than JavaScript's stack, so the scanner pairs the braces.
 */
import {
  createToken,
  Lexer,
  type CustomPatternMatcherReturn,
  type IToken,
  type ITokenConfig,
  type TokenType,
} from 'chevrotain';
import { NO_BYTES } from '../../../common/bytes.js';
import { lazy } from '../../../common/lazy.js';
import { textOf, type Real } from '../machine/objects.js';
import { binaryToken } from './binary.js';
import { Char, CharacterClass, CLASSES, LONE_NAMES, SPACES } from './characters.js';
import { parseNumber } from './literals.js';
import { TokenKind, type Token } from './token.js';

/** The lexer copies what it needs from a match at once, so one serves for all. */
const match: CustomPatternMatcherReturn = [''];

function matched(text: string, from: number, to: number, payload?: unknown): CustomPatternMatcherReturn {
  match[0] = text.slice(from, to);
  match.payload = payload;
  return match;
}

function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && CLASSES[text.charCodeAt(at)] === CharacterClass.Regular) at++;
  return at;
}

/** A name or number takes the one space or line end that follows it. */
function afterSpace(text: string, at: number): number {
  if (at === text.length) return at;
  const code = text.charCodeAt(at);
  if (code === Char.Return && text.startsWith('\n', at + 1)) return at + 2;
  return CLASSES[code] === CharacterClass.Space ? at + 1 : at;
}

/** For each number or executable name: its value, its start and its end. A run's payload is where its words stop. */
type Words = (number | Real | string)[];

/** The window that is being lexed: its bytes from `origin`, and its words so far. Lexing never nests. */
let bytes = NO_BYTES;
let origin = 0;
let words: Words;
let wordsEnd = 0;

/** Programs are mostly numbers and executable names, so those that follow one another make one token. */
function matchWords(text: string, from: number): CustomPatternMatcherReturn {
  const window = bytes;
  const found = words;
  const end = origin + text.length;
  let count = wordsEnd;
  let at = origin + from;
  while (at < end) {
    const first = window[at];
    if (CLASSES[first] === CharacterClass.Delimiter) break;
    const start = at++;
    if (CLASSES[first] === CharacterClass.Space) continue;
    while (at < end && CLASSES[window[at]] === CharacterClass.Regular) at++;
    const number = first <= Char.Nine ? parseNumber(window, start, at) : undefined;
    found[count++] = number ?? text.slice(start - origin, at - origin);
    if (at < end && CLASSES[window[at]] === CharacterClass.Space) {
      if (window[at++] === Char.Return && at < end && window[at] === Char.LineFeed) at++;
    }
    found[count++] = start - origin;
    found[count++] = at - origin;
  }
  wordsEnd = count;
  return matched(text, from, at - origin, count);
}

function matchName(text: string, from: number, slashes: number): CustomPatternMatcherReturn {
  const end = wordEnd(text, from + slashes);
  return matched(text, from, afterSpace(text, end), text.slice(from + slashes, end));
}

/** The payload of a string is its body, and is missing if the string is not closed. */
function matchText(text: string, from: number): CustomPatternMatcherReturn {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Backslash) at++;
    else if (code === Char.OpenParen) depth++;
    else if (code === Char.CloseParen && --depth === 0) return matched(text, from, at + 1, text.slice(from + 1, at));
  }
  return matched(text, from, text.length);
}

function matchBetween(text: string, from: number, open: string, close: string): CustomPatternMatcherReturn | null {
  if (!text.startsWith(open, from)) return null;
  const end = text.indexOf(close, from + open.length);
  if (end < 0) return matched(text, from, text.length);
  return matched(text, from, end + close.length, text.slice(from + open.length, end));
}

function matchLoneName(text: string, from: number): CustomPatternMatcherReturn | null {
  const length = LONE_NAMES.includes(text[from]) ? 1 : 2;
  if (length === 2 && text[from + 1] !== text[from]) return null;
  return matched(text, from, from + length, text.slice(from, from + length));
}

/** Binary tokens that follow one another make one token too. The payload is their tokens. */
function matchBinary(text: string, from: number): CustomPatternMatcherReturn {
  const run: Token[] = [];
  let start = from;
  for (
    let code;
    start < text.length && (code = text.charCodeAt(start)) >= Char.FirstBinary && code <= Char.LastBinary;
  ) {
    const token = binaryToken(text, start);
    run.push(token);
    start = token.end;
  }
  return matched(text, from, start, run);
}

type Matcher = (text: string, from: number) => CustomPatternMatcherReturn | null;

/** `kinds` has the kind of each single token, by its type's index. A run of tokens has none. */
const frontEnd = lazy(() => {
  const kinds: (TokenKind | undefined)[] = [];
  // Naming the first characters spares the lexer from analysing patterns, and from trying them in turn.
  const token = (
    name: string,
    first: Iterable<string | number>,
    pattern: Matcher | RegExp,
    more?: Partial<ITokenConfig>,
  ) => createToken({ name, pattern, start_chars_hint: [...first], line_breaks: false, ...more });
  const single = (
    name: string,
    kind: TokenKind,
    first: Iterable<string | number>,
    pattern: Matcher | RegExp,
  ): TokenType => {
    const type = token(name, first, pattern);
    kinds[type.tokenTypeIdx!] = kind;
    return type;
  };
  const codes = [...CLASSES.keys()];
  const regular = codes.filter((code) => CLASSES[code] === CharacterClass.Regular);
  // In the order in which they are tried.
  const types = [
    token('Space', SPACES, /[\0\t\n\f\r ]+/, { group: Lexer.SKIPPED }),
    token('Comment', '%', /%[^\n\f\r]*[\n\f\r]/, { group: Lexer.SKIPPED }),
    // One that the end of the text cuts short.
    single('LastComment', TokenKind.Comment, '%', /%[^]*/),
    token('Words', regular, matchWords),
    single('ImmediateName', TokenKind.ImmediateName, '/', (text, from) =>
      text[from + 1] === '/' ? matchName(text, from, 2) : null,
    ),
    single('LiteralName', TokenKind.LiteralName, '/', (text, from) => matchName(text, from, 1)),
    single('LoneName', TokenKind.Name, `${LONE_NAMES}<>`, matchLoneName),
    single('Text', TokenKind.Text, '(', matchText),
    single('Base85', TokenKind.Base85, '<', (text, from) => matchBetween(text, from, '<~', '~>')),
    single('Hex', TokenKind.Hex, '<', (text, from) => matchBetween(text, from, '<', '>')),
    token('Binary', codes.slice(Char.FirstBinary, Char.LastBinary + 1), matchBinary),
    single('Open', TokenKind.Open, '{', /\{/),
    single('Close', TokenKind.Close, '}', /\}/),
    single('Stray', TokenKind.Stray, ')>', /[)>]/),
  ];
  return { lexer: new Lexer(types, { positionTracking: 'onlyOffset', skipValidations: true }), kinds };
});

/** Steps through the tokens of a window of a program. It is itself the current token. */
export class TokenCursor implements Token {
  kind = TokenKind.Comment;
  value: Token['value'] = undefined;
  start = 0;
  end = 0;
  private lexed: readonly IToken[] = [];
  private kinds: readonly (TokenKind | undefined)[] = [];
  private nextLexed = 0;
  /** Reused, since making an object for each word was a quarter of all that a figure allocated. */
  private readonly words: Words = [''];
  private nextWord = 0;
  private runEnd = 0;
  /** What is left of a run of binary tokens, last first. */
  private binary: Token[] = [];

  /** Stands before the first token of `source[from..to)`. */
  load(source: Uint8Array, from: number, to: number): void {
    const { lexer, kinds } = frontEnd();
    bytes = source;
    origin = from;
    words = this.words;
    wordsEnd = 0;
    this.lexed = lexer.tokenize(textOf(source, from, to)).tokens;
    bytes = NO_BYTES;
    this.kinds = kinds;
    this.nextLexed = this.nextWord = this.runEnd = this.binary.length = 0;
  }

  /** False at the window's end. */
  next(): boolean {
    const { words, nextWord } = this;
    if (nextWord === this.runEnd) return this.nextOther();
    this.value = words[nextWord];
    this.kind = typeof this.value === 'string' ? TokenKind.Name : TokenKind.Number;
    this.start = words[nextWord + 1] as number;
    this.end = words[nextWord + 2] as number;
    this.nextWord = nextWord + 3;
    return true;
  }

  private nextOther(): boolean {
    if (this.binary.length > 0) {
      ({ kind: this.kind, value: this.value, start: this.start, end: this.end } = this.binary.pop()!);
      return true;
    }
    if (this.nextLexed === this.lexed.length) return false;
    const { tokenTypeIdx, payload, startOffset, image } = this.lexed[this.nextLexed++];
    const kind = this.kinds[tokenTypeIdx];
    if (kind === undefined) {
      if (typeof payload === 'number') this.runEnd = payload;
      else this.binary = payload.reverse();
      return this.next();
    }
    this.kind = kind;
    this.value = payload ?? undefined;
    this.start = startOffset;
    this.end = startOffset + image.length;
    return true;
  }
}
