/**
 * Procedures as the interpreter runs them: chains of instructions, each decoded when execution first reaches it. An
 * instruction is one object of one class, so running it takes neither a bounds check nor a test of the element's type;
 * that measured about twice as fast as a byte of opcode beside each element. The bodies of `if` and `ifelse` are chained
 * in line, and the commonest runs of elements make one instruction.
 *
 * A write to an array makes every instruction that was decoded from it undecoded again, even in mid-run.
 */
import { Access, isExecutable, isProcedure, Name, Operator, PsArray, type PsObject } from './objects.js';
import { asArray } from './operands.js';

export const enum Op {
  Undecoded,
  /** The end of a frame's procedure. */
  End,
  Push,
  Name,
  Operator,
  /** Anything else that is executable. */
  Execute,
  // Operators with a fast path.
  Pop,
  Exch,
  Dup,
  Put,
  /** `def`, with a count of 2 operands; or `/name exch def`, with 1. */
  Def,
  /** One of the operations from Get on, which take two operands and give one result. */
  Binary,
  Get,
  Add,
  Sub,
  Mul,
  Idiv,
  Mod,
  Eq,
  Ne,
  Lt,
  Le,
  Gt,
  Ge,
  And,
  Or,
  Xor,
  // Runs of elements, with n for an integer.
  /** `proc if` and `proc proc ifelse` */
  Branch,
  /** `name name get` */
  Element,
  /** `n index` */
  IndexN,
  /** `2 copy` */
  Copy2,
  /** `n 1 roll` */
  RollUp,
  /** `n -1 roll` */
  RollDown,
}

/** Where an operator of two operands finds the second. An integer or a name just before it joins its instruction. */
export const enum Right {
  Stack,
  Count,
  Name,
}

const OPERATORS: ReadonlyMap<string, Op> = new Map([
  ['pop', Op.Pop],
  ['exch', Op.Exch],
  ['dup', Op.Dup],
  ['add', Op.Add],
  ['sub', Op.Sub],
  ['mul', Op.Mul],
  ['idiv', Op.Idiv],
  ['mod', Op.Mod],
  ['eq', Op.Eq],
  ['ne', Op.Ne],
  ['lt', Op.Lt],
  ['le', Op.Le],
  ['gt', Op.Gt],
  ['ge', Op.Ge],
  ['and', Op.And],
  ['or', Op.Or],
  ['xor', Op.Xor],
  ['get', Op.Get],
  ['put', Op.Put],
  ['def', Op.Def],
]);

/** The code of systemdict's operator of this name. */
export const operatorCode = (name: string): Op => OPERATORS.get(name) ?? Op.Operator;

/** Deeper bodies get frames, so that a procedure that holds itself meets the limit on the execution stack. */
const MOST_INLINED = 24;
const LONGEST_SHORT_ROLL = 16;
/** A body that is chained into one short-lived procedure after another must not keep them all. */
const MOST_COPIES = 32;

/** A procedure at one place in a chain. */
interface Site {
  readonly body: PsArray;
  /** What follows its last element. */
  readonly after: Instruction;
  readonly depth: number;
}

/** Fills the fields that an instruction has no use for, so that each field is of one class. */
const NO_NAME = new Name('');

export class Instruction {
  code = Op.Undecoded;
  /** The element, if the instruction stands for just one. */
  object: PsObject = null;
  /** The executable name among its elements; of two, the last. */
  name = NO_NAME;
  /** The first of two. */
  leftName = NO_NAME;
  operation = Op.Get;
  right = Right.Stack;
  /** The n of a run; for Branch, the fuel that it takes. */
  count = 0;
  next: Instruction = this;
  /** Where Branch goes on true. On false it goes to `next`. */
  taken: Instruction = this;
  /** For a run whose fast path does not apply: the same elements one by one. */
  plain: Instruction = this;

  constructor(
    readonly site: Site | undefined,
    /** Of its first element in the site's body. */
    readonly index: number,
  ) {}
}

export const END = new Instruction(undefined, 0);
END.code = Op.End;

const instructionAt = (site: Site, index: number): Instruction =>
  index < site.body.length ? new Instruction(site, index) : site.after;

/** What has been decoded from one array's store. */
export class Decoding {
  /** The start of the interval that was last run in a frame of its own. */
  entry = END;
  offset = 0;
  length = 0;
  readonly instructions: Instruction[] = [];

  forget(): void {
    for (const instruction of this.instructions) instruction.code = Op.Undecoded;
    this.instructions.length = 0;
  }
}

