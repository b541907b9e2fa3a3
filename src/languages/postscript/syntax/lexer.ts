/**
 * The lexer. Every byte belongs to some token, so lexing never fails: a fault is a token like any other, and counts
 * only if execution reaches it. A token that the end of the text cuts short runs to that end.
 *
 * The only grammar above tokens is that of procedures. They may open in one window and close in another, and nest
 * deeper than JavaScript's stack, so the scanner pairs the braces.
 */
import { createToken, Lexer, type CustomPatternMatcherReturn, type ITokenConfig, type TokenType } from 'chevrotain';
import { lazy } from '../../../common/lazy.js';
import { binaryToken } from './binary.js';
import { Char, CharacterClass, CLASSES, LONE_NAMES, SPACES } from './characters.js';
import { parseNumber } from './literals.js';
import { Token, TokenKind } from './token.js';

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

/**
 * Programs are mostly numbers and executable names, so those that follow one another make one token. The payload is
 * their tokens.
 */
function matchWords(text: string, from: number): CustomPatternMatcherReturn {
  const run: Token[] = [];
  let start = from;
  while (start < text.length) {
    const first = text.charCodeAt(start);
    if (CLASSES[first] === CharacterClass.Delimiter) break;
    if (CLASSES[first] === CharacterClass.Space) start++;
    else {
      const afterlast = wordEnd(text, start + 1);
      const number = first <= Char.Nine ? parseNumber(text, start, afterlast) : undefined;
      const kind = number === undefined ? TokenKind.Name : TokenKind.Number;
      const end = afterSpace(text, afterlast);
      run.push(new Token(kind, number ?? text.slice(start, afterlast), start, end));
      start = end;
    }
  }
  return matched(text, from, start, run);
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

/** Binary tokens that follow one another make one token too. */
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
  const bytes = [...CLASSES.keys()];
  const regular = bytes.filter((code) => CLASSES[code] === CharacterClass.Regular);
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
    token('Binary', bytes.slice(Char.FirstBinary, Char.LastBinary + 1), matchBinary),
    single('Open', TokenKind.Open, '{', /\{/),
    single('Close', TokenKind.Close, '}', /\}/),
    single('Stray', TokenKind.Stray, ')>', /[)>]/),
  ];
  return { lexer: new Lexer(types, { positionTracking: 'onlyOffset', skipValidations: true }), kinds };
});

/** The tokens of a window of a program. `text` has a character for each byte. */
export function lexWindow(text: string): Token[] {
  const { lexer, kinds } = frontEnd();
  const lexed = lexer.tokenize(text).tokens;
  const tokens: Token[] = [];
  for (let at = 0; at < lexed.length; at++) {
    const { tokenTypeIdx, payload, startOffset: start, image } = lexed[at];
    const kind = kinds[tokenTypeIdx];
    if (kind !== undefined) tokens.push(new Token(kind, payload ?? undefined, start, start + image.length));
    else for (let i = 0; i < payload.length; i++) tokens.push(payload[i]);
  }
  return tokens;
}
