/**
 * Decodes the elements of a procedure into instructions. Most elements only fetch and shuffle operands, so a run of
 * them is played on a model of the stack, and the operator that ends it takes its operands from where they lie:
 * `x exch get`, `dup 5 ge` and `exch 1 add exch` are one instruction each.
 *
 * What a name stands for at the time of decoding is only a guess. The interpreter checks it each time.
 */
import type { DictionaryStack } from './dictionary-stack.js';
import { Decoding, Instruction, instructionAt, Op, Operand, Place, type Site } from './instructions.js';
import { Access, isExecutable, isProcedure, MARK, Name, Operator, PsArray, type PsObject } from './objects.js';

const OPERATIONS: ReadonlyMap<string, Op> = new Map([
  ['put', Op.Put],
  ['def', Op.Def],
  ['get', Op.Get],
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
]);

const SHUFFLES: ReadonlyMap<string, Op> = new Map([
  ['pop', Op.Pop],
  ['exch', Op.Exch],
  ['dup', Op.Pick],
]);

const MARKS = ['mark', '[', '<<'];

/** Deeper procedures get frames, so that recursion meets the limit on the execution stack. */
const DEEPEST_BRANCH = 24;
const DEEPEST_CALL = 6;
/** A longer procedure gains little from being copied to each place that calls it. */
const LONGEST_CALL = 16;
const LONGEST_RUN = 8;
/** Instructions for each element. Past the first, a procedure is chained in no more; past the second, it starts afresh. */
const CROWDED = 32;
const OVERCROWDED = 256;

/** The top of the stack before a run, deepest first. */
const BEFORE = Array.from({ length: 8 }, (_, i) => new Operand(8 - i));
const RESULT = new Operand(Place.Constant);

/** The name of an operator of systemdict, or else ''. */
const builtIn = (element: PsObject | undefined): string =>
  element instanceof Operator && element.builtIn && element.executable ? element.name : '';

const crowding = ({ store }: PsArray): number => (store.decoding?.instructions.length ?? 0) / (store.items.length + 1);

const isChainable = (object: PsObject | undefined): object is PsArray & { executable: true } =>
  isProcedure(object) && object.access !== Access.None && crowding(object) < CROWDED;

/** The operand stack as a run leaves it. */
class Model {
  readonly stack = BEFORE.slice();
  reach = 0;

  constructor(private readonly dicts: DictionaryStack) {}

  /** False for an element that does more than fetch or shuffle. */
  play(element: PsObject): boolean {
    const { stack } = this;
    if (element instanceof PsArray || !isExecutable(element))
      return stack.push(new Operand(Place.Constant, element)) > 0;
    if (element instanceof Name) {
      return this.dicts.find(element)?.executable === false && stack.push(new Operand(Place.Named, null, element)) > 0;
    }
    switch (builtIn(element)) {
      case 'pop':
        // A name must be looked at, in case it has come to stand for a procedure.
        return (this.take(1)?.[0].place ?? Place.Named) !== Place.Named;
      case 'exch':
        return this.shuffle(2, (top) => top.reverse());
      case 'dup':
        return this.shuffle(1, (top) => [...top, ...top]);
      case 'copy':
        return this.shuffle(this.takeInteger(), (top) => [...top, ...top]);
      case 'index':
        return this.shuffle(this.takeInteger() + 1, (top) => [...top, top[0]]);
      case 'roll': {
        const shift = this.takeInteger();
        const count = this.takeInteger();
        return Math.abs(shift) < count && this.shuffle(count, (top) => [...top.slice(-shift), ...top.slice(0, -shift)]);
      }
      default:
        return false;
    }
  }

  /** Deepest first. */
  take(count: number): Operand[] | undefined {
    const { stack } = this;
    if (!(count > 0 && count <= stack.length)) return undefined;
    this.reach = Math.max(this.reach, BEFORE.length - stack.length + count);
    return stack.splice(-count);
  }

