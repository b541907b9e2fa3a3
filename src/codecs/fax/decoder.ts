import { Decoder } from '../decoder.js';
import { type ByteSource, type DecodeBudget, DecodeError } from '../source.js';
import {
  Changes,
  codeSets,
  endOfBlockEols,
  EOL_ZEROS,
  type FaxOptions,
  HORIZONTAL,
  LONGEST_CODE,
  MAKE_UP,
  PASS,
  UNCOMPRESSED,
  VERTICAL,
} from './format.js';

/** What reading gives for bits that are no code. */
const NO_CODE = -1;
/** In uncompressed mode, this many zeros and a one are as many white pixels; more zeros end the mode. */
const WHITE_STRETCH = 5;
const LONGEST_EXIT = 10;

/**
 * Names follow T.4: a0 is the column reached, -1 at the start of a row; a1 is the row's next change; b1 and b2 are the
 * next changes of the row above. A byte is loaded only when a code needs it, so none after the data is taken.
 */
export class FaxDecoder extends Decoder {
  private readonly sets = codeSets();
  private row: Changes;
  private above: Changes;
  /** The low `bitCount` bits are unread. Those above them were read last. */
  private bits = 0;
  private bitCount = 0;
  private rowsDone = 0;
  private damagedRows = 0;
  private aboveIsDamaged = false;
  /** Rows start with end-of-line codes, which the data may have without the option saying so. */
  private hasEols: boolean;
  /** The search for the end of a damaged row has consumed the next row's end-of-line code. */
  private atEol = false;
  private twoDimensional = false;

  constructor(
    source: ByteSource,
    budget: DecodeBudget,
    private readonly options: FaxOptions,
  ) {
    super(source, budget);
    this.row = new Changes(options.columns, budget);
    this.above = new Changes(options.columns, budget);
    this.hasEols = options.endOfLine;
  }

  protected decode(): boolean {
    const { rows, endOfBlock } = this.options;
    if (!this.startRow()) return false;
    this.row.count = 0;
    const sound = this.twoDimensional ? this.readModes() : this.readRuns();
    // What follows the last row is not damage, but a missing end-of-block mark.
    if (!sound && rows > 0 && this.rowsDone >= rows) return false;
    if (sound) [this.row, this.above] = [this.above, this.row];
    else this.replaceDamagedRow();
    this.aboveIsDamaged = !sound;
    this.above.seal();
    this.paint(this.above);
    if (++this.rowsDone === rows && !endOfBlock) return false;
    if (!sound) this.skipToEol();
    return true;
  }

  /** Reads what comes between rows. False at the end-of-block mark. */
  private startRow(): boolean {
    const { k, encodedByteAlign } = this.options;
    // Padding and a code can look like an end of line, and so can only be told apart by which is expected.
    if (encodedByteAlign && !this.atEol && !(this.hasEols && this.seesEol())) this.bitCount &= ~7;
    this.twoDimensional = k < 0 || (k > 0 && this.rowsDone % k !== 0);
    for (let eols = 1; this.atEol || this.seesEol(); eols++) {
      if (!this.atEol) while (this.readBit() === 0);
      this.atEol = false;
      this.hasEols = true;
      if (k > 0) this.twoDimensional = this.readBit() === 0;
      if (eols === endOfBlockEols(this.options)) return false;
    }
    return true;
  }

  /** A row that stands alone: runs of white and black in turn. False if it is damaged. */
  private readRuns(): boolean {
    const { row } = this;
    const { columns } = this.options;
    let a0 = 0;
    do {
      const run = this.readRun();
      if (run === NO_CODE) return false;
      a0 = run === -UNCOMPRESSED ? this.readUncompressed(a0) : a0 + run;
      if (a0 < 0 || a0 > columns) return false;
      if (run >= 0) row.add(a0);
    } while (a0 < columns);
    return true;
  }

  /** A row that refers to the one above. False if it is damaged. */
  private readModes(): boolean {
    const { row, above } = this;
    const { columns } = this.options;
    for (let a0 = -1; a0 < columns;) {
      const mode = this.readCode(this.sets.modes.values);
      const start = Math.max(a0, 0);
      if (mode === NO_CODE) return false;
      if (mode === HORIZONTAL) {
        a0 = start;
        for (let half = 0; half < 2; half++) {
          const run = this.readRun();
          if (run < 0 || (a0 += run) > columns) return false;
          row.add(a0);
        }
      } else if (mode === UNCOMPRESSED) {
        if ((a0 = this.readUncompressed(start)) < 0) return false;
      } else if (mode === PASS) a0 = above.at[above.firstAfter(a0, row.color) + 1];
      else {
        a0 = above.at[above.firstAfter(a0, row.color)] + mode - VERTICAL;
        if (a0 < start || a0 > columns) return false;
        row.add(a0);
      }
    }
    return true;
  }

