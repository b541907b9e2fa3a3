import { Decoder } from '../decoder.js';
import { DecodeError } from '../source.js';
import { codeTable, lookUp } from './code-table.js';
import {
  DISTANCE_SYMBOLS,
  DISTANCES,
  DYNAMIC,
  END_OF_BLOCK,
  FIRST_LENGTH_SYMBOL,
  FIXED,
  FIXED_DISTANCE_LENGTH,
  fixedLengths,
  LENGTH_SYMBOLS,
  LENGTHS,
  LONGEST_CODE,
  LONGEST_MATCH,
  STORED,
  WINDOW,
} from './format.js';

/** The order in which a block gives the lengths of the code for code lengths. */
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const REPEAT_LENGTH = 16;
const FEW_ZEROS = 17;
/** The most bytes that the fast loop loads for one match. */
const MATCH_BYTES = 8;
/** Building a block's tables, in units of work. */
const TABLE_WORK = 200;
const NO_CODES: Int16Array = new Int16Array(0);

let fixedTables: readonly [Int16Array, Int16Array] | undefined;

function badCode(): DecodeError {
  return new DecodeError('Flate data holds an invalid Huffman code');
}

/** Deflate data with no framing. Between symbols it holds fewer than 8 bits, so it takes no byte that is not its own. */
export class Inflater extends Decoder {
  protected override history = WINDOW;
  private bits = 0;
  private bitCount = 0;
  private block: 'none' | 'stored' | 'coded' = 'none';
  private lastBlock = false;
  private storedLeft = 0;
  private literals = NO_CODES;
  private distances = NO_CODES;

  protected decode(goal: number): boolean {
    const output = this.room(goal + LONGEST_MATCH);
    if (this.block === 'none') this.startBlock();
    else if (this.block === 'stored') {
      const taken = this.input.take(output, this.filled, Math.min(this.storedLeft, goal - this.filled));
      if (taken === 0 && this.storedLeft > 0) return false;
      this.filled += taken;
      if ((this.storedLeft -= taken) === 0) this.block = 'none';
    } else {
      this.decodeFast(output, goal);
      if (this.filled < goal) this.decodeOne(output);
    }
    return this.block !== 'none' || !this.lastBlock;
  }

  private readBits(count: number): number {
    while (this.bitCount < count) this.loadByte();
    const value = this.bits & ((1 << count) - 1);
    this.bits >>= count;
    this.bitCount -= count;
    return value;
  }

  private loadByte(): void {
    this.bits |= this.input.byte() << this.bitCount;
    this.bitCount += 8;
  }

  private readSymbol(table: Int16Array): number {
    for (; ; this.loadByte()) {
      const entry = lookUp(table, this.bits);
      if (entry !== 0 && (entry & 15) <= this.bitCount) {
        this.readBits(entry & 15);
        return entry >> 4;
      }
      if (this.bitCount >= LONGEST_CODE) throw badCode();
    }
  }

  private startBlock(): void {
    this.lastBlock = this.readBits(1) === 1;
    const type = this.readBits(2);
    if (type === STORED) {
      this.readBits(this.bitCount);
      this.storedLeft = this.readBits(16);
      if (this.storedLeft + this.readBits(16) !== 0xffff) throw new DecodeError('a Flate block has a damaged length');
    } else if (type === FIXED) {
      fixedTables ??= [codeTable(fixedLengths()), codeTable(new Uint8Array(32).fill(FIXED_DISTANCE_LENGTH))];
      [this.literals, this.distances] = fixedTables;
    } else if (type === DYNAMIC) this.readTables();
    else throw new DecodeError('a Flate block is of the reserved type');
    this.block = type === STORED ? 'stored' : 'coded';
  }

  private readTables(): void {
    this.budget.spend(TABLE_WORK);
    const literalCount = FIRST_LENGTH_SYMBOL + this.readBits(5);
    const lengths = new Uint8Array(literalCount + 1 + this.readBits(5));
    const lengthLengths = new Uint8Array(LENGTH_ORDER.length);
    for (const symbol of LENGTH_ORDER.slice(0, 4 + this.readBits(4))) lengthLengths[symbol] = this.readBits(3);
    const table = codeTable(lengthLengths);
    for (let at = 0; at < lengths.length;) {
      const symbol = this.readSymbol(table);
      if (symbol < REPEAT_LENGTH) lengths[at++] = symbol;
      else if (symbol === REPEAT_LENGTH) {
        if (at === 0) throw new DecodeError('a Flate block repeats a code length before giving one');
        lengths.fill(lengths[at - 1], at, (at += 3 + this.readBits(2)));
      } else at += symbol === FEW_ZEROS ? 3 + this.readBits(3) : 11 + this.readBits(7);
      if (at > lengths.length) throw new DecodeError('a Flate block has too many code lengths');
    }
    this.literals = codeTable(lengths.subarray(0, literalCount));
    this.distances = codeTable(lengths.subarray(literalCount));
  }

