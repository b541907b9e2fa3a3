/** The two containers of the Compact Font Format: INDEX and DICT. */
import { FontError } from './face.js';
import { Reader } from './reader.js';

/** A counted list of byte strings. */
export class CffIndex {
  static readonly EMPTY = new CffIndex(new Reader(new Uint8Array(2)));

  readonly count: number;
  private readonly offsetSize: number = 0;
  private readonly offsets: number = 0;
  private readonly data: Uint8Array;

  /** Leaves `reader` after the INDEX. */
  constructor(private readonly reader: Reader) {
    this.count = reader.u16();
    if (this.count > 0) {
      this.offsetSize = reader.u8();
      if (this.offsetSize < 1 || this.offsetSize > 4) throw new FontError('a CFF INDEX has a wrong offset size');
      this.offsets = reader.at;
    }
    this.data = reader.take(this.count && reader.skip(this.count * this.offsetSize).unsigned(this.offsetSize) - 1);
  }

  get(index: number): Uint8Array | undefined {
    if (!(index >= 0 && index < this.count)) return undefined;
    const offsets = new Reader(this.reader.bytes, this.offsets + index * this.offsetSize);
    const start = offsets.unsigned(this.offsetSize) - 1;
    return this.data.subarray(start, offsets.unsigned(this.offsetSize) - 1);
  }
}

const ESCAPE = 12;
const ESCAPED = 0x100;

export const enum Key {
  FontBBox = 5,
  Charset = 15,
  Encoding = 16,
  CharStrings = 17,
  Private = 18,
  Subrs = 19,
  DefaultWidthX = 20,
  NominalWidthX = 21,
  IsFixedPitch = ESCAPED + 1,
  ItalicAngle = ESCAPED + 2,
  PaintType = ESCAPED + 5,
  CharstringType = ESCAPED + 6,
  FontMatrix = ESCAPED + 7,
  StrokeWidth = ESCAPED + 8,
  SyntheticBase = ESCAPED + 20,
  Ros = ESCAPED + 30,
  CidCount = ESCAPED + 34,
  FdArray = ESCAPED + 36,
  FdSelect = ESCAPED + 37,
}

export type CffDict = ReadonlyMap<Key, readonly number[]>;

const MAX_OPERANDS = 513;

export function readDict(bytes: Uint8Array = new Uint8Array(0)): CffDict {
  const dict = new Map<Key, number[]>();
  const reader = new Reader(bytes);
  let operands: number[] = [];
  while (reader.at < bytes.length) {
    const byte = reader.u8();
    if (operands.length > MAX_OPERANDS) throw new FontError('a CFF DICT has too many operands');
    if (byte >= 251) operands.push(-(byte - 251) * 256 - reader.u8() - 108);
    else if (byte >= 247) operands.push((byte - 247) * 256 + reader.u8() + 108);
    else if (byte >= 32) operands.push(byte - 139);
    else if (byte === 30) operands.push(readReal(reader));
    else if (byte === 29) operands.push(reader.i32());
    else if (byte === 28) operands.push(reader.i16());
    else {
      dict.set(byte === ESCAPE ? ESCAPED + reader.u8() : byte, operands);
      operands = [];
    }
  }
  return dict;
}

const NIBBLES = [...'0123456789.e', 'e-', '', '-', ''];
const END_NIBBLE = 15;

function readReal(reader: Reader): number {
  let text = '';
  for (;;) {
    const byte = reader.u8();
    text += NIBBLES[byte >> 4] + NIBBLES[byte & 15];
    if (byte >> 4 === END_NIBBLE || (byte & 15) === END_NIBBLE) break;
  }
  const value = parseFloat(text);
  return Number.isFinite(value) ? value : 0;
}
