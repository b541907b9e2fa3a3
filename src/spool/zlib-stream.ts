import type { Strip } from './row-deflater.js';

const ADLER = 65521;

/** Joins strips, in order, into one zlib stream. */
export async function* zlibStream(strips: AsyncIterable<Strip>): AsyncGenerator<Uint8Array, void, void> {
  let low = 1;
  let high = 0;
  yield Uint8Array.of(0x78, 0x01);
  for await (const { blocks, length, checksum } of strips) {
    high = (high + low * (length % ADLER) + (checksum >>> 16)) % ADLER;
    low = (low + (checksum & 0xffff)) % ADLER;
    yield* blocks;
  }
  // An empty last block, then the checksum.
  yield Uint8Array.of(0x03, 0x00, high >> 8, high, low >> 8, low);
}