  /** The indices at which the stack holds something new. */
  changes(): number[] {
    const changed = [];
    for (let at = 0; at < this.stack.length; at++) if (this.stack[at] !== BEFORE[at]) changed.push(at);
    return changed;
  }

  private takeInteger(): number {
    const constant = this.take(1)?.[0].constant;
    return typeof constant === 'number' ? constant : NaN;
  }

  private shuffle(count: number, rearrange: (top: Operand[]) => Operand[]): boolean {
    const top = this.take(count);
    return top !== undefined && this.stack.push(...rearrange(top)) > 0;
  }
}

/** Returns what to run: the instruction itself, or while its site is cold a stand-in that serves once. */
export function decode(instruction: Instruction, dicts: DictionaryStack): Instruction {
  const { site, index } = instruction;
  if (!site) return instruction;
  if (site.cold <= 0) {
    decodeRun(instruction, site, index, dicts);
    return instruction;
  }
  site.cold--;
  const once = new Instruction(site, index);
  decodeElement(once, site.body.at(index));
  once.next = instructionAt(site, index + 1);
  return once;
}

function decodeRun(instruction: Instruction, site: Site, index: number, dicts: DictionaryStack): void {
  const { body } = site;
  const decoding = (body.store.decoding ??= new Decoding());
  if (crowding(body) > OVERCROWDED) decoding.forget();
  const run = body.store.items.slice(body.offset + index, body.offset + Math.min(index + LONGEST_RUN, body.length));
  const length =
    decodeControl(instruction, site, run, dicts) ||
    decodeOperation(instruction, run, dicts) ||
    decodeShuffle(instruction, run, dicts);
  const after = instructionAt(site, index + Math.max(1, length));
  let rest = after;
  for (let at = Math.max(1, length) - 1; at >= 0; at--) {
    const single = length === 0 ? instruction : new Instruction(site, index + at);
    decodeElement(single, run[at]);
    single.next = rest;
    decoding.instructions.push((rest = single));
  }
  instruction.plain = rest;
  if (length === 0) return;
  decoding.instructions.push(instruction);
  const chain = (procedure: PsObject): Instruction =>
    procedure instanceof PsArray ? instructionAt({ body: procedure, after, depth: site.depth + 1, cold: 0 }, 0) : after;
  instruction.next = after;
  if (instruction.code === Op.Call) instruction.next = chain(instruction.object);
  if (instruction.code === Op.Branch) [instruction.taken, instruction.next] = [chain(run[0]), chain(run[1])];
}

function decodeElement(instruction: Instruction, element: PsObject): void {
  instruction.object = element;
  if (element instanceof PsArray || !isExecutable(element)) instruction.code = Op.Constant;
  else if (MARKS.includes(builtIn(element))) {
    instruction.code = Op.Constant;
    instruction.object = MARK;
  } else if (element instanceof Name) {
    instruction.code = Op.Name;
    instruction.name = element;
  } else {
    instruction.code = SHUFFLES.get(builtIn(element)) ?? (element instanceof Operator ? Op.Operator : Op.Execute);
    instruction.count = 1;
  }
}

// Each of these returns how many elements of the run it has made the instruction stand for, or 0.

function decodeControl(instruction: Instruction, { depth }: Site, run: PsObject[], dicts: DictionaryStack): number {
  const [first, second, third] = run;
  if (first instanceof Name && first.executable && depth < DEEPEST_CALL) {
    const value = dicts.find(first)?.value;
    if (!isChainable(value) || value.length > LONGEST_CALL) return 0;
    instruction.code = Op.Call;
    instruction.name = first;
    instruction.object = value;
    instruction.count = value.length;
    return 1;
  }
  if (!isChainable(first) || depth >= DEEPEST_BRANCH) return 0;
  const otherwise = isChainable(second) && builtIn(third) === 'ifelse' ? second : undefined;
  if (!otherwise && builtIn(second) !== 'if') return 0;
  instruction.code = Op.Branch;
  instruction.count = Math.max(first.length, otherwise?.length ?? 0);
  return otherwise ? 3 : 2;
}

