import { fail } from './errors.js';
import { PsFile } from './file.js';
import {
  Access,
  checkStorable,
  GLOBAL,
  Name,
  NO_NAME,
  Operator,
  PsArray,
  PsString,
  Real,
  type PsObject,
} from './objects.js';
import type { Vm } from './vm.js';

/** A JavaScript string stands for the name with that text. */
export type Key = PsObject | string;

/** One entry of a dictionary. It stays the same object for as long as the key is defined, so names can remember it. */
export class Slot {
  private readonly name: Name;

  constructor(
    readonly dict: PsDict,
    readonly key: PsObject,
    /** Its name's operand must follow a change: see `assign`. */
    public value: PsObject,
    /** The last save under which the value was logged. */
    public logged: number,
  ) {
    this.name = key instanceof Name ? key.command : NO_NAME;
  }

  assign(value: PsObject): void {
    this.value = value;
    if (this.name.slot === this) this.name.remember(this);
  }
}

/** Entries that are made one by one as they are looked up. */
export interface Promised {
  readonly names: ReadonlySet<string>;
  make(name: string): PsObject;
}

/** Unlike an array's or a string's, a dictionary's access is shared by all references to it. */
export class PsDict {
  private readonly slots = new Map<unknown, Slot>();
  access = Access.Unlimited;
  private promised: Promised | undefined = undefined;
  /** How many of those have not been made. */
  private owed = 0;

  constructor(
    readonly vm: Vm,
    readonly birth: number,
    /** The size asked for. The dictionary grows past it. */
    readonly capacity: number,
  ) {}

  get size(): number {
    return this.slots.size + this.owed;
  }

  /** In order of definition, after any that were promised. */
  entries(): IterableIterator<Slot> {
    if (this.promised) this.complete(this.promised);
    return this.slots.values();
  }

  find(key: Key): Slot | undefined {
    const identity = key instanceof Name ? key.literal : this.identify(this.normalize(key));
    const slot = this.slots.get(identity);
    return slot === undefined && this.promised ? this.redeem(this.promised, identity) : slot;
  }

  /** Adds entries that a new dictionary lacks, at little cost if few will be looked at. */
  promise(entries: Promised): this {
    this.promised = entries;
    this.owed = entries.names.size;
    return this;
  }

  /** Ignores access, as do `has`, `set` and `delete`. */
  get(key: Key): PsObject | undefined {
    return this.find(key)?.value;
  }

  has(key: Key): boolean {
    return this.find(key) !== undefined;
  }

  /** Defines as the language does, with its checks. */
  put(key: PsObject, value: PsObject): void {
    if (this.access !== Access.Unlimited) fail('invalidaccess');
    if (this.birth === GLOBAL) {
      checkStorable(GLOBAL, value);
      if (!(key instanceof PsString)) checkStorable(GLOBAL, key);
    }
    this.set(key, value);
  }

  set(key: Key, value: PsObject): void {
    const { vm, slots, promised } = this;
    const normal = this.normalize(key);
    const identity = this.identify(normal);
    const slot = slots.get(identity) ?? (promised && this.redeem(promised, identity));
    if (slot) {
      if (slot.logged !== vm.serial && this.birth !== GLOBAL) this.logValue(slot);
      slot.assign(value);
      return;
    }
    slots.set(identity, new Slot(this, normal, value, this.birth === GLOBAL ? GLOBAL : vm.serial));
    if (normal instanceof Name) normal.command.forget();
    if (this.predatesSave) vm.onRestore(() => slots.delete(identity));
  }

  delete(key: Key): void {
    if (this.promised) this.complete(this.promised);
    const slot = this.find(key);
    if (!slot) return;
    const identity = this.identify(slot.key);
    this.slots.delete(identity);
    if (slot.key instanceof Name) slot.key.command.forget();
    if (this.predatesSave) this.vm.onRestore(() => this.slots.set(identity, slot));
  }

  /** Sets all of `source`'s entries, ignoring access. */
  setAll(source: PsDict): this {
    this.vm.budget.spend(source.size);
    for (const { key, value } of source.entries()) this.set(key, value);
    return this;
  }

  /** Lowers the access. */
  restrict(access: Access): this {
    const before = this.access;
    if (access >= before) return this;
    this.access = access;
    if (this.predatesSave) this.vm.onRestore(() => (this.access = before));
    return this;
  }

  private redeem(promised: Promised, key: unknown): Slot | undefined {
    if (!(key instanceof Name && promised.names.has(key.text))) return undefined;
    const slot = new Slot(this, key, promised.make(key.text), this.birth);
    this.slots.set(key, slot);
    this.owed--;
    return slot;
  }

  /** Makes the rest of the entries, and puts them in their order, before any others. */
  private complete({ names }: Promised): void {
    const all = new Set([...Array.from(names, (name) => this.find(name)!), ...this.slots.values()]);
    this.promised = undefined;
    this.slots.clear();
    for (const slot of all) this.slots.set(this.identify(slot.key), slot);
  }

  private get predatesSave(): boolean {
    return this.birth !== GLOBAL && this.birth !== this.vm.serial;
  }

  private logValue(slot: Slot): void {
    const { value, logged } = slot;
    slot.logged = this.vm.serial;
    this.vm.onRestore(() => {
      slot.assign(value);
      slot.logged = logged;
    });
  }

  /** The key as the dictionary keeps it. */
  private normalize(key: Key): PsObject {
    if (key instanceof Name) return key.literal;
    if (typeof key === 'number') return key;
    if (typeof key === 'string') return this.vm.name(key);
    if (key instanceof PsString)
      return key.access < Access.ReadOnly ? fail('invalidaccess') : this.vm.name(key.nameText);
    if (key instanceof Real && (key.value | 0) === key.value) return key.value | 0;
    return key ?? fail('typecheck');
  }

  /** A value that is the same for all keys that are `eq`. */
  private identify(key: PsObject): unknown {
    if (key instanceof Name || typeof key === 'number') return key;
    if (key instanceof Real) return key.value;
    if (key instanceof PsArray) return `${this.vm.identityOf(key.store)} ${key.offset} ${key.length}`;
    if (key instanceof Operator) return key.run;
    return key instanceof PsFile ? key.stream : key;
  }
}
