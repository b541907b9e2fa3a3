import { DecodeError } from '../source.js';

const LONGEST_CODE = 16;
/** Codes up to this long are found by one look-up. */
export const QUICK_BITS = 10;

export class HuffmanTable {
  /** By the next `QUICK_BITS` bits: `length << 8 | symbol`, or 0 for a longer code. */
  readonly quick = new Uint16Array(1 << QUICK_BITS);
  /** By length: the first code after those of that length, and what to add to a code to find its symbol. */
  private readonly afterlast = new Int32Array(LONGEST_CODE + 1);
  private readonly offset = new Int32Array(LONGEST_CODE + 1);

  /** `counts[n]` codes are n + 1 bits long. The symbols are in the order of their codes. */
  constructor(
    counts: Uint8Array,
    private readonly symbols: Uint8Array,
  ) {
    for (let length = 1, code = 0, index = 0; length <= LONGEST_CODE; length++, code <<= 1) {
      this.offset[length] = index - code;
      const afterlast = (this.afterlast[length] = code + counts[length - 1]);
      if (afterlast > 1 << length)
        throw new DecodeError('a JPEG Huffman table has more codes than their lengths allow');
      for (const spare = QUICK_BITS - length; code < afterlast; code++, index++) {
        if (spare >= 0) this.quick.fill((length << 8) | symbols[index], code << spare, (code + 1) << spare);
      }
    }
  }

  /** `length << 8 | symbol` for the code at the high end of `bits`. */
  lookUp(bits: number): number {
    for (let length = 1; length <= LONGEST_CODE; length++) {
      const code = bits >>> (32 - length);
      if (code < this.afterlast[length]) return (length << 8) | this.symbols[code + this.offset[length]];
    }
    throw new DecodeError('JPEG data holds an invalid Huffman code');
  }
}
