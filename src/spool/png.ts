import zlib from 'node:zlib';
import type { PageFormat } from '../engine/band.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const METRES_PER_INCH = 0.0254;
/** Small pieces of the stream are gathered into chunks of at least this size. */
const CHUNK_BYTES = 1 << 16;

/** Node has `zlib.crc32` from 20.15. Before that, it goes bit by bit. */
export function crc32(bytes: Uint8Array, before = 0): number {
  if (zlib.crc32) return zlib.crc32(bytes, before);
  let crc = ~before;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc >>> 0;
}

/** A chunk in pieces, so that its data is not copied. */
function chunk(type: string, parts: readonly Uint8Array[]): Uint8Array[] {
  const head = Buffer.from(`\0\0\0\0${type}`, 'latin1');
  head.writeUInt32BE(parts.reduce((length, part) => length + part.length, 0));
  const tail = Buffer.alloc(4);
  tail.writeUInt32BE(parts.reduce((crc, part) => crc32(part, crc), crc32(head.subarray(4))));
  return [head, ...parts, tail];
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeUInt32BE(Math.min(0x7fffffff, Math.round(value)), 4 * i));
  return bytes;
}

/** A PNG file around the zlib stream of its filtered rows. A CMYK page's rows must have been converted to RGB. */
export async function* pngFile(
  format: PageFormat,
  stream: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void, void> {
  const { width, height, color, alpha, xDpi, yDpi } = format;
  const colorType = (color === 'mono' || color === 'gray' ? 0 : 2) + (alpha ? 4 : 0);
  yield Buffer.concat([
    SIGNATURE,
    ...chunk('IHDR', [words(width, height), Uint8Array.of(color === 'mono' ? 1 : 8, colorType, 0, 0, 0)]),
    ...chunk('pHYs', [words(xDpi / METRES_PER_INCH, yDpi / METRES_PER_INCH), Uint8Array.of(1)]),
  ]);
  let parts: Uint8Array[] = [];
  let bytes = 0;
  for await (const part of stream) {
    parts.push(part);
    if ((bytes += part.length) < CHUNK_BYTES) continue;
    yield* chunk('IDAT', parts);
    [parts, bytes] = [[], 0];
  }
  if (bytes > 0) yield* chunk('IDAT', parts);
  yield* chunk('IEND', []);
}
