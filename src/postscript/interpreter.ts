import { FrameKind } from './execution-stack.js';
import { decode, END, entryOf, Op, Right } from './instructions.js';
import type { Machine } from './machine.js';
import { Access, Name, PsArray, type Operator, type PsObject } from './objects.js';
import { equal } from './operators/relational.js';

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
          decode((next = instruction));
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

        case Op.Push:
          stack[sp++] = instruction.object;
          continue;

        case Op.Name: {
          const { slot } = instruction.name;
          if (slot === undefined) break;
          if (slot.executable === false) {
            stack[sp++] = slot.value;
            continue;
          }
          const { value } = slot;
          if (!(value instanceof PsArray) || value.access === Access.None) break;
          m.sp = sp;
          m.fuel -= value.length + 1;
          frames.suspend(frame, next);
          frames.push(FrameKind.Procedure, value, entryOf(value));
          continue frames;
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

        case Op.Dup:
          if (sp < 1) break;
          stack[sp] = stack[sp - 1];
          sp++;
          continue;

        case Op.Exch: {
          if (sp < 2) break;
          const top = stack[sp - 1];
          stack[sp - 1] = stack[sp - 2];
          stack[sp - 2] = top;
          continue;
        }

        case Op.IndexN:
          if (sp <= instruction.count) break;
          stack[sp] = stack[sp - 1 - instruction.count];
          sp++;
          continue;

        case Op.Copy2:
          if (sp < 2) break;
          stack[sp] = stack[sp - 2];
          stack[sp + 1] = stack[sp - 1];
          sp += 2;
          continue;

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

        case Op.Element: {
          const array = instruction.leftName.slot;
          const index = instruction.name.slot;
          if (array === undefined || array.executable === true || index === undefined) break;
          const element = elementOf(array.value, index.value);
          if (element === undefined) break;
          stack[sp++] = element;
          continue;
        }

        case Op.Binary: {
          const { operation, right } = instruction;
          const left = right === Right.Stack ? sp - 2 : sp - 1;
          if (left < 0) break;
          const a = stack[left];
          let b: PsObject;
          if (right === Right.Count) b = instruction.count;
          else if (right === Right.Stack) b = stack[sp - 1];
          else {
            const { slot } = instruction.name;
            if (slot === undefined || slot.executable === true) break;
            b = slot.value;
          }
          let result;
          if (operation === Op.Get) result = elementOf(a, b);
          else if (typeof a === 'number' && typeof b === 'number') result = onIntegers(operation, a, b);
          else if (operation === Op.Eq) result = equal(m, a, b);
          else if (a === true || a === false) result = onBoolean(operation, a, b);
          if (result === undefined) break;
          stack[left] = result;
          sp = left + 1;
          continue;
        }

        case Op.Put: {
          if (sp < 3) break;
          const array = stack[sp - 3];
          const index = stack[sp - 2];
          if (typeof index !== 'number' || !(array instanceof PsArray)) break;
          if (index < 0 || index >= array.length || array.access !== Access.Unlimited) break;
          const { store } = array;
          if (store.logged !== vm.serial || store.decoding !== undefined) break;
          store.items[array.offset + index] = stack[sp - 1];
          sp -= 3;
          continue;
        }

        case Op.Def: {
          const { count } = instruction;
          if (sp < count) break;
          const key = count === 1 ? instruction.name : stack[sp - 2];
          if (!(key instanceof Name)) break;
          // The name must already have a slot in the current dictionary, which needs neither a check nor a log.
          const { slot } = key.command;
          if (slot === undefined || slot.dict !== dicts.current) break;
          if (slot.logged !== vm.serial || slot.dict.access !== Access.Unlimited) break;
          slot.assign(stack[sp - 1]);
          sp -= count;
          continue;
        }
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

/** Undefined unless it is a plain case of `get`. */
function elementOf(array: PsObject, index: PsObject): PsObject | undefined {
  if (typeof index !== 'number' || !(array instanceof PsArray)) return undefined;
  return index >= 0 && index < array.length && array.access >= Access.ReadOnly ? array.at(index) : undefined;
}

const integer = (value: number): number | undefined => ((value | 0) === value ? value | 0 : undefined);

/** Undefined where the result is a real or an error. */
function onIntegers(code: Op, a: number, b: number): number | boolean | undefined {
  switch (code) {
    case Op.Add:
      return integer(a + b);
    case Op.Sub:
      return integer(a - b);
    case Op.Mul:
      return integer(a * b);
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
}

function onBoolean(code: Op, a: boolean, b: PsObject): boolean | undefined {
  if (b !== true && b !== false) return undefined;
  return code === Op.And ? a && b : code === Op.Or ? a || b : undefined;
}
