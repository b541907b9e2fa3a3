import { decode } from './decoder.js';
import type { Slot } from './dictionary.js';
import { FrameKind } from './execution-stack.js';
import { END, Op, Place, type Instruction, type Operand } from './instructions.js';
import type { Machine } from './machine.js';
import { Access, Name, PsArray, PsString, type Operator, type PsObject } from './objects.js';
import { equal } from './operators/relational.js';

const DECODING_FUEL = 4;

/**
 * Runs the execution stack down to `floor` frames, or until the machine's fuel is spent.
 *
 * This is one long function so that the operand stack's height and the instruction stay in registers; they are written
 * back before anything else may look. A case is only a fast path for the usual operands. With any others it breaks, and
 * the ordinary operator does the work or raises the error. A code vouches for its object's type, hence the cast.
 */
export function interpret(m: Machine, floor: number): void {
  const { stack, frames, dicts, vm } = m;
  frames: while (frames.depth > floor && m.fuel > 0) {
    const { depth } = frames;
    const frame = frames.frames[depth - 1];
    if (frame.task !== undefined) {
      m.step(frame.task);
      continue;
    }
    let { sp } = m;
    let { next } = frame;
    for (;;) {
      const instruction = next;
      next = instruction.next;
      switch (instruction.code) {
        case Op.Undecoded:
          next = decode(instruction, dicts);
          m.fuel -= DECODING_FUEL;
          continue;

        case Op.End: {
          const { kind, counter } = frame;
          let again = false;
          if (kind === FrameKind.For) {
            again = frame.step >= 0 ? counter <= frame.limit : counter >= frame.limit;
            if (again) stack[sp++] = counter | 0;
          } else if (kind === FrameKind.ForAll) {
            again = counter < frame.subject.length;
            if (again) stack[sp++] = frame.subject.at(counter);
          } else if (kind === FrameKind.Repeat) again = counter < frame.limit;
          else again = kind === FrameKind.Loop;
          if (again) {
            frame.counter = counter + frame.step;
            next = frame.first;
            if ((m.fuel -= frame.body.length + 1) > 0) continue;
            frame.next = next;
          } else frames.depth--;
          m.sp = sp;
          continue frames;
        }

        case Op.Constant:
          stack[sp++] = instruction.object;
          continue;

        case Op.Name: {
          const { slot } = instruction.name;
          if (slot === undefined || slot.executable === true) break;
          stack[sp++] = slot.value;
          continue;
        }

        case Op.Operator:
          m.sp = sp;
          frames.suspend(frame, next);
          m.operate(instruction.object as Operator);
          if (next === END || frames.depth !== depth || frame.next !== next || m.fuel <= 0) continue frames;
          sp = m.sp;
          continue;

        case Op.Branch: {
          if (sp < 1) break;
          const condition = stack[sp - 1];
          if (condition === true) next = instruction.taken;
          else if (condition !== false) break;
          sp--;
          m.fuel -= instruction.count;
          continue;
        }

        case Op.Pop:
          if (sp < 1) break;
          sp--;
          continue;

        case Op.Call: {
          const { slot } = instruction.name;
          if (slot === undefined || slot.value !== instruction.object) break;
          m.fuel -= instruction.count;
          continue;
        }

        case Op.Exch: {
          if (sp < 2) break;
          const top = stack[sp - 1];
          stack[sp - 1] = stack[sp - 2];
          stack[sp - 2] = top;
          continue;
        }

        case Op.Pick:
          if (sp < instruction.count) break;
          stack[sp] = stack[sp - instruction.count];
          sp++;
          continue;

        case Op.Copy: {
          const { count } = instruction;
          if (sp < count) break;
          for (const end = sp + count; sp < end; sp++) stack[sp] = stack[sp - count];
          continue;
        }

        case Op.RollUp: {
          const bottom = sp - instruction.count;
          if (bottom < 0) break;
          const moved = stack[sp - 1];
          for (let at = sp - 1; at > bottom; at--) stack[at] = stack[at - 1];
          stack[bottom] = moved;
          continue;
        }

        case Op.RollDown: {
          const bottom = sp - instruction.count;
          if (bottom < 0) break;
          const moved = stack[bottom];
          for (let at = bottom + 1; at < sp; at++) stack[at - 1] = stack[at];
          stack[sp - 1] = moved;
          continue;
        }

        case Op.Increase: {
          const at = sp - instruction.count;
          const a = at < 0 ? null : stack[at];
          if (typeof a !== 'number') break;
          const sum = a + instruction.integer;
          if ((sum | 0) !== sum) break;
          stack[at] = sum | 0;
          continue;
        }

        case Op.Sum: {
          if (sp < 2) break;
          const a = stack[sp - 2];
          const b = stack[sp - 1];
          if (typeof a !== 'number' || typeof b !== 'number') break;
          const sum = a + b;
          if ((sum | 0) !== sum) break;
          stack[--sp - 1] = sum | 0;
          continue;
        }

        case Op.Is: {
          const a = sp > 0 ? stack[sp - 1] : null;
          if (typeof a !== 'number') break;
          if (next.code === Op.Branch) {
            m.fuel -= next.count;
            next = a === instruction.integer ? next.taken : next.next;
            sp--;
          } else stack[sp - 1] = a === instruction.integer;
          continue;
        }

        case Op.Assign: {
          const { slot } = instruction.name;
          if (sp < instruction.count || slot === undefined || !isPlainlyWritable(slot, m)) break;
          const value = fetch(instruction.second, stack, sp);
          if (value === undefined) break;
          slot.assign(value);
          sp += instruction.growth;
          continue;
        }

        case Op.Pair: {
          if (sp < instruction.count) break;
          const a = fetch(instruction.first, stack, sp);
          const b = fetch(instruction.second, stack, sp);
          if (a === undefined || b === undefined) break;
          stack[sp++] = a;
          stack[sp++] = b;
          continue;
        }

        case Op.Get: {
          if (sp < instruction.count) break;
          const array = fetch(instruction.first, stack, sp);
          const index = fetch(instruction.second, stack, sp);
          if (typeof index !== 'number' || !(array instanceof PsArray)) break;
          if (index < 0 || index >= array.length || array.access < Access.ReadOnly) break;
          sp += instruction.growth;
          stack[sp - instruction.target] = array.store.items[array.offset + index];
          continue;
        }

        case Op.Binary: {
          if (sp < instruction.count) break;
          const a = fetch(instruction.first, stack, sp);
          const b = fetch(instruction.second, stack, sp);
          const { operation } = instruction;
          let result;
          if (typeof a === 'number' && typeof b === 'number') result = onIntegers(operation, a, b);
          else if (a !== undefined && b !== undefined) result = onOthers(m, operation, a, b);
          if (result === undefined) break;
          sp += instruction.growth;
          if ((result === true || result === false) && next.code === Op.Branch && instruction.target === 1) {
            m.fuel -= next.count;
            next = result === true ? next.taken : next.next;
            sp--;
          } else stack[sp - instruction.target] = result;
          continue;
        }

        case Op.Put:
          if (sp < instruction.count || !put(instruction, stack, sp, vm.serial)) break;
          sp += instruction.growth;
          continue;

        case Op.Def:
          if (sp < instruction.count || !redefine(instruction, m, sp)) break;
          sp += instruction.growth;
          continue;
      }
      if (instruction.plain !== instruction) {
        next = instruction.plain;
        continue;
      }
      m.sp = sp;
      frames.suspend(frame, next);
      m.execute(instruction.object);
      continue frames;
    }
  }
}

