import type { DecodeBudget } from './source.js';

/** Where bytes are pushed. An encoder writes to one sink and is itself a sink. */
export interface ByteSink {
  /** The sink may not keep `bytes`, which the caller reuses. */
  write(bytes: Uint8Array): void;
  /** Ends the data. An encoder writes its end-of-data marker, and leaves its target open. */
  close(): void;
}

const OUTPUT_BUFFER = 1024;

/** What the encoders share. After `close`, further calls do nothing. */
export abstract class Encoder implements ByteSink {
  private readonly output = new Uint8Array(OUTPUT_BUFFER);
  private length = 0;
  private closed = false;
  private bits = 0;
  private bitCount = 0;

  constructor(
    protected readonly target: ByteSink,
    protected readonly budget: DecodeBudget,
  ) {}

  protected abstract encode(bytes: Uint8Array): void;
  /** Encodes what was waiting for more input, and the end-of-data marker. */
  protected abstract finish(): void;

  write(bytes: Uint8Array): void {
    if (this.closed) return;
    this.budget.spend(1 + (bytes.length >> 1));
    this.encode(bytes);
    this.flush();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.finish();
    this.flush();
  }

  protected put(byte: number): void {
    this.output[this.length++] = byte;
    if (this.length === OUTPUT_BUFFER) this.flush();
  }

  /** Appends up to 24 bits, filling each byte from its high end. */
  protected putHighFirst(value: number, count: number): void {
    this.bits = (this.bits << count) | value;
    for (this.bitCount += count; this.bitCount >= 8;) this.put(this.bits >> (this.bitCount -= 8));
    this.bits &= (1 << this.bitCount) - 1;
  }

  /** Appends up to 24 bits, filling each byte from its low end. */
  protected putLowFirst(value: number, count: number): void {
    this.bits |= value << this.bitCount;
    for (this.bitCount += count; this.bitCount >= 8; this.bitCount -= 8) {
      this.put(this.bits);
      this.bits >>= 8;
    }
  }

  /** The number of bits that would complete the current byte. */
  protected get padding(): number {
    return -this.bitCount & 7;
  }

  private flush(): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) this.target.write(this.output.subarray(0, length));
  }
}

/** Passes its data on unchanged. */
export class NullEncoder extends Encoder {
  protected encode(bytes: Uint8Array): void {
    this.target.write(bytes);
  }

  protected finish(): void {
    // The data has no marker at its end.
  }
}

/** An encoder that works on blocks of one size, such as the rows of a picture. */
export abstract class BlockEncoder extends Encoder {
  private readonly block: Uint8Array;
  private blockLength = 0;

  constructor(target: ByteSink, budget: DecodeBudget, size: number) {
    super(target, budget);
    budget.reserve(size);
    this.block = new Uint8Array(size);
  }

  /** Only the last block may be short, and none is empty. */
  protected abstract encodeBlock(block: Uint8Array): void;
  /** Writes the end-of-data marker. */
  protected abstract end(): void;

  protected encode(bytes: Uint8Array): void {
    const { block } = this;
    for (let at = 0; at < bytes.length;) {
      const length = Math.min(bytes.length - at, block.length - this.blockLength);
      block.set(bytes.subarray(at, (at += length)), this.blockLength);
      this.blockLength = (this.blockLength + length) % block.length;
      if (this.blockLength === 0) this.encodeBlock(block);
    }
  }

  protected finish(): void {
    if (this.blockLength > 0) this.encodeBlock(this.block.subarray(0, this.blockLength));
    this.end();
  }
}
