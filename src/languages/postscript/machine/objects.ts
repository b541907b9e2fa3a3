/**
 * The objects of the language. Integers are JavaScript numbers, always within 32 bits and never -0, so that they cost
 * no allocation; booleans and null are native too. These three carry no attributes: they are always literal.
 */
import { latin1 } from '../../../common/bytes.js';
import type { PsDict, Slot } from './dictionary.js';
import { fail } from './errors.js';
import type { PsFile } from './file.js';
import type { Compilation } from './instructions.js';
import type { Machine } from './machine.js';
import type { Evaluator } from './pure-operator.js';
import type { Vm } from './vm.js';

export type PsObject = number | boolean | null | Real | Name | PsString | PsArray | PsDict | Operator | PsFile | Opaque;

export const enum Access {
  None,
  ExecuteOnly,
  ReadOnly,
  Unlimited,
}

/** The birth of whatever lives in global VM. Local objects are born under the serial number of the innermost save. */
export const GLOBAL = -1;

/** Always finite, and of single precision. Made by `real`, and never changed once a job can see it. */
export class Real {
  constructor(public value: number) {}
}

export function real(value: number): Real {
  const single = Math.fround(value);
  if (!Number.isFinite(single)) fail('undefinedresult');
  return new Real(single);
}

/** An integer if `value` is one that fits, and otherwise a real. */
export const numeric = (value: number): number | Real => ((value | 0) === value ? value | 0 : real(value));

const MAX_NAME_LENGTH = 16383;

export function checkNameLength(length: number): void {
  if (length > MAX_NAME_LENGTH) fail('limitcheck', 'the name is too long');
}

/** Where a compiled procedure finds an operand: on the stack, or here. */
export class Operand {
  constructor(
    /** How far down the operand stack it is, counting from 1; or 0. */
    readonly depth: number,
    /** A constant, a step's result, or a name's value for as long as that is known and literal. */
    public value: PsObject | undefined,
    readonly name?: Name,
  ) {}
}

/** Names are interned by `Vm.name`, as a pair of a literal and an executable twin. */
export class Name {
  readonly literal: Name;
  readonly command: Name;
  /** On the executable twin: where the name was last found on the dictionary stack, for as long as that holds. */
  slot: Slot | undefined = undefined;
  /** Follows `slot`. */
  readonly operand: Operand;
  /** Whether the dictionary stack has this name on its list of those that may hold a slot. */
  listed = false;
  readonly executable: boolean;

  constructor(
    /** A character for each byte. */
    readonly text: string,
    literal?: Name,
  ) {
    this.executable = literal !== undefined;
    this.literal = literal ?? this;
    this.command = literal ? this : new Name(text, this);
    this.operand = literal ? new Operand(0, undefined, this) : this.command.operand;
  }

  remember(slot: Slot): void {
    this.slot = slot;
    this.operand.value = literalOf(slot.value);
  }

  forget(): void {
    this.slot = this.operand.value = undefined;
  }
}

/** Fills the fields that have no use for a name, so that each field is of one class. */
export const NO_NAME = new Name('');

/**
 * An operator pops its operands, and pushes only once nothing can fail. If it throws, the machine puts the operands
 * back.
 */
export type OperatorFunction = ((m: Machine) => void) & { readonly evaluator?: Evaluator };

export type OperatorTable = Readonly<Record<string, OperatorFunction>>;

export class Operator {
  constructor(
    readonly name: string,
    readonly run: OperatorFunction,
    /** Whether it is systemdict's operator of that name, which the interpreter may have a fast path for. */
    readonly builtIn = false,
    readonly executable = true,
  ) {}
}

/** An object that the language can only pass around: a mark, a save, a font's identifier, a graphics state. */
export class Opaque {
  constructor(
    readonly type: 'marktype' | 'savetype' | 'fonttype' | 'gstatetype',
    readonly birth: number = GLOBAL,
  ) {}
}

export const MARK = new Opaque('marktype');