  /** The length of a run of the row's current colour; or `NO_CODE`; or `-UNCOMPRESSED` at the entry to that mode. */
  private readRun(): number {
    const { values } = this.sets.runs[this.row.color];
    for (let run = 0; run <= this.options.columns;) {
      const part = this.readCode(values);
      if (part === NO_CODE) break;
      if (part === UNCOMPRESSED) return -UNCOMPRESSED;
      run += part;
      if (part < MAKE_UP) return run;
    }
    return NO_CODE;
  }

  /** Pixels as they are, from `start` to the mode's exit code. Returns the column reached, or `NO_CODE`. */
  private readUncompressed(start: number): number {
    const { row } = this;
    for (let column = start; ;) {
      let zeros = 0;
      while (zeros <= LONGEST_EXIT && this.readBit() === 0) zeros++;
      const whites = zeros > WHITE_STRETCH ? zeros - WHITE_STRETCH - 1 : zeros;
      const blacks = zeros < WHITE_STRETCH ? 1 : 0;
      if (zeros > LONGEST_EXIT || column + whites + blacks > this.options.columns) return NO_CODE;
      if (whites > 0 && row.color === 1) row.add(column);
      column += whites;
      if (blacks > 0 && row.color === 0) row.add(column);
      column += blacks;
      if (zeros <= WHITE_STRETCH) continue;
      if (this.readBit() !== row.color) row.add(column);
      return column;
    }
  }

  /** A damaged row repeats the one above, or is white if that was damaged too. */
  private replaceDamagedRow(): void {
    const { k, endOfLine, damagedRowsBeforeError } = this.options;
    if (k < 0 || !endOfLine || ++this.damagedRows > damagedRowsBeforeError) {
      throw new DecodeError(`row ${this.rowsDone + 1} of the CCITT fax data is damaged`);
    }
    if (this.aboveIsDamaged) this.above.count = 0;
  }

  private skipToEol(): void {
    // The damaged row's last code may have taken the first zeros.
    let zeros = 0;
    while (zeros < EOL_ZEROS && ((this.bits >>> (this.bitCount + zeros)) & 1) === 0) zeros++;
    for (let bit = this.readBit(); bit === 0 || zeros < EOL_ZEROS; bit = this.readBit()) zeros = bit ? 0 : zeros + 1;
    this.atEol = true;
  }

  private paint({ at, count }: Changes): void {
    const { columns, blackIs1 } = this.options;
    const start = this.filled;
    this.filled += (columns + 7) >> 3;
    const output = this.room(this.filled);
    const black = blackIs1 ? 0xff : 0;
    output.fill(~black, start, this.filled);
    for (let index = 0; index < count && at[index] < columns; index += 2) {
      const afterlast = at[index + 1];
      const last = start + (afterlast >> 3);
      let byte = start + (at[index] >> 3);
      output[byte] ^= 0xff >> (at[index] & 7);
      while (++byte <= last && byte < this.filled) output[byte] = black;
      if (last < this.filled) output[last] ^= 0xff >> (afterlast & 7);
    }
  }

  private loadByte(): void {
    this.bits = (this.bits << 8) | this.input.byte();
    this.bitCount += 8;
  }

  private readBit(): number {
    if (this.bitCount === 0) this.loadByte();
    return (this.bits >> --this.bitCount) & 1;
  }

  /** The next `count` bits, with zeros for those not loaded. */
  private peek(count: number): number {
    return this.bitCount === 0 ? 0 : (this.bits << (32 - this.bitCount)) >>> (32 - count);
  }

  private seesEol(): boolean {
    while (this.bitCount < EOL_ZEROS && this.peek(EOL_ZEROS) === 0) this.loadByte();
    return this.peek(EOL_ZEROS) === 0;
  }

  private readCode(values: Uint16Array): number {
    for (; ; this.loadByte()) {
      const entry = values[this.peek(LONGEST_CODE)];
      if (entry !== 0 && (entry & 15) <= this.bitCount) {
        this.bitCount -= entry & 15;
        return entry >> 4;
      }
      if (this.bitCount >= LONGEST_CODE) return NO_CODE;
    }
  }
}
