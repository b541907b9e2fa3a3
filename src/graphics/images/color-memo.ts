import { storeColor, type Color } from '../../color/device.js';
import { sampleAt } from '../../color/math/samples.js';
import type { Budget } from '../../common/budget.js';

/** Colours remembered while converting one image, as a power of two. */
const MOST_SLOT_BITS = 16;

/** Converts an image's pixels one by one. That may call the job's procedures, so results are remembered. */
export class ColorMemo {
  private readonly slotBits: number;
  private readonly knownSamples: Int32Array;
  private readonly knownColors: Int32Array;
  /** Of the last pixel, and its colour. */
  private readonly samples: number[];
  private color = 0;

  /** A pixel has `count` samples. */
  constructor(
    private readonly count: number,
    pixels: number,
    private readonly colorOf: (samples: readonly number[]) => Color,
    private readonly budget: Budget,
  ) {
    this.slotBits = Math.min(MOST_SLOT_BITS, 33 - Math.clz32(pixels));
    this.knownSamples = new Int32Array(count << this.slotBits).fill(-1);
    this.knownColors = new Int32Array(1 << this.slotBits);
    this.samples = Array.from({ length: count }, () => -1);
  }

  /** `rows` is one row, or one for each sample. Puts the colours in `out`, at `size` bytes to a pixel. */
  convert(rows: readonly Uint8Array[], bits: number, out: Uint8Array, size: number): void {
    const { count, samples } = this;
    const step = rows.length === 1 ? count : 1;
    const [first] = rows;
    for (let from = 0, at = 0; at < out.length; at += size, from += step) {
      // In a figure, most pixels are like the one before.
      let changed = 0;
      for (let i = 0; i < count; i++) {
        const sample = step === 1 ? sampleAt(rows[i], bits, from) : sampleAt(first, bits, from + i);
        changed |= sample ^ samples[i];
        samples[i] = sample;
      }
      if (changed !== 0) this.color = this.lookUp();
      storeColor(out, at, size, this.color);
    }
  }

  private lookUp(): Color {
    const { count, samples, knownSamples, knownColors } = this;
    let hash = 0;
    for (let i = 0; i < count; i++) hash = Math.imul(hash + samples[i] + 1, 0x9e3779b1);
    const slot = hash >>> (32 - this.slotBits);
    let same = 0;
    while (same < count && knownSamples[slot * count + same] === samples[same]) same++;
    if (same < count) {
      this.budget.spend(4);
      knownColors[slot] = this.colorOf(samples);
      for (let i = 0; i < count; i++) knownSamples[slot * count + i] = samples[i];
    }
    return knownColors[slot];
  }
}
