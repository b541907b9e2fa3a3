/** Readings of the entries of font dictionaries, where whatever is wrong is an `invalidfont`. */
import { joinBytes } from '../../fonts/reader.js';
import { PsDict } from '../dictionary.js';
import { fail, PsError } from '../errors.js';
import type { Machine } from '../machine.js';
import { PsArray, PsString, type PsObject } from '../objects.js';
import { asArray, asString } from '../operands.js';

export function entry<T>(dict: PsDict, key: string, read: (object: PsObject) => T): T {
  return optionalEntry(dict, key, read) ?? fail('invalidfont', `the font has no ${key}`);
}

export function optionalEntry<T>(dict: PsDict, key: string, read: (object: PsObject) => T): T | undefined {
  const object = dict.get(key);
  try {
    return object === undefined || object === null ? undefined : read(object);
  } catch (error) {
    throw error instanceof PsError ? new PsError('invalidfont', `the font's ${key} is malformed`) : error;
  }
}

/** An element of an array or a dictionary, such as Subrs or GlyphDirectory, if it is a string. */
export function bytesAt(table: PsObject | undefined, index: number): Uint8Array | undefined {
  const inRange = table instanceof PsArray && index >= 0 && index < table.length;
  const element = inRange ? table.at(index) : table instanceof PsDict ? table.get(index | 0) : undefined;
  return element instanceof PsString ? element.bytes : undefined;
}

/** The bytes of a string, or of an array of strings end to end. `trim` gives each string's part. */
export function joinedBytes(m: Machine, object: PsObject, trim = (bytes: Uint8Array) => bytes): Uint8Array {
  if (object instanceof PsString) return object.bytes;
  const parts = asArray(object)
    .toArray()
    .map((part) => trim(asString(part).bytes));
  m.vm.allocate(parts.reduce((length, part) => length + part.length, 0));
  return joinBytes(parts);
}
