/** What Type 1 and Type 2 charstrings have in common. */
import { standardEncoding } from './encodings.js';
import { FontError } from './face.js';
import type { Reader } from './reader.js';

/** Bytes from this one up start numbers, in CFF's DICTs too. */
export const FIRST_NUMBER_BYTE = 32;

/** The formats allow 10; real fonts go beyond it. */
const MAX_CALL_DEPTH = 32;

/** The integer of one or two bytes whose first, from 32 to 254, has just been read. */
export function shortNumber(first: number, rest: Reader): number {
  if (first >= 251) return -(first - 251) * 256 - rest.u8() - 108;
  return first >= 247 ? (first - 247) * 256 + rest.u8() + 108 : first - 139;
}

/** Pops `count` operands, deepest first. */
export function takeOperands(stack: number[], count: number): number[] {
  if (!(count >= 0 && count <= stack.length)) throw new FontError('a charstring lacks operands');
  return stack.splice(stack.length - count);
}

/** `code` is what the font has for subroutine `index`, which is called from `depth` calls down. */
export function checkedSubr(code: Uint8Array | undefined, index: number, depth: number): Uint8Array {
  if (depth >= MAX_CALL_DEPTH) throw new FontError('charstring subroutines nest too deeply');
  if (!code) throw new FontError(`charstring subroutine ${index} is missing`);
  return code;
}

export interface NamedCharstrings {
  /** For the parts of an accented character. */
  charstring(name: string): Uint8Array | undefined;
}

/** A part of an accented character, by its code in the standard encoding. A part cannot have parts. */
export function partOf(font: NamedCharstrings, code: number, withinPart: boolean): Uint8Array {
  const name = standardEncoding()[code];
  const charstring = withinPart || name === undefined ? undefined : font.charstring(name);
  if (!charstring) throw new FontError(`an accented character lacks its part ${name ?? code}`);
  return charstring;
}
