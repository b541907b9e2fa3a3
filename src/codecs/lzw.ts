/**
 * LZW as in TIFF and GIF. With units of n bits, code 2^n clears the table and 2^n + 1 ends the data. Codes start at
 * n + 1 bits and grow to 12.
 */
import { Decoder } from './decoder.js';
import { type ByteSink, Encoder } from './sink.js';
import { type ByteSource, type DecodeBudget, DecodeError } from './source.js';

export interface LzwOptions {
  /** 1 if codes grow one code sooner than they must, else 0. */
  earlyChange: number;
  /** Bits in a unit of the plain data. Each unit has a byte to itself. */
  unitLength: number;
  lowBitFirst: boolean;
}

const WIDEST_CODE = 12;
const TABLE_SIZE = 1 << WIDEST_CODE;
const NONE = -1;

/** The width of the next code, for a decoder whose first free entry is `free`. */
function codeWidth(free: number, earlyChange: number): number {
  return Math.min(WIDEST_CODE, 32 - Math.clz32(free + earlyChange));
}

export class LzwDecoder extends Decoder {
  /** An entry is the string of another entry (bits 8 to 19) and a last unit (bits 0 to 7). Its length is above those. */
  private readonly table: Int32Array;
  private readonly clear: number;
  private free: number;
  private previous = NONE;
  private bits = 0;
  private bitCount = 0;

  constructor(
    source: ByteSource,
    budget: DecodeBudget,
    private readonly options: LzwOptions,
  ) {
    super(source, budget);
    budget.reserve(4 * TABLE_SIZE);
    this.table = new Int32Array(TABLE_SIZE);
    this.clear = 1 << options.unitLength;
    this.free = this.clear + 2;
    for (let unit = 0; unit < this.clear; unit++) this.table[unit] = (1 << 20) | unit;
  }

  protected decode(goal: number): boolean {
    const output = this.room(goal + TABLE_SIZE);
    while (this.filled < goal) {
      const code = this.readCode();
      if (code === this.clear + 1) return false;
      if (code !== this.clear) this.expand(code, output);
      else {
        this.free = this.clear + 2;
        this.previous = NONE;
      }
    }
    return true;
  }

  private readCode(): number {
    const { earlyChange, lowBitFirst } = this.options;
    const width = codeWidth(this.free, earlyChange);
    let { bits, bitCount } = this;
    for (; bitCount < width; bitCount += 8) {
      const byte = this.input.byte();
      bits = lowBitFirst ? bits | (byte << bitCount) : (bits << 8) | byte;
    }
    this.bitCount = bitCount -= width;
    this.bits = lowBitFirst ? bits >> width : bits & ((1 << bitCount) - 1);
    return lowBitFirst ? bits & ((1 << width) - 1) : bits >> bitCount;
  }

  private expand(code: number, output: Uint8Array): void {
    const { table, previous, free, filled } = this;
    const known = code < free;
    if (!known && (code > free || previous === NONE)) throw new DecodeError(`LZW code ${code} is not in the table yet`);
    // The entry about to be made may already be used: it is the previous string and that string's first unit.
    let entry = table[known ? code : previous];
    let end = filled + (entry >>> 20);
    for (let at = end - 1; at >= filled; at--) {
      output[at] = entry;
      entry = table[(entry >> 8) & (TABLE_SIZE - 1)];
    }
    if (!known) output[end++] = output[filled];
    if (previous !== NONE && free < TABLE_SIZE) {
      table[this.free++] = (((table[previous] >>> 20) + 1) << 20) | (previous << 8) | output[filled];
    }
    this.previous = code;
    this.filled = end;
  }
}

export class LzwEncoder extends Encoder {
  /** From a string's code and the unit that follows it, to the code of the longer string. */
  private readonly table = new Map<number, number>();
  private readonly clear: number;
  /** The first free entry of the decoder's table, which is one entry behind. */
  private decoderFree: number;
  private current = NONE;

  constructor(
    target: ByteSink,
    budget: DecodeBudget,
    private readonly options: LzwOptions,
  ) {
    super(target, budget);
    this.clear = 1 << options.unitLength;
    this.decoderFree = this.clear + 2;
    this.putCode(this.clear);
  }

  protected encode(bytes: Uint8Array): void {
    for (const byte of bytes) {
      const unit = byte & (this.clear - 1);
      const key = (this.current << 8) | unit;
      const longer = this.current === NONE ? unit : this.table.get(key);
      if (longer === undefined) {
        this.putCurrent();
        this.table.set(key, this.decoderFree);
        if (this.decoderFree === TABLE_SIZE - 2) this.restart();
      }
      this.current = longer ?? unit;
    }
  }

  protected finish(): void {
    if (this.current !== NONE) this.putCurrent();
    this.putCode(this.clear + 1);
    this.putBits(0, this.padding);
  }

  private restart(): void {
    this.putCode(this.clear);
    this.table.clear();
    this.decoderFree = this.clear + 2;
  }

  private putCurrent(): void {
    this.putCode(this.current);
    this.decoderFree = this.clear + 2 + this.table.size;
  }

  private putCode(code: number): void {
    this.putBits(code, codeWidth(this.decoderFree, this.options.earlyChange));
  }

  private putBits(value: number, count: number): void {
    if (this.options.lowBitFirst) this.putLowFirst(value, count);
    else this.putHighFirst(value, count);
  }
}