/** A character for each byte. A few are quicker one by one than through a view. */
export function textOf(bytes: Uint8Array, from = 0, to = bytes.length): string {
  if (to - from >= 12) return latin1(bytes.subarray(from, to));
  let text = '';
  for (let at = from; at < to; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

/** A view of `data`, which other strings share. `restore` leaves the contents of strings alone. */
export class PsString {
  constructor(
    readonly data: Uint8Array,
    readonly offset: number,
    readonly length: number,
    readonly birth: number,
    readonly executable: boolean,
    readonly access: Access,
  ) {}

  /** The string's own bytes, not a copy. */
  get bytes(): Uint8Array {
    return this.data.subarray(this.offset, this.offset + this.length);
  }

  get text(): string {
    return textOf(this.data, this.offset, this.offset + this.length);
  }

  /** The text, where it serves as a name and so must be short. */
  get nameText(): string {
    checkNameLength(this.length);
    return this.text;
  }

  interval(from: number, length: number): PsString {
    if (length === this.length) return this;
    return new PsString(this.data, this.offset + from, length, this.birth, this.executable, this.access);
  }

  withAttributes(executable: boolean, access = this.access): PsString {
    return new PsString(this.data, this.offset, this.length, this.birth, executable, access);
  }
}

/** The elements that an array shares with its intervals. */
export class ArrayStore {
  /** Made when the elements are first executed. */
  compilation: Compilation | undefined = undefined;
  /** The last save under which the elements were logged. */
  logged: number;

  constructor(
    readonly vm: Vm,
    readonly items: PsObject[],
    readonly birth: number,
  ) {
    this.logged = birth;
  }

  /** Call before changing `items`. */
  touch(): void {
    if (this.logged !== this.vm.serial && this.birth !== GLOBAL) this.log();
    this.compilation?.forget();
  }

  private log(): void {
    const { vm, items, logged } = this;
    vm.allocate(items.length * 8);
    const before = items.slice();
    this.logged = vm.serial;
    vm.onRestore(() => {
      for (let i = 0; i < before.length; i++) items[i] = before[i];
      this.compilation?.forget();
      this.logged = logged;
    });
  }
}

/** An array, a packed array or a procedure: a view of a store. */
export class PsArray {
  constructor(
    readonly store: ArrayStore,
    readonly offset: number,
    readonly length: number,
    readonly executable: boolean,
    readonly access: Access,
    readonly packed: boolean,
  ) {}

  get birth(): number {
    return this.store.birth;
  }

  /** `index` must be in range. */
  at(index: number): PsObject {
    return this.store.items[this.offset + index];
  }

  /** A copy of the elements. */
  toArray(): PsObject[] {
    this.store.vm.budget.spend(this.length >> 3);
    return this.store.items.slice(this.offset, this.offset + this.length);
  }

  /** Checks neither range nor access. */
  set(index: number, value: PsObject): void {
    this.store.touch();
    this.store.items[this.offset + index] = value;
  }

  interval(from: number, length: number): PsArray {
    return new PsArray(this.store, this.offset + from, length, this.executable, this.access, this.packed);
  }

  withAttributes(executable: boolean, access = this.access): PsArray {
    return new PsArray(this.store, this.offset, this.length, executable, access, this.packed);
  }
}

export const isProcedure = (object: PsObject | undefined): object is PsArray & { executable: true } =>
  object instanceof PsArray && object.executable;

export const isNumber = (object: PsObject | undefined): object is number | Real =>
  typeof object === 'number' || object instanceof Real;

export function isExecutable(object: PsObject): boolean {
  if (typeof object !== 'object' || object === null) return false;
  if (object instanceof PsArray) return object.executable;
  if (object instanceof Real) return false;
  return object instanceof PsString ? object.executable : 'executable' in object && object.executable;
}

export const literalOf = (object: PsObject): PsObject | undefined => (isExecutable(object) ? undefined : object);

/** Simple objects count as global. */
export const birthOf = (object: PsObject): number =>
  typeof object === 'object' && object !== null && 'birth' in object ? object.birth : GLOBAL;

/** Nothing in global VM may refer to local VM. */
export function checkStorable(containerBirth: number, value: PsObject): void {
  if (containerBirth === GLOBAL && birthOf(value) !== GLOBAL) fail('invalidaccess', 'a local object in global VM');
}
