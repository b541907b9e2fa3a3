/** The cipher of the private part of a Type 1 font program. */
import { hexValue, isWhiteSpace } from './ascii.js';
import { ByteSource, type DecodeBudget } from './source.js';

const EEXEC_KEY = 55665;
/** The plain text starts with this many random bytes. */
const RANDOM_BYTES = 4;
const CHUNK = 8192;

function nextKey(key: number, cipher: number): number {
  return (Math.imul(cipher + key, 52845) + 22719) & 0xffff;
}

/**
 * Decrypts binary or hexadecimal eexec data. The data has no end marker: the program in it closes the file. So each
 * chunk comes from a single chunk of the source, and `close` can give back what was not read.
 */
export class EexecDecoder extends ByteSource {
  private form: 'unknown' | 'binary' | 'hex' | 'ended' = 'unknown';
  private key = EEXEC_KEY;
  private toDrop = RANDOM_BYTES;
  /** The first digit of a hexadecimal pair, or -1. */
  private high = -1;
  /** `resume[n]` is the source's position once n bytes of the buffer have been read. */
  private readonly resume = new Int32Array(CHUNK + 1);
  /** Where this decoder left the source. */
  private sourceBuffer: Uint8Array | undefined;
  private sourcePosition = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly budget: DecodeBudget,
  ) {
    super();
    budget.reserve(5 * CHUNK);
    this.buffer = new Uint8Array(CHUNK);
  }

  /** Ends the data, and moves the source back to just after the cipher text of the last byte before `position`. */
  close(): void {
    const { source } = this;
    if (source.buffer === this.sourceBuffer && source.position === this.sourcePosition) {
      source.position = this.resume[this.position];
    }
    this.stop();
  }

  private stop(): false {
    this.form = 'ended';
    this.sourceBuffer = undefined;
    this.end = this.position;
    return false;
  }

  protected refill(): boolean {
    if (this.form === 'unknown') this.start();
    const { source, resume } = this;
    if (this.form === 'ended' || !source.ready()) return this.stop();
    const { buffer } = source;
    let { position } = source;
    const end = Math.min(source.end, position + CHUNK);
    this.position = this.end = 0;
    resume[0] = position;
    for (let written = 0; position < end && this.accept(buffer[position]); written = this.end) {
      position++;
      if (this.end > written) resume[this.end] = position;
    }
    if (position < end) this.form = 'ended';
    this.sourceBuffer = buffer;
    this.sourcePosition = source.position = position;
    this.budget.spend(1 + (this.end >> 4));
    return true;
  }

  /** Binary cipher text starts with no white space, and not with four hexadecimal digits. */
  private start(): void {
    const { source } = this;
    for (let byte = source.peekByte(); isWhiteSpace(byte) && byte !== 0 && byte !== 0x0c; byte = source.peekByte()) {
      source.position++;
      this.budget.spend(1);
    }
    const first = new Uint8Array(RANDOM_BYTES);
    source.readInto(first);
    this.form = first.every((byte) => hexValue(byte) >= 0) ? 'hex' : 'binary';
    for (const byte of first) this.accept(byte);
  }

  /** Takes one byte of the source. False if it cannot be part of the data. */
  private accept(byte: number): boolean {
    let cipher = byte;
    if (this.form === 'hex') {
      const digit = hexValue(byte);
      if (digit < 0) return isWhiteSpace(byte);
      if (this.high < 0) {
        this.high = digit;
        return true;
      }
      cipher = (this.high << 4) | digit;
      this.high = -1;
    }
    if (this.toDrop > 0) this.toDrop--;
    else this.buffer[this.end++] = cipher ^ (this.key >> 8);
    this.key = nextKey(this.key, cipher);
    return true;
  }
}
