/**
 * Procedures as the interpreter runs them: chains of instructions, each decoded when execution reaches it. An
 * instruction is one object of one class, so running it takes neither a bounds check nor a test of an element's type.
 *
 * With the decoder's runs, it measured two to three times as fast as executing a procedure's elements one by one.
 *
 * A write to an array makes every instruction that was decoded from it undecoded again, even in mid-run.
 */
import { Name, type PsArray, type PsObject } from './objects.js';

export const enum Op {
  Undecoded,
  /** The end of a frame's procedure. */
  End,
  /** Any executable element for which there is no other code. */
  Execute,
  Operator,
  Name,
  Constant,
  /** Pushes `first` and `second`. */
  Pair,
  /** `dup` and `n index` */
  Pick,
  /** `n copy` */
  Copy,
  Pop,
  Exch,
  /** `n 1 roll` */
  RollUp,
  /** `n -1 roll` */
  RollDown,
  /** `proc if` and `proc proc ifelse`, with the procedures chained in line. */
  Branch,
  /** A name that stood for a procedure when it was decoded. That one is chained in line. */
  Call,
  /** `n add` and `n sub`, in place. */
  Increase,
  /** A bare `add`. */
  Sum,
  /** `def` with a constant key. */
  Assign,
  /** `eq` with a constant integer. */
  Is,
  Put,
  Def,
  Get,
  /** One of the operations below, which take two operands and give one result. */
  Binary,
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
}

/** Fills the fields that have no use, so that each field is of one class. */
const NO_NAME = new Name('');

export const enum Place {
  Named = -1,
  Constant = 0,
}

/** Where an instruction finds an operand. */
export class Operand {
  constructor(
    /** A `Place`, or else how far down the operand stack it is, counting from 1. */
    readonly place: number,
    readonly constant: PsObject = null,
    readonly name = NO_NAME,
  ) {}
}

const NO_OPERAND = new Operand(Place.Constant);

/** A procedure at one place in a chain. */
export interface Site {
  readonly body: PsArray;
  /** What follows its last element. */
  readonly after: Instruction;
  /** How many procedures it is chained within. */
  readonly depth: number;
  /** Elements still to be run one by one before it is worth decoding. */
  cold: number;
}

export class Instruction {
  code = Op.Undecoded;
  next: Instruction = this;
  /** Its element, if it stands for just one; for Call, the procedure. */
  object: PsObject = null;
  /** For Name, Call and Assign. */
  name = NO_NAME;
  /** For Binary. */
  operation = Op.Add;
  first = NO_OPERAND;
  second = NO_OPERAND;
  third = NO_OPERAND;
  /** How far down the operand stack it reaches; for Branch and Call, the fuel that it takes. */
  count = 0;
  /** The change in the stack's height. */
  growth = 0;
  /** How far down the new stack the result goes, counting from 1. */
  target = 0;
  /** For Increase and Is. */
  integer = 0;
  /** Where Branch goes on true. On false it goes to `next`. */
  taken: Instruction = this;
  /** For when the fast path does not apply: its elements one by one, or itself if there is no simpler way. */
  plain: Instruction = this;

  constructor(
    readonly site: Site | undefined,
    /** Of its first element in the site's body. */
    readonly index: number,
  ) {}
}

export const END = new Instruction(undefined, 0);
END.code = Op.End;

export const instructionAt = (site: Site, index: number): Instruction =>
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
  const { decoding } = body.store;
  return decoding !== undefined && decoding.length === body.length && decoding.offset === body.offset
    ? decoding.entry
    : newEntry(body);
}

/** Much of a job runs just once, and decoding costs many times what running does. */
const COLD_RUNS = 2;

function newEntry(body: PsArray): Instruction {
  const decoding = (body.store.decoding ??= new Decoding());
  decoding.offset = body.offset;
  decoding.length = body.length;
  return (decoding.entry = instructionAt({ body, after: END, depth: 0, cold: COLD_RUNS * body.length }, 0));
}

/** What is left of the procedure that an instruction is in. */
export const remainderAt = ({ site, index }: Instruction): PsArray | undefined =>
  site?.body.interval(index, site.body.length - index);
