import { EmbeddedActionsParser, Lexer, type IOrAlt, type IToken, type TokenType } from 'chevrotain';
import { Form, type Phrase } from './phrase.js';
import { createTokens, type Tokens } from './tokens.js';

/**
 * The grammar of one window of a program. Procedures may open in one window and close in another, and nest deeper
 * than JavaScript's stack, so braces are phrases of their own and the scanner pairs them.
 */
class WindowParser extends EmbeddedActionsParser {
  readonly window: () => Phrase[];

  constructor(tokens: Tokens) {
    super(Object.values(tokens), { skipValidations: true, maxLookahead: 1 });
    let parsed: Phrase[] = [];
    const phrase = (type: TokenType, form: Form): IOrAlt<unknown> => ({
      ALT: () => parsed.push(phraseOf(form, this.CONSUME(type))),
    });
    const run = (type: TokenType): IOrAlt<unknown> => ({
      ALT: () => {
        const members: Phrase[] = this.CONSUME(type).payload;
        if (!this.RECORDING_PHASE) for (const member of members) parsed.push(member);
      },
    });
    const phrases = [
      run(tokens.Numbers),
      run(tokens.Binary),
      phrase(tokens.Name, Form.Name),
      phrase(tokens.LoneName, Form.Name),
      phrase(tokens.LiteralName, Form.LiteralName),
      phrase(tokens.ImmediateName, Form.ImmediateName),
      phrase(tokens.Text, Form.Text),
      phrase(tokens.Hex, Form.Hex),
      phrase(tokens.Base85, Form.Base85),
      phrase(tokens.Open, Form.Open),
      phrase(tokens.Close, Form.Close),
      phrase(tokens.Stray, Form.Stray),
      phrase(tokens.LastComment, Form.Comment),
    ];
    this.window = this.RULE('window', () => {
      parsed = [];
      this.MANY(() => this.OR(phrases));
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
