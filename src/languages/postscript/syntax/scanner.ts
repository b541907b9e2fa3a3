/**
 * Objects from a stream. PostScript cannot be parsed ahead for good, since a program may read the bytes after any
 * token itself. So a window is lexed without being consumed, the stream advances a token at a time, and when someone
 * else has moved it the lookahead is dropped and the window starts small again.
 */
import { fail } from '../machine/errors.js';
import type { InputStream } from '../machine/file.js';
import type { Machine } from '../machine/machine.js';
import { checkStorable, Real, type PsObject } from '../machine/objects.js';
import { checkLength } from '../machine/vm.js';
import { decodeBinaryToken, isObjectSequence } from './binary.js';
import { takeLexeme } from './lexeme.js';
import { decodeBase85, decodeHex, decodeText } from './literals.js';
import { TokenCursor } from './lexer.js';
import { TokenKind } from './token.js';

const FIRST_WINDOW = 32;
const LARGEST_WINDOW = 8192;

export class Scanner {
  /** Where in the stream's buffer the last object, or the fault, began. */
  start: number;
  /** Whether the last object was a binary object sequence, which runs at once unlike other procedures. */
  sequence = false;
  private readonly token = new TokenCursor();
  /** A token that reaches this far in the window may go on beyond it. 0 when the lookahead has been dropped. */
  private limit = 0;
  /** Where the window began in the stream's buffer. */
  private base = 0;
  private windowSize = FIRST_WINDOW;
  /** How this scanner left the stream. */
  private position = -1;
  private chunk = -1;

  constructor(
    private readonly m: Machine,
    private readonly stream: InputStream,
  ) {
    this.start = stream.position;
  }

  /** The next object, or undefined at the end of the stream. */
  read(): PsObject | undefined {
    const { stream } = this;
    if (stream.position !== this.position || stream.chunk !== this.chunk) {
      this.limit = 0;
      this.windowSize = FIRST_WINDOW;
    }
    this.sequence = false;
    if (!this.advance()) return undefined;
    return this.token.kind === TokenKind.Open ? this.readProcedure() : this.object();
  }

  private readProcedure(): PsObject {
    const { vm, budget } = this.m;
    const { start, token } = this;
    const outer: PsObject[][] = [];
    let items: PsObject[] = [];
    while (this.advance()) {
      if (token.kind === TokenKind.Open) {
        budget.check('stackDepth', outer.push(items), 'nest of procedures');
        items = [];
      } else if (token.kind !== TokenKind.Close) checkLength(items.push(this.object()));
      else {
        if (vm.global) for (const item of items) checkStorable(vm.birth, item);
        const procedure = vm.packing ? vm.packedArray(items, true) : vm.array(items, true);
        const enclosing = outer.pop();
        if (!enclosing) {
          this.start = start;
          this.sequence = false;
          return procedure;
        }
        (items = enclosing).push(procedure);
      }
    }
    this.start = start;
    return fail('syntaxerror', 'the file ends inside a procedure');
  }

  private object(): PsObject {
    const { kind, value } = this.token;
    const { vm } = this.m;
    if (typeof value === 'number') return value;
    if (value instanceof Real)
      return Number.isFinite(value.value) ? value : fail('limitcheck', 'the number is too large');
    if (value === undefined) {
      if (kind === TokenKind.Close || kind === TokenKind.Stray)
        fail('syntaxerror', 'a closing delimiter has nothing to close');
      return fail('syntaxerror', `the file ends inside a ${kind === TokenKind.Binary ? 'binary token' : 'string'}`);
    }
    switch (kind) {
      case TokenKind.Name:
        return vm.name(value).command;
      case TokenKind.LiteralName:
        return vm.name(value);
      case TokenKind.ImmediateName:
        return this.m.resolve(vm.name(value));
      case TokenKind.Text:
        return vm.string(decodeText(value));
      case TokenKind.Hex:
        return vm.string(decodeHex(value));
      case TokenKind.Base85:
        return vm.string(decodeBase85(value));
      default:
        this.sequence = isObjectSequence(value.charCodeAt(0));
        return decodeBinaryToken(this.m, value);
    }
  }

  /** False at the end of the stream. */
  private advance(): boolean {
    const { token } = this;
    if (!(token.next() && token.end < this.limit) && !this.lexMore()) return false;
    this.start = this.base + token.start;
    this.stream.position = this.position = this.base + token.end;
    return true;
  }

  /** Stands on the first token of a new window, if there is one. */
  private lexMore(): boolean {
    const { stream, token } = this;
    const { budget } = this.m;
    while (stream.ready()) {
      let base = stream.position;
      const length = Math.min(this.windowSize, stream.end - base);
      this.windowSize = Math.min(2 * this.windowSize, LARGEST_WINDOW);
      budget.spend(1 + (length >> 2));
      token.load(stream.buffer, base, base + length);
      this.limit = length;
      if (!token.next()) {
        stream.position += length;
        continue;
      }
      if (token.end === length) {
        stream.position += token.start;
        const lexeme = takeLexeme(stream, budget);
        if (token.kind === TokenKind.Comment) continue;
        token.load(lexeme, 0, lexeme.length);
        token.next();
        this.limit = 0;
        base = stream.position - lexeme.length;
      }
      this.base = base;
      this.chunk = stream.chunk;
      return true;
    }
    return false;
  }
}
