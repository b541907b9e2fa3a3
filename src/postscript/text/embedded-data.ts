/** Font data that follows an operator in the job's own file. */
import { AsciiHexDecoder } from '../../codecs/ascii.js';
import { EexecDecoder } from '../../codecs/eexec.js';
import { MemorySource, type ByteSource } from '../../codecs/source.js';
import { readCff } from '../../fonts/cff.js';
import { fail } from '../errors.js';
import { PsFile } from '../file.js';
import type { Machine } from '../machine.js';
import { Access, PsString, type OperatorTable } from '../objects.js';
import { asFile, inRange, readable } from '../operands.js';
import { cffFontDict } from './font-dictionaries.js';

/** The next `length` bytes of the current file. They may be more than a string that a job makes can hold. */
export function readCountedData(m: Machine, length: number, hexadecimal = false): PsString {
  m.call(m.systemdict.get('currentfile') ?? null);
  const { input } = asFile(m.pop());
  const source: ByteSource = hexadecimal ? new AsciiHexDecoder(input, m.budget) : input;
  m.vm.allocate(length);
  const data = new Uint8Array(length);
  if (source.readInto(data) < length) fail('ioerror', 'the font data is cut short');
  // Takes the end-of-data mark.
  if (hexadecimal) source.ready();
  return new PsString(data, 0, length, m.vm.birth, false, Access.ReadOnly);
}

/** file|string `eexec` - */
export function eexec(m: Machine): void {
  const operand = m.pop();
  const source = operand instanceof PsString ? new MemorySource(readable(operand).bytes) : asFile(operand).input;
  const decoder = new EexecDecoder(source, m.budget);
  const depth = m.dicts.dicts.length;
  m.dicts.begin(m.systemdict);
  m.scheduleFile(PsFile.reading(decoder, { onClose: () => decoder.close() }), () => {
    if (m.dicts.dicts.length > depth && m.dicts.current === m.systemdict) m.dicts.end();
  });
}

/** key length `StartData` - */
function StartData(m: Machine): void {
  const { vm, resources } = m;
  const length = inRange(m.popInteger(), 0);
  const key = m.pop();
  const fontSet = vm.dict();
  for (const face of readCff(readCountedData(m, length).bytes, m.budget)) {
    const category = resources.category(face.collection ? 'CIDFont' : 'Font');
    fontSet.set(face.name, category.define(vm.name(face.name), cffFontDict(m, face)));
  }
  resources.category('FontSet').define(key, fontSet.restrict(Access.ReadOnly));
  // The procedure set.
  m.dicts.end();
}

export const fontSetInitOperators: OperatorTable = { StartData };