  /** One symbol, with every check, and a byte at a time. */
  private decodeOne(output: Uint8Array): void {
    const symbol = this.readSymbol(this.literals);
    if (symbol < END_OF_BLOCK) output[this.filled++] = symbol;
    else if (symbol === END_OF_BLOCK) this.block = 'none';
    else {
      const range = symbol - FIRST_LENGTH_SYMBOL;
      if (range >= LENGTH_SYMBOLS) throw badCode();
      const length = LENGTHS.base[range] + this.readBits(LENGTHS.extraBits[range]);
      const far = this.readSymbol(this.distances);
      if (far >= DISTANCE_SYMBOLS) throw badCode();
      const distance = DISTANCES.base[far] + this.readBits(DISTANCES.extraBits[far]);
      if (distance > this.filled) throw new DecodeError('Flate data refers to bytes before its start');
      copyMatch(output, this.filled, distance, length);
      this.filled += length;
    }
  }

  /**
   * Literals and valid matches, while the source's chunk surely holds them. The state stays in locals, and bits are
   * loaded 16 at a time. It stops before anything else, which `decodeOne` then meets.
   */
  private decodeFast(output: Uint8Array, goal: number): void {
    const { source, literals, distances } = this;
    const { buffer } = source;
    const safeEnd = source.end - MATCH_BYTES;
    let { position } = source;
    let { bits, bitCount, filled } = this;
    // Where the last whole symbol ended, as the byte position less the bits in hand.
    let donePosition = position;
    let doneCount = bitCount;
    let doneBits = bits;
    while (position <= safeEnd && filled < goal) {
      if (bitCount < LONGEST_CODE) {
        bits |= (buffer[position++] | (buffer[position++] << 8)) << bitCount;
        bitCount += 16;
      }
      let entry = lookUp(literals, bits);
      if (entry === 0) break;
      bits >>= entry & 15;
      bitCount -= entry & 15;
      const range = (entry >> 4) - FIRST_LENGTH_SYMBOL;
      if (entry >> 4 < END_OF_BLOCK) output[filled++] = entry >> 4;
      else {
        if (range < 0 || range >= LENGTH_SYMBOLS) break;
        if (bitCount < LONGEST_CODE) {
          bits |= (buffer[position++] | (buffer[position++] << 8)) << bitCount;
          bitCount += 16;
        }
        let extra = LENGTHS.extraBits[range];
        const length = LENGTHS.base[range] + (bits & ((1 << extra) - 1));
        bits >>= extra;
        if ((bitCount -= extra) < LONGEST_CODE) {
          bits |= (buffer[position++] | (buffer[position++] << 8)) << bitCount;
          bitCount += 16;
        }
        entry = lookUp(distances, bits);
        if (entry === 0 || entry >> 4 >= DISTANCE_SYMBOLS) break;
        bits >>= entry & 15;
        if ((bitCount -= entry & 15) < LONGEST_CODE) {
          bits |= (buffer[position++] | (buffer[position++] << 8)) << bitCount;
          bitCount += 16;
        }
        extra = DISTANCES.extraBits[entry >> 4];
        const distance = DISTANCES.base[entry >> 4] + (bits & ((1 << extra) - 1));
        bits >>= extra;
        bitCount -= extra;
        if (distance > filled) break;
        copyMatch(output, filled, distance, length);
        filled += length;
      }
      donePosition = position;
      doneCount = bitCount;
      doneBits = bits;
    }
    source.position = donePosition - (doneCount >> 3);
    this.bitCount = doneCount & 7;
    this.bits = doneBits & ((1 << this.bitCount) - 1);
    this.filled = filled;
  }
}

/** Below this length, a loop beats a call into the runtime. */
const SHORT_MATCH = 32;

function copyMatch(output: Uint8Array, at: number, distance: number, length: number): void {
  const end = at + length;
  if (length >= SHORT_MATCH && distance >= length) output.copyWithin(at, at - distance, end - distance);
  else if (length >= SHORT_MATCH && distance === 1) output.fill(output[at - 1], at, end);
  else for (let to = at; to < end; to++) output[to] = output[to - distance];
}

const ZLIB_DEFLATE = 8;
const ZLIB_PRESET_DICTIONARY = 0x20;
const ZLIB_CHECKSUM_BYTES = 4;

/** Deflate data in zlib's framing (RFC 1950). The checksum is consumed but not compared: producers get it wrong. */
export class FlateDecoder extends Inflater {
  private started = false;

  protected override decode(goal: number): boolean {
    if (!this.started) this.readHeader();
    if (super.decode(goal)) return true;
    for (let count = 0; count < ZLIB_CHECKSUM_BYTES; count++) this.input.byte();
    return false;
  }

  private readHeader(): void {
    const method = this.input.byte();
    const flags = this.input.byte();
    if ((method & 15) !== ZLIB_DEFLATE || ((method << 8) | flags) % 31 !== 0) {
      throw new DecodeError('Flate data does not start with a zlib header');
    }
    if (flags & ZLIB_PRESET_DICTIONARY) throw new DecodeError('Flate data needs a preset dictionary');
    this.started = true;
  }
}
