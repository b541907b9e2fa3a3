/**
 * Compresses a picture's rows with PNG's filters and deflate, for PNG and PDF alike.
 *
 * A printed page is mostly the row above over again. After the Up filter it is long runs of zero, and short runs of one
 * pixel where an edge has moved. So nothing is searched for: equal words are skipped, runs become matches, and the
 * filtered row never exists in memory. The Adler checksum is summed from the runs as well.
 */
import { BAND_SLACK, type RenderedBand } from '../engine/band.js';
import { deflateBlock, LONGEST_MATCH, REPEAT_BYTE, REPEAT_PIXEL, SHORTEST_MATCH } from './deflate-block.js';

/** Some rows, compressed with no reference to any others. */
export interface Strip {
  readonly blocks: Uint8Array<ArrayBuffer>[];
  /** The count of filtered bytes, their sum, and the sum of each times its place from the end; the sums modulo ADLER. */
  readonly length: number;
  readonly sum: number;
  readonly weightedSum: number;
}

export const ADLER = 65521;

const FILTER_SUB = 1;
const FILTER_UP = 2;
const BLOCK_TOKENS = 1 << 17;

export class RowDeflater {
  private readonly tokens: Uint16Array;
  private end = 0;
  private blocks: Uint8Array<ArrayBuffer>[] = [];
  private length = 0;
  private sum = 0;
  private weightedSum = 0;
  /** The last row of the band before. */
  private readonly above: Uint8Array;
  private readonly aboveView: DataView;
  private aboveInked = true;

  /** With `inverted`, every bit is flipped on the way. */
  constructor(
    private readonly stride: number,
    private readonly pixelBytes: number,
    private readonly inverted: boolean,
  ) {
    this.tokens = new Uint16Array(BLOCK_TOKENS + stride + 4);
    this.above = new Uint8Array(stride + BAND_SLACK);
    this.aboveView = new DataView(this.above.buffer);
  }

  add({ data, height, inked }: RenderedBand): void {
    const { stride, pixelBytes, above } = this;
    const view = new DataView(data.buffer, data.byteOffset);
    for (let row = 0, at = 0; row < height; row++, at += stride) {
      let filter = FILTER_UP;
      if (this.length === 0) {
        // A strip cannot see the row above it. Sub is the same subtraction, from the row moved along by a pixel.
        filter = FILTER_SUB;
        above.fill(this.inverted ? 0xff : 0, 0, pixelBytes).set(data.subarray(0, stride - pixelBytes), pixelBytes);
        this.aboveInked = true;
      }
      this.tokens[this.end++] = filter;
      this.weightedSum = (this.weightedSum + (this.sum + filter) * (stride + 1)) % ADLER;
      this.sum += filter;
      this.length += stride + 1;
      const before = row === 0 ? this.aboveView : view;
      const beforeAt = row === 0 ? 0 : at - stride;
      if (!this.aboveInked && !inked[row]) this.end = putZeros(this.tokens, this.end, stride);
      else if (this.inverted) this.subtract(before, beforeAt, view, at);
      else this.subtract(view, at, before, beforeAt);
      this.aboveInked = inked[row] !== 0;
      if (this.end >= BLOCK_TOKENS) this.endBlock();
    }
    above.set(data.subarray((height - 1) * stride));
  }

  /** The rows since the last call. */
  finish(): Strip {
    if (this.end > 0) this.endBlock();
    const strip = { blocks: this.blocks, length: this.length, sum: this.sum, weightedSum: this.weightedSum };
    this.blocks = [];
    this.length = this.sum = this.weightedSum = 0;
    return strip;
  }

  private endBlock(): void {
    this.blocks.push(deflateBlock(this.tokens, this.end, this.pixelBytes));
    this.end = 0;
  }

  /** Tokens for the row at `a[i]` less the row at `b[j]`, byte by byte. */
  private subtract(a: DataView, i: number, b: DataView, j: number): void {
    const { tokens, stride, pixelBytes: size } = this;
    const mask = (-1 >>> (32 - 8 * size)) | 0;
    let { end } = this;
    let sum = 0;
    let weighted = 0;
    for (let x = 0; x < stride;) {
      let same = x;
      let unlike = 0;
      while (same < stride && (unlike = a.getInt32(i + same, true) ^ b.getInt32(j + same, true)) === 0) same += 4;
      same = same >= stride ? stride : Math.min(stride, same + ((31 - Math.clz32(unlike & -unlike)) >> 3));
      if (size === 3) same -= same % 3;
      else same &= -size;
      end = putZeros(tokens, end, same - x);
      x = same;
      if (x === stride) break;

      let pixel = difference(a.getInt32(i + x, true), b.getInt32(j + x, true)) & mask;
      while (pixel !== 0) {
        const start = x;
        let next: number;
        do {
          x += size;
          next = x < stride ? difference(a.getInt32(i + x, true), b.getInt32(j + x, true)) & mask : 0;
        } while (next === pixel);

        const [b0, b1, b2, b3] = [pixel & 0xff, (pixel >> 8) & 0xff, (pixel >> 16) & 0xff, pixel >>> 24];
        tokens[end] = b0;
        if (size > 1) {
          tokens[end + 1] = b1;
          tokens[end + 2] = b2;
          tokens[end + 3] = b3;
        }
        end += size;
        if (x - start > size) end = putRepeats(tokens, end, x - start - size, size);
        const count = (x - start) / size;
        sum += count * (b0 + b1 + b2 + b3);
        weighted += count * ((b0 + b1 + b2 + b3) * (stride - (start + x - size) / 2) - (b1 + 2 * b2 + 3 * b3));
        pixel = next;
      }
    }
    this.end = end;
    this.sum = (this.sum + sum) % ADLER;
    this.weightedSum = (this.weightedSum + weighted) % ADLER;
  }
}

/** Subtracts four bytes at once, with no borrow from one to the next. */
const difference = (a: number, b: number): number => ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);

function putZeros(tokens: Uint16Array, end: number, count: number): number {
  if (count === 0) return end;
  tokens[end++] = 0;
  if (count > SHORTEST_MATCH) return putMatches(tokens, end, count - 1, REPEAT_BYTE);
  while (--count > 0) tokens[end++] = 0;
  return end;
}

/** `count` more bytes of the pixel whose literals end the tokens. */
function putRepeats(tokens: Uint16Array, end: number, count: number, size: number): number {
  if (count >= SHORTEST_MATCH) return putMatches(tokens, end, count, REPEAT_PIXEL);
  for (; count > 0; count--, end++) tokens[end] = tokens[end - size];
  return end;
}

function putMatches(tokens: Uint16Array, end: number, count: number, kind: number): number {
  for (; count >= LONGEST_MATCH + SHORTEST_MATCH; count -= LONGEST_MATCH) tokens[end++] = kind + LONGEST_MATCH;
  if (count > LONGEST_MATCH) {
    tokens[end++] = kind + SHORTEST_MATCH;
    count -= SHORTEST_MATCH;
  }
  tokens[end++] = kind + count;
  return end;
}
