import type { ImagePaint } from '../../graphics/paint.js';
import { NO_INTEGERS, withRoom } from '../../raster/grid.js';
import { SAMPLE_BITS, SAMPLES_ACROSS } from '../../raster/samples.js';
import type { Row } from '../bands/surface.js';
import { indexWithin, NUDGE } from '../shaders/image.js';
import type { Shader } from '../shaders/shader.js';

/** What a pixel's samples meet along one axis: two places in the image's data, and how many samples meet the first. */
const enum Pair {
  First,
  Second,
  Weight,
  Size,
}

/** The pairs of the columns, for the shader that last needed them. A page may have thousands. */
const known = { id: 0, start: 0, afterlast: 0, pairs: NO_INTEGERS };
const rowPair = new Int32Array(2 * Pair.Size);
let shaderCount = 0;

/** `scale` and `offset` map samples to the image, which has `size` pixels this way, `stride` bytes apart. */
// prettier-ignore
function findPair(
  pixel: number, scale: number, offset: number, size: number, stride: number, pairs: Int32Array, at: number,
): void {
  const centre = (pixel << SAMPLE_BITS) + 0.5;
  const first = indexWithin(offset + NUDGE + scale * centre, size);
  const last = indexWithin(offset + NUDGE + scale * (centre + SAMPLES_ACROSS - 1), size);
  let weight = first === last ? SAMPLES_ACROSS : 1;
  while (weight < SAMPLES_ACROSS && indexWithin(offset + NUDGE + scale * (centre + weight), size) === first) weight++;
  pairs[at + Pair.First] = first * stride;
  pairs[at + Pair.Second] = last * stride;
  pairs[at + Pair.Weight] = weight;
}

/** Whether the image is upright, has whole bytes to a pixel, and has pixels no smaller than the page's. */
export function isEnlarged({ toImage: m, image, repeats }: ImagePaint): boolean {
  const step = SAMPLES_ACROSS * Math.max(Math.abs(m[0]), Math.abs(m[3]));
  return m[1] === 0 && m[2] === 0 && step <= 1 && image.depth >= 8 && !repeats;
}

/** The mean of all of each pixel's samples. They meet at most two of an enlarged image's rows, and two of its columns. */
export class EnlargedImageShader implements Shader {
  readonly opaque = true;
  private readonly id = ++shaderCount;

  constructor(private readonly paint: ImagePaint) {}

  repeatsAbove(y: number): boolean {
    this.findRows(y - 1, 0);
    this.findRows(y, Pair.Size);
    return rowPair[Pair.First] === rowPair[Pair.Size + Pair.Second];
  }

  shade(y: number, start: number, afterlast: number, { colors }: Row): void {
    this.findColumns(start, afterlast);
    this.findRows(y, 0);
    const { pairs } = known;
    const upper = rowPair[Pair.First];
    const lower = rowPair[Pair.Second];
    const down = rowPair[Pair.Weight];
    for (let x = start, at = start * Pair.Size; x < afterlast; x++, at += Pair.Size) {
      const left = pairs[at + Pair.First];
      const right = pairs[at + Pair.Second];
      const a = this.colorAt(upper + left);
      const b = left === right ? a : this.colorAt(upper + right);
      const c = upper === lower ? a : this.colorAt(lower + left);
      const d = upper === lower ? b : left === right ? c : this.colorAt(lower + right);
      colors[x] = a === b && a === c && a === d ? a : mean(a, b, c, d, pairs[at + Pair.Weight], down);
    }
  }

  private colorAt(at: number): number {
    const { data, palette } = this.paint.image;
    return palette ? palette[data[at]] : data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);
  }

  private findRows(y: number, at: number): void {
    const { toImage: m, image } = this.paint;
    findPair(y, m[3], m[5], image.height, image.stride, rowPair, at);
  }

  /** Widens the range of columns that is known. */
  private findColumns(start: number, afterlast: number): void {
    const { toImage: m, image } = this.paint;
    if (known.id !== this.id) known.start = known.afterlast = start;
    known.id = this.id;
    const pairs = (known.pairs = withRoom(known.pairs, afterlast * Pair.Size));
    while (known.start > start || known.afterlast < afterlast) {
      const x = known.start > start ? --known.start : known.afterlast++;
      findPair(x, m[0], m[4], image.width, image.depth >> 3, pairs, x * Pair.Size);
    }
  }
}

/** Of the colours at the corners, where `a` has `across` by `down` samples. Red and blue are summed at once. */
function mean(a: number, b: number, c: number, d: number, across: number, down: number): number {
  const ofA = across * down;
  const ofB = (SAMPLES_ACROSS - across) * down;
  const ofC = across * (SAMPLES_ACROSS - down);
  const ofD = (SAMPLES_ACROSS - across) * (SAMPLES_ACROSS - down);
  const outer = (a & 0xff00ff) * ofA + (b & 0xff00ff) * ofB + (c & 0xff00ff) * ofC + (d & 0xff00ff) * ofD + 0x80008;
  const middle = (a & 0xff00) * ofA + (b & 0xff00) * ofB + (c & 0xff00) * ofC + (d & 0xff00) * ofD + 0x800;
  return ((outer >> 4) & 0xff00ff) | ((middle >> 4) & 0xff00);
}