/** An operator with a fast path, with the longest run around it that leaves nothing new on the stack but its result. */
function decodeOperation(instruction: Instruction, run: PsObject[], dicts: DictionaryStack): number {
  const at = run.findIndex((element) => element instanceof Operator && OPERATIONS.has(builtIn(element)));
  const operation = OPERATIONS.get(builtIn(run[at]));
  if (operation === undefined) return 0;
  const model = new Model(dicts);
  const operands = run.slice(0, at).every((element) => model.play(element)) && model.take(operation === Op.Put ? 3 : 2);
  if (!operands) return 0;
  const hasResult = operation >= Op.Get;
  if (hasResult) model.stack.push(RESULT);
  let length = 0;
  for (let end = at + 1; ; end++) {
    const changes = model.changes();
    if (changes.length === (hasResult ? 1 : 0) && changes.every((i) => model.stack[i] === RESULT)) {
      length = end;
      instruction.code = operation > Op.Binary ? Op.Binary : operation;
      instruction.operation = operation;
      [instruction.first, instruction.second, instruction.third = RESULT] = operands;
      instruction.count = model.reach;
      instruction.growth = model.stack.length - BEFORE.length;
      instruction.target = hasResult ? model.stack.length - changes[0] : 0;
    }
    if (end === run.length || !model.play(run[end])) break;
  }
  if (length > 0) specialize(instruction);
  return length;
}

/** The commonest forms need few of the general tests. */
function specialize(instruction: Instruction): void {
  const { operation, first, second, count, growth, target } = instruction;
  if (operation === Op.Def && first.constant instanceof Name) {
    instruction.code = Op.Assign;
    instruction.name = first.constant.command;
  }
  if (operation === Op.Eq && typeof second.constant === 'number' && first.place === 1 && count === 1 && growth === 0) {
    instruction.code = Op.Is;
    instruction.integer = second.constant;
  }
  if (operation === Op.Add && first.place + second.place === 3 && count === 2 && growth === -1)
    instruction.code = Op.Sum;
  if (typeof second.constant !== 'number' || growth !== 0 || first.place !== target || count !== target) return;
  if (operation !== Op.Add && !(operation === Op.Sub && second.constant > 0)) return;
  instruction.code = Op.Increase;
  instruction.integer = operation === Op.Add ? second.constant : -second.constant;
}

function decodeShuffle(instruction: Instruction, run: PsObject[], dicts: DictionaryStack): number {
  const [first, second, third] = run;
  const set = (code: Op, count: number, length: number): number => {
    instruction.code = code;
    instruction.count = count;
    return length;
  };
  if (typeof first === 'number' && first >= 0 && first < 2 ** 30) {
    if (builtIn(second) === 'index') return set(Op.Pick, first + 1, 2);
    if (builtIn(second) === 'copy' && first <= BEFORE.length) return set(Op.Copy, first, 2);
    if (builtIn(third) === 'roll' && first > 1 && first <= BEFORE.length) {
      if (second === 1 || second === 1 - first) return set(Op.RollUp, first, 3);
      if (second === -1 || second === first - 1) return set(Op.RollDown, first, 3);
    }
  }
  // A second push is left alone if it starts something better.
  if (
    run.length < 2 ||
    isProcedure(second) ||
    (typeof second === 'number' && run.slice(2, 4).some((each) => /^(roll|index|copy)$/.test(builtIn(each))))
  )
    return 0;
  const model = new Model(dicts);
  if (!model.play(first) || !model.play(second)) return 0;
  if (model.stack.length !== BEFORE.length + 2 || model.changes().length !== 2) return 0;
  [instruction.first, instruction.second] = model.stack.slice(-2);
  return set(Op.Pair, model.reach, 2);
}
