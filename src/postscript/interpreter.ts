import { FrameKind } from './execution-stack.js';
import type { Machine } from './machine.js';
import { Access, PsArray, type Name, type PsObject } from './objects.js';
import { Op, opcodeAt, opcodeOfValue } from './opcodes.js';

/**
 * Runs the execution stack down to `floor` frames, or until the machine's fuel is spent.
 *
 * The operand stack's height and the place in the procedure live in locals, and are written back before anything else
 * may look. A case of the switch is only a fast path: when its operands are not the usual ones it breaks, and the
 * ordinary operator does the work or raises the error. An opcode vouches for its element's type, hence the casts.
 */
export function interpret(m: Machine, floor: number): void {
  const { stack, frames } = m;
  frames: while (frames.depth > floor && m.fuel > 0) {
    const frame = frames.frames[frames.depth - 1];
    if (frame.task) {
      m.step(frame.task);
      continue;
    }
    const { body } = frame;
    const { items } = body.store;
    const codes = (body.store.codes ??= new Uint8Array(items.length));
    const end = body.offset + body.length;
    let { pc } = frame;
    let { sp } = m;
    if (pc === end) {
      let again = false;
      if (frame.kind === FrameKind.For) {
        again = frame.step >= 0 ? frame.counter <= frame.limit : frame.counter >= frame.limit;
        if (again) stack[sp++] = frame.counter | 0;
        frame.counter += frame.step;
      } else if (frame.kind === FrameKind.ForAll) {
        again = frame.counter < frame.subject.length;
        if (again) stack[sp++] = frame.subject.at(frame.counter++);
      } else if (frame.kind === FrameKind.Repeat) again = frame.counter-- > 0;
      else again = frame.kind === FrameKind.Loop;
      if (!again) {
        frames.depth--;
        continue;
      }
      pc = body.offset;
    }
    if (pc === body.offset) m.fuel -= body.length + 1;

    while (pc < end) {
      let object: PsObject = items[pc];
      let code: Op = codes[pc++];
      if (code === Op.Name) {
        const slot = (object as Name).slot ?? m.dicts.find(object);
        if (slot) {
          object = slot.value;
          code = typeof object === 'number' ? Op.Push : opcodeOfValue(object);
        }
      }
      switch (code) {
        case Op.Unknown:
          codes[--pc] = opcodeAt(items, pc);
          continue;
        case Op.Push:
          stack[sp++] = object;
          continue;
        case Op.Pop:
          if (sp < 1) break;
          sp--;
          continue;
        case Op.Get: {
          if (sp < 2) break;
          const array = stack[sp - 2];
          const index = stack[sp - 1];
          if (!(array instanceof PsArray) || typeof index !== 'number') break;
          if (index < 0 || index >= array.length || array.access < Access.ReadOnly) break;
          stack[--sp - 1] = array.at(index);
          continue;
        }
      }
      m.sp = sp;
      frame.pc = pc;
      // A tail call: the procedure leaves the stack before its last element runs.
      if (pc === end && frame.kind === FrameKind.Procedure) frames.depth--;
      m.execute(object);
      continue frames;
    }
    m.sp = sp;
    frame.pc = pc;
  }
}
