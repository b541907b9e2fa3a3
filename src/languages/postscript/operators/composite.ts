/** Arrays, packed arrays, and the operators that strings and dictionaries share with them. */
import { copyBytes } from '../../../common/bytes.js';
import { PsDict } from '../machine/dictionary.js';
import { fail } from '../machine/errors.js';
import { GStateObject } from '../machine/graphics-state.js';
import type { Machine } from '../machine/machine.js';
import {
  checkStorable,
  GLOBAL,
  Name,
  PsArray,
  PsString,
  type OperatorTable,
  type PsObject,
} from '../machine/objects.js';
import { asArray, asDict, asInteger, inRange, readable, writable } from '../machine/operands.js';
import { effect, pure } from '../machine/pure-operator.js';

const asSequence = (object: PsObject): PsArray | PsString => (object instanceof PsString ? object : asArray(object));

function checkAllStorable(birth: number, items: PsObject[]): PsObject[] {
  if (birth === GLOBAL) for (const item of items) checkStorable(birth, item);
  return items;
}

/** Writes `items` into an array as the language does, and returns the interval that they fill. */
export function storeInto(array: PsArray, items: PsObject[], index = 0): PsArray {
  inRange(index, 0, writable(array).length - items.length);
  checkAllStorable(array.birth, items);
  const { store } = array;
  const from = array.offset + index;
  store.touch();
  for (let i = 0; i < items.length; i++) store.items[from + i] = items[i];
  return array.interval(index, items.length);
}

/** Writes text or bytes at the start of a string, and returns the interval that they fill. */
export function storeBytes(string: PsString, bytes: Uint8Array): PsString {
  if (bytes.length > writable(string).length) fail('rangecheck');
  string.data.set(bytes, string.offset);
  return string.interval(0, bytes.length);
}

/** Returns the number of elements copied. */
function copyInto(m: Machine, target: PsArray | PsString, index: number, source: PsObject): number {
  if (target instanceof PsArray) return storeInto(target, readable(asArray(source)).toArray(), index).length;
  if (!(source instanceof PsString)) fail('typecheck');
  const { data, offset, length } = readable(source);
  inRange(index, 0, writable(target).length - length);
  m.fuel -= length >> 6;
  copyBytes(data, offset, target.data, target.offset + index, length);
  return length;
}

/** int `array` array */
const array = (m: Machine): void => m.push(m.vm.nulls(m.popInteger()));

/** mark any(0) ... any(n-1) `]` array */
const endArray = (m: Machine): void => m.push(m.vm.array(checkAllStorable(m.vm.birth, m.popToMark())));

/** any(0) ... any(n-1) n `packedarray` packedarray */
function packedarray(m: Machine): void {
  m.push(m.vm.packedArray(checkAllStorable(m.vm.birth, m.popMany(inRange(m.popInteger(), 0)))));
}

/** bool `setpacking` - */
const setpacking = (m: Machine): void => void (m.vm.packing = m.popBoolean());

/** - `currentpacking` bool */
const currentpacking = (m: Machine): void => m.push(m.vm.packing);

/** array `aload` any(0) ... any(n-1) array */
function aload(m: Machine): void {
  const source = m.popArray();
  m.makeRoom(source.length + 1);
  const { stack, sp } = m;
  for (let i = 0; i < source.length; i++) stack[sp + i] = source.at(i);
  m.sp += source.length;
  m.push(source);
}

/** any(0) ... any(n-1) array `astore` array */
function astore(m: Machine): void {
  const target = writable(m.popArray());
  m.fuel -= target.length >> 2;
  m.push(storeInto(target, m.popMany(target.length)));
}

/** array|string|dict|name `length` int */
const length = pure(1, (_, object) => {
  if (object instanceof PsDict) return readable(object).size;
  return object instanceof Name ? object.text.length : readable(asSequence(object)).length;
});

/** array|string index `get` any;  dict key `get` any */
const get = pure(2, (_, container, key) => {
  if (container instanceof PsDict) return (readable(container).find(key) ?? fail('undefined')).value;
  const sequence = readable(asSequence(container));
  const index = inRange(asInteger(key), 0, sequence.length - 1);
  return sequence instanceof PsArray ? sequence.at(index) : sequence.data[sequence.offset + index];
});

/** array|string index any `put` -;  dict key any `put` - */
const put = effect(3, (_, container, key, value) => {
  if (container instanceof PsDict) container.put(key, value);
  else putElement(writable(asSequence(container)), asInteger(key), value);
  return null;
});

function putElement(sequence: PsArray | PsString, index: number, value: PsObject): void {
  inRange(index, 0, sequence.length - 1);
  if (sequence instanceof PsString) sequence.data[sequence.offset + index] = inRange(asInteger(value), 0, 255);
  else {
    checkStorable(sequence.birth, value);
    sequence.set(index, value);
  }
}

/** array|string index count `getinterval` subarray|substring */
const getinterval = pure(3, (_, container, from, size) => {
  const count = asInteger(size);
  const index = asInteger(from);
  const sequence = readable(asSequence(container));
  return sequence.interval(inRange(index, 0), inRange(count, 0, sequence.length - index));
});

/** array1|string1 index array2|string2 `putinterval` - */
function putinterval(m: Machine): void {
  const source = m.pop();
  const index = m.popInteger();
  copyInto(m, asSequence(m.pop()), index, source);
}

/** any(1) ... any(n) n `copy` any(1) ... any(n) any(1) ... any(n);  composite1 composite2 `copy` composite2 */
function copy(m: Machine): void {
  const target = m.pop();
  if (typeof target === 'number') {
    const { sp, stack } = m;
    if (inRange(target, 0) > sp) fail('stackunderflow');
    m.makeRoom(target);
    for (let at = sp - target; at < sp; at++) m.push(stack[at]);
  } else if (target instanceof PsDict) {
    const source = readable(asDict(m.pop()));
    writable(target);
    m.fuel -= source.size;
    for (const { key, value } of source.entries()) target.put(key, value);
    m.push(target);
  } else if (target instanceof GStateObject) {
    const source = m.pop();
    target.assign(m, source instanceof GStateObject ? source.state : fail('typecheck'));
    m.push(target);
  } else {
    const sequence = asSequence(target);
    m.push(sequence.interval(0, copyInto(m, sequence, 0, m.pop())));
  }
}

export const compositeOperators: OperatorTable = {
  array,
  ']': endArray,
  packedarray,
  setpacking,
  currentpacking,
  aload,
  astore,
  length,
  get,
  put,
  getinterval,
  putinterval,
  copy,
};
