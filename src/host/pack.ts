/** Named parts in one file, each read when it is wanted. A line of JSON gives their extents, and the parts follow it. */
import { openSync, readSync, writeFileSync } from 'node:fs';

const INDEX_BYTES = 8192;

type Index = Record<string, [start: number, length: number]>;

export function writePack(file: string, parts: ReadonlyMap<string, Uint8Array>): void {
  const index: Index = {};
  let start = INDEX_BYTES;
  for (const [name, { length }] of parts) {
    index[name] = [start, length];
    start += length;
  }
  const line = JSON.stringify(index);
  if (line.length >= INDEX_BYTES) throw new Error(`${file} has too many parts`);
  writeFileSync(file, Buffer.concat([Buffer.from(`${line.padEnd(INDEX_BYTES - 1)}\n`), ...parts.values()]));
}

/** One for all packs, since fresh memory is slow to touch. */
let buffer = Buffer.allocUnsafeSlow(1 << 20);

/** The file stays open, so that a program that is upgraded while it runs still gets its own parts. */
export class Pack {
  private readonly descriptor: number;
  private readonly index: Index;

  constructor(private readonly file: string) {
    this.descriptor = openSync(file, 'r');
    this.index = JSON.parse(this.slice(0, INDEX_BYTES).toString('latin1')) as Index;
  }

  /** The bytes last until the next read of any pack. */
  read(name: string): Buffer | undefined {
    return Object.hasOwn(this.index, name) ? this.slice(...this.index[name]) : undefined;
  }

  private slice(start: number, length: number): Buffer {
    if (buffer.length < length) buffer = Buffer.allocUnsafeSlow(length);
    if (readSync(this.descriptor, buffer, 0, length, start) < length) throw new Error(`${this.file} is cut short`);
    return buffer.subarray(0, length);
  }
}
