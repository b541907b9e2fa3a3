import type { DecodeBudget } from '../source.js';
import { BLOCK_SIDE, BLOCK_SIZE, type Component, type Frame } from './headers.js';

const NOTHING = new Int16Array(0);

/** The samples of one component, for a window of MCU rows that wraps around, or for all. */
export class Plane {
  readonly blocksAcross: number;
  readonly stride: number;
  /** The samples in a row that belong to the picture. */
  readonly width: number;
  readonly samples: Uint8ClampedArray;
  /** For a progressive picture, every block in zigzag order. */
  readonly coefficients: Int16Array = NOTHING;
  /** The table that was in force at the component's first scan. */
  quantization: Int32Array | undefined;
  private readonly rows: number;

  constructor(
    readonly frame: Frame,
    readonly component: Component,
    mcuRows: number,
    budget: DecodeBudget,
  ) {
    this.blocksAcross = mcusAcross(frame) * component.across;
    this.stride = this.blocksAcross * BLOCK_SIDE;
    this.width = Math.ceil((frame.width * component.across) / frame.across);
    this.rows = mcuRows * component.down * BLOCK_SIDE;
    budget.reserve(this.stride * this.rows);
    // Mid-gray is what a block with no coefficients gives.
    this.samples = new Uint8ClampedArray(this.stride * this.rows).fill(128);
    if (frame.progressive) {
      const count = this.blocksAcross * mcusDown(frame) * component.down * BLOCK_SIZE;
      budget.reserve(2 * count);
      this.coefficients = new Int16Array(count);
    }
  }

  /** The rows that belong to the picture. */
  get height(): number {
    return Math.ceil((heightOf(this.frame) * this.component.down) / this.frame.down);
  }

  /** Where a row starts in `samples`. */
  rowStart(row: number): number {
    return (row % this.rows) * this.stride;
  }
}

const TALLEST = 0xffff;

/** The picture's height, or the most that it may be while it is not known. */
export function heightOf(frame: Frame): number {
  return frame.height || TALLEST;
}

export function mcusAcross(frame: Frame): number {
  return Math.ceil(frame.width / (frame.across * BLOCK_SIDE));
}

export function mcusDown(frame: Frame): number {
  return Math.ceil(heightOf(frame) / (frame.down * BLOCK_SIDE));
}