export function entryOf(body: PsArray): Instruction {
  const decoding = (body.store.decoding ??= new Decoding());
  if (decoding.length !== body.length || decoding.offset !== body.offset) {
    decoding.entry = instructionAt({ body, after: END, depth: 0 }, 0);
    decoding.offset = body.offset;
    decoding.length = body.length;
  }
  return decoding.entry;
}

/** What is left of the procedure that an instruction is in. */
export const remainderAt = ({ site, index }: Instruction): PsArray | undefined =>
  site?.body.interval(index, site.body.length - index);

export function decode(instruction: Instruction): void {
  const { site, index } = instruction;
  if (!site) return;
  const { store } = site.body;
  const decoding = (store.decoding ??= new Decoding());
  if (decoding.instructions.length > MOST_COPIES * store.items.length) decoding.forget();
  instruction.right = Right.Stack;
  const length = decodeRun(instruction, site, index);
  const next = instructionAt(site, index + length);
  let rest = next;
  for (let at = index + length - 1; at >= index; at--) {
    const single = length === 1 ? instruction : new Instruction(site, at);
    const element = site.body.at(at);
    single.object = element;
    setCode(single, codeOf(element), 2);
    if (element instanceof Name) single.name = element;
    single.next = rest;
    decoding.instructions.push((rest = single));
  }
  instruction.plain = rest;
  if (length === 1) return;
  instruction.next = next;
  decoding.instructions.push(instruction);
  if (instruction.code === Op.Branch) chainBodies(instruction, site, length - 1);
}

function setCode(instruction: Instruction, code: Op, count: number): void {
  instruction.code = isBinary(code) ? Op.Binary : code;
  instruction.operation = code;
  instruction.count = count;
}

const isBinary = (code: Op): boolean => code >= Op.Get && code <= Op.Xor;

function codeOf(element: PsObject): Op {
  if (element instanceof PsArray || !isExecutable(element)) return Op.Push;
  return element instanceof Operator ? (element.code ?? Op.Operator) : element instanceof Name ? Op.Name : Op.Execute;
}

const is = (element: PsObject, name: string): boolean =>
  element instanceof Operator && element.code !== undefined && element.executable && element.name === name;

/** Returns how many elements the instruction stands for. If more than one, it has set the code and its operands. */
function decodeRun(instruction: Instruction, { body, depth }: Site, index: number): number {
  const first = body.at(index);
  const second = index + 1 < body.length ? body.at(index + 1) : null;
  const third = index + 2 < body.length ? body.at(index + 2) : null;
  const run = (length: number, code: Op, count = 0): number => {
    setCode(instruction, code, count);
    return length;
  };
  const secondCode = codeOf(second);
  if (typeof first === 'number') {
    if (isBinary(secondCode)) {
      instruction.right = Right.Count;
      return run(2, secondCode, first);
    }
    if (is(second, 'index') && first >= 0) return run(2, Op.IndexN, first);
    if (is(second, 'copy') && first === 2) return run(2, Op.Copy2);
    if (is(third, 'roll') && first > 1 && first <= LONGEST_SHORT_ROLL) {
      if (second === 1 || second === 1 - first) return run(3, Op.RollUp, first);
      if (second === -1 || second === first - 1) return run(3, Op.RollDown, first);
    }
  } else if (first instanceof Name) {
    instruction.name = first.command;
    if (!first.executable) return secondCode === Op.Exch && is(third, 'def') ? run(3, Op.Def, 1) : 1;
    if (isBinary(secondCode)) {
      instruction.right = Right.Name;
      return run(2, secondCode);
    }
    if (second instanceof Name && second.executable && is(third, 'get')) {
      instruction.leftName = first;
      instruction.name = second;
      return run(3, Op.Element);
    }
  } else if (isRunnable(first) && depth < MOST_INLINED) {
    if (is(second, 'if')) return run(2, Op.Branch, first.length);
    if (isRunnable(second) && is(third, 'ifelse')) return run(3, Op.Branch, Math.max(first.length, second.length));
  }
  return 1;
}

const isRunnable = (object: PsObject): object is PsArray & { executable: true } =>
  isProcedure(object) && object.access !== Access.None;

function chainBodies(branch: Instruction, site: Site, count: number): void {
  const after = branch.next;
  const start = (ahead: number): Instruction =>
    instructionAt({ body: asArray(site.body.at(branch.index + ahead)), after, depth: site.depth + 1 }, 0);
  branch.taken = start(0);
  if (count === 2) branch.next = start(1);
}
