import { EmbeddedActionsParser, Lexer, type IOrAlt, type IToken, type TokenType } from 'chevrotain';
import type { Real } from '../objects.js';
import { createTokens, type Tokens } from './tokens.js';

export const enum Form {
  Number,
  Name,
  LiteralName,
  ImmediateName,
  Text,
  Hex,
  Base85,
  Binary,
  Open,
  Close,
  /** A closing delimiter with nothing to close. */
  Stray,
  Comment,
}

/**
 * A piece of a program. It is not yet an object: what it makes depends on the state of the machine when execution
 * reaches it.
 */
export interface Phrase {
  readonly form: Form;
  /** A number's value, or else the text within the delimiters. Missing for a token that was cut short. */
  readonly value: number | Real | string | undefined;
  /** Offsets in the window. */
  readonly start: number;
  readonly end: number;
}

/**
 * The grammar of one window of a program. Procedures may open in one window and close in another, and nest deeper
 * than JavaScript's stack, so braces are phrases of their own and the scanner pairs them.
 */
class WindowParser extends EmbeddedActionsParser {
  readonly window: () => Phrase[];

  constructor(tokens: Tokens) {
    super(Object.values(tokens), { skipValidations: true, maxLookahead: 1 });
    const phrase = (type: TokenType, form: Form): IOrAlt<Phrase> => ({ ALT: () => phraseOf(form, this.CONSUME(type)) });
    const phrases = [
      phrase(tokens.Number, Form.Number),
      phrase(tokens.Name, Form.Name),
      phrase(tokens.LoneName, Form.Name),
      phrase(tokens.LiteralName, Form.LiteralName),
      phrase(tokens.ImmediateName, Form.ImmediateName),
      phrase(tokens.Text, Form.Text),
      phrase(tokens.Hex, Form.Hex),
      phrase(tokens.Base85, Form.Base85),
      phrase(tokens.Binary, Form.Binary),
      phrase(tokens.Open, Form.Open),
      phrase(tokens.Close, Form.Close),
      phrase(tokens.Stray, Form.Stray),
      phrase(tokens.LastComment, Form.Comment),
    ];
    this.window = this.RULE('window', () => {
      const parsed: Phrase[] = [];
      this.MANY(() => parsed.push(this.OR(phrases)));
      return parsed;
    });
    this.performSelfAnalysis();
  }
}

function phraseOf(form: Form, { payload, startOffset, image }: IToken): Phrase {
  return { form, value: payload ?? undefined, start: startOffset, end: startOffset + image.length };
}

function createFrontEnd(): (text: string) => Phrase[] {
  const tokens = createTokens();
  const lexer = new Lexer(Object.values(tokens), { positionTracking: 'onlyOffset', skipValidations: true });
  const parser = new WindowParser(tokens);
  return (text) => {
    parser.input = lexer.tokenize(text).tokens;
    return parser.window();
  };
}

let frontEnd: ((text: string) => Phrase[]) | undefined;

/** `text` has a character for each byte. */
export const parseWindow = (text: string): Phrase[] => (frontEnd ??= createFrontEnd())(text);