/** Undefined for a name that must be looked up, or executed. */
function fetch(operand: Operand, stack: readonly PsObject[], sp: number): PsObject | undefined {
  const { place } = operand;
  if (place > 0) return stack[sp - place];
  if (place === Place.Constant) return operand.constant;
  const { slot } = operand.name;
  return slot === undefined || slot.executable === true ? undefined : slot.value;
}

/** False unless it is a plain case of `put`, with nothing to log or to decode afresh. */
function put({ first, second, third }: Instruction, stack: readonly PsObject[], sp: number, serial: number): boolean {
  const container = fetch(first, stack, sp);
  const index = fetch(second, stack, sp);
  const value = fetch(third, stack, sp);
  if (typeof index !== 'number' || value === undefined) return false;
  if (container instanceof PsArray) {
    const { store } = container;
    if (index < 0 || index >= container.length || container.access !== Access.Unlimited) return false;
    if (store.logged !== serial || store.decoding !== undefined) return false;
    store.items[container.offset + index] = value;
    return true;
  }
  if (!(container instanceof PsString) || typeof value !== 'number' || value < 0 || value > 255) return false;
  if (index < 0 || index >= container.length || container.access !== Access.Unlimited) return false;
  container.data[container.offset + index] = value;
  return true;
}

/** Whether `def` may write the slot with neither a check nor a log. */
const isPlainlyWritable = ({ dict, logged }: Slot, m: Machine): boolean =>
  dict === m.dicts.current && logged === m.vm.serial && dict.access === Access.Unlimited;

/** False unless it is a plain case of `def`. */
function redefine({ first, second }: Instruction, m: Machine, sp: number): boolean {
  const key = fetch(first, m.stack, sp);
  const value = fetch(second, m.stack, sp);
  if (!(key instanceof Name) || value === undefined) return false;
  const { slot } = key.command;
  if (slot === undefined || !isPlainlyWritable(slot, m)) return false;
  slot.assign(value);
  return true;
}

/** Undefined where the result is a real or an error. */
function onIntegers(code: Op, a: number, b: number): number | boolean | undefined {
  let result;
  switch (code) {
    case Op.Add:
      result = a + b;
      break;
    case Op.Sub:
      result = a - b;
      break;
    case Op.Mul:
      result = a * b;
      break;
    case Op.Idiv:
      return b > 0 ? (a / b) | 0 : undefined;
    case Op.Mod:
      return b > 0 ? (a % b) | 0 : undefined;
    case Op.Eq:
      return a === b;
    case Op.Ne:
      return a !== b;
    case Op.Lt:
      return a < b;
    case Op.Le:
      return a <= b;
    case Op.Gt:
      return a > b;
    case Op.Ge:
      return a >= b;
    case Op.And:
      return a & b;
    case Op.Or:
      return a | b;
    default:
      return a ^ b;
  }
  return (result | 0) === result ? result | 0 : undefined;
}

// V8 throws the compiled loop away when an operation that it inlined first runs, so it is shown them all beforehand.
for (let round = 0; round < 16; round++) for (let code = Op.Add; code <= Op.Xor; code++) onIntegers(code, 7, 2);

function onOthers(m: Machine, code: Op, a: PsObject, b: PsObject): boolean | undefined {
  if (code === Op.Eq) return equal(m, a, b);
  if ((a !== true && a !== false) || (b !== true && b !== false)) return undefined;
  return code === Op.And ? a === true && b : code === Op.Or ? a === true || b : undefined;
}
