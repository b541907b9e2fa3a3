/**
 * An opcode says how to execute one element of a procedure. Telling the element's type anew each time would take a
 * chain of tests; a byte beside it takes one jump. The commonest operators have opcodes of their own.
 */
import { PsFile } from './file.js';
import { Name, Operator, PsArray, PsString, type PsObject } from './objects.js';

export const enum Op {
  Unknown,
  Push,
  Name,
  /** Runs a procedure that a name stands for. */
  Call,
  /** Anything that the machine must execute in the ordinary way. */
  Execute,
  Pop,
  Exch,
  Dup,
  Index,
  Add,
  Sub,
  Mul,
  Eq,
  Ne,
  Lt,
  Le,
  Gt,
  Ge,
  Get,
  Def,
}

export const OPERATOR_CODES: ReadonlyMap<string, Op> = new Map([
  ['pop', Op.Pop],
  ['exch', Op.Exch],
  ['dup', Op.Dup],
  ['index', Op.Index],
  ['add', Op.Add],
  ['sub', Op.Sub],
  ['mul', Op.Mul],
  ['eq', Op.Eq],
  ['ne', Op.Ne],
  ['lt', Op.Lt],
  ['le', Op.Le],
  ['gt', Op.Gt],
  ['ge', Op.Ge],
  ['get', Op.Get],
  ['def', Op.Def],
]);

/** For the value of a name. */
export function opcodeOfValue(value: PsObject): Op {
  if (value instanceof PsArray) return value.executable ? Op.Call : Op.Push;
  if (value instanceof Operator) return value.executable ? (value.code ?? Op.Execute) : Op.Push;
  if (value instanceof PsString || value instanceof Name || value instanceof PsFile)
    return value.executable ? Op.Execute : Op.Push;
  return Op.Push;
}

/** For an element of a procedure. */
export function opcodeAt(items: readonly PsObject[], at: number): Op {
  const element = items[at];
  if (element instanceof PsArray) return Op.Push;
  return element instanceof Name && element.executable ? Op.Name : opcodeOfValue(element);
}
