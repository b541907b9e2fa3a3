/** How well a sample with no `%!` reads as a program, by the interpreter's own lexer and operators. */
import type { Recognizer } from '../../common/recognizer.js';
import { TokenCursor } from './syntax/lexer.js';
import { Token, TokenKind } from './syntax/token.js';
import { isOperatorName } from './systemdict.js';

/** Operators that are also words of English or of a common programming language. The others tell. */
const ORDINARY = new Set(
  `= == === abs add and arc array atan begin bind bitshift ceiling clear clip concat copy cos count def dict div dup echo
  end eq exec exit exp file fill filter floor flush for ge get gt if image index known le length ln load log
  loop lt mark matrix mod mul ne neg not or pop print put quit rand read readonly realtime repeat restore roll
  rotate round run save scale search show sin sqrt srand stack status stop stopped store string stroke sub token
  transform translate truncate type undef version where write xor min max letter legal a3 a4 a5`.split(/\s+/),
);
/** Values in systemdict that tell as operators do. */
const TELLING_VALUE =
  /^(?:(?:system|user|error|status|global|server)dict|(?:Standard|ISOLatin1)Encoding|FontDirectory|languagelevel|handleerror)$/;
const OPERAND = /^(?:true|false|null|[[\]]|<<|>>)$/;
/** Ordinary words that a program may open with, since they take no operand. */
const NULLARY = /^(?:clear|count|mark|matrix|rand|save|version|letter|legal|a\d)$/;
/** Ordinary words that tell when they follow a procedure. */
const CONTROL = /^(?:bind|exec|for|if|loop|repeat|stopped)$/;

/** The name that a token executes, unless it only pushes an operand. What cannot be in a program reads as punctuation. */
const wordOf = ({ kind, value }: Token): string | undefined =>
  kind === TokenKind.Name && !OPERAND.test(String(value))
    ? String(value)
    : kind === TokenKind.Stray || kind === TokenKind.Binary
      ? ';'
      : undefined;

/** Whether the operator at `at`, the first outside any procedure, has its operands before it as PostScript's do. */
function isPostfix(tokens: readonly Token[], at: number): boolean {
  if (at === 0) return NULLARY.test(wordOf(tokens[0]) ?? '');
  return !(at === 1 && tokens[0].kind === TokenKind.Number && tokens[2]?.kind === TokenKind.Number);
}

function tokensOf(sample: Uint8Array): Token[] {
  const tokens: Token[] = [];
  const cursor = new TokenCursor();
  for (cursor.load(sample, 0, sample.length); cursor.next();) {
    const { kind, value, start, end } = cursor;
    if (kind !== TokenKind.Comment) tokens.push(new Token(kind, value, start, end));
  }
  return tokens;
}

/** Prose is mostly words that no program has defined; a program has next to none. */
export const recognizePostScript: Recognizer = (sample) => {
  const all = tokensOf(sample);
  // What follows may be an image's or a font's data.
  const tokens = all.slice(0, all.findIndex((token) => wordOf(token) === 'currentfile') + 1 || undefined);
  // A procedure may use a name that is defined further down.
  const defined = new Set(tokens.flatMap(({ kind, value }) => (kind === TokenKind.LiteralName ? String(value) : [])));
  let [operands, telling, known, unknown, depth] = [0, 0, 0, 0, 0];
  let opensWell: boolean | undefined;
  for (const [at, token] of tokens.entries()) {
    depth += token.kind === TokenKind.Open ? 1 : token.kind === TokenKind.Close ? -1 : 0;
    const word = wordOf(token);
    if (word === undefined) {
      operands++;
      continue;
    }
    const tells = ORDINARY.has(word)
      ? (word === 'def' && defined.size > 0) || (tokens[at - 1]?.kind === TokenKind.Close && CONTROL.test(word))
      : /^[a-z]/i.test(word) && (isOperatorName(word) || TELLING_VALUE.test(word));
    const isKnown = tells || ORDINARY.has(word) || defined.has(word);
    if (tells) telling++;
    if (isKnown) known++;
    // Other languages give themselves away by their punctuation. A procedure's names may be defined beyond the sample.
    else unknown += /[,;:"]/.test(word) ? 2 : depth > 0 && opensWell ? 0.25 : 1;
    if (depth <= 0) opensWell ??= tells || (isKnown && isPostfix(tokens, at));
  }
  if (known === 0) return 0;
  // An even score is a tie with text. One name that nothing defines may be the program's mistake.
  const odds = (pro: number, contra: number): number => pro / (pro + contra);
  if (telling > 0) return opensWell ? odds(known + (operands > 0 ? 1 : 0), unknown) : odds(known, 3 * unknown);
  const endsWell = wordOf(tokens[tokens.length - 1]) !== undefined;
  const isSnippet =
    unknown > 0
      ? opensWell && unknown === 1 && known + operands > 2
      : endsWell || (opensWell && tokens.some((token) => /^[a-z]/.test(wordOf(token) ?? '')));
  return operands > 0 && isSnippet ? 0.5 : 0;
};
