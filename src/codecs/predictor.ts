/** The TIFF and PNG predictors, which turn the rows of a picture into differences before LZW or Flate. */
import { Decoder } from './decoder.js';
import { BlockEncoder, type ByteSink } from './sink.js';
import { type ByteSource, type DecodeBudget, DecodeError, inRange, ParameterError } from './source.js';

export interface PredictorOptions {
  /** 1 for none, 2 for TIFF's, 10 to 14 for one of PNG's, 15 for the best of PNG's for each row. */
  predictor: number;
  colors: number;
  bitsPerComponent: number;
  columns: number;
}

const NO_PREDICTOR = 1;
const TIFF = 2;
const FIRST_PNG = 10;
const BEST_PNG = 15;
/** PNG's filter types, one of which starts each row. */
const [NONE, SUB, UP, AVERAGE, PAETH] = [0, 1, 2, 3, 4];
/** A row is undone in one go, between two looks at the budget. */
const LONGEST_ROW = 1 << 24;

/** `source` with the predictor undone. */
export function withoutPrediction(source: ByteSource, budget: DecodeBudget, options: PredictorOptions): ByteSource {
  return options.predictor === NO_PREDICTOR ? source : new PredictorDecoder(source, budget, new RowFormat(options));
}

/** A sink that applies the predictor and writes to `encoder`. Closing it closes `encoder`. */
export function withPrediction(encoder: ByteSink, budget: DecodeBudget, options: PredictorOptions): ByteSink {
  return options.predictor === NO_PREDICTOR ? encoder : new PredictorEncoder(encoder, budget, new RowFormat(options));
}

class RowFormat {
  readonly predictor: number;
  readonly rowBytes: number;
  /** How far back PNG finds the byte to the left. */
  readonly pixelBytes: number;

  constructor(private readonly options: PredictorOptions) {
    const { predictor, colors, bitsPerComponent, columns } = options;
    if (predictor !== TIFF && (predictor < FIRST_PNG || predictor > BEST_PNG)) {
      throw new ParameterError(`Predictor must be 1, 2 or from 10 to 15, not ${predictor}`);
    }
    if (![1, 2, 4, 8, 16].includes(bitsPerComponent)) {
      throw new ParameterError(`BitsPerComponent must be 1, 2, 4, 8 or 16, not ${bitsPerComponent}`);
    }
    const pixelBits = inRange('Colors', colors, 1) * bitsPerComponent;
    const rowBytes = Math.ceil((pixelBits * inRange('Columns', columns, 1)) / 8);
    this.predictor = predictor;
    this.rowBytes = inRange('the bytes in a row', rowBytes, 1, LONGEST_ROW);
    this.pixelBytes = Math.ceil(pixelBits / 8);
  }

  /**
   * TIFF's predictor, in place: with `sign` 1 adds to each sample the one a pixel to its left, from left to right; with
   * -1 subtracts it, from right to left.
   */
  applyTiff(row: Uint8Array, sign: 1 | -1): void {
    const { colors, bitsPerComponent: depth, columns } = this.options;
    const samples = Math.min(colors * columns, Math.floor((row.length * 8) / depth));
    const mask = (1 << depth) - 1;
    for (let at = sign > 0 ? colors : samples - 1; at >= colors && at < samples; at += sign) {
      const left = at - colors;
      if (depth === 8) row[at] += sign * row[left];
      else if (depth === 16) {
        const sum = ((row[2 * at] << 8) | row[2 * at + 1]) + sign * ((row[2 * left] << 8) | row[2 * left + 1]);
        row[2 * at] = sum >> 8;
        row[2 * at + 1] = sum;
      } else {
        const byte = (at * depth) >> 3;
        const shift = (-(at + 1) * depth) & 7;
        const sum = (row[byte] >> shift) + sign * (row[(left * depth) >> 3] >> ((-(left + 1) * depth) & 7));
        row[byte] = (row[byte] & ~(mask << shift)) | ((sum & mask) << shift);
      }
    }
  }

  /** `target = row + sign * prediction`, by a PNG filter type. Decoding has `sign` 1, and may be in place. */
  applyPng(type: number, sign: 1 | -1, row: Uint8Array, above: Uint8Array, target: Uint8Array): void {
    const { pixelBytes } = this;
    const plain = sign > 0 ? target : row;
    for (let at = 0; at < row.length; at++) {
      const left = at < pixelBytes ? 0 : plain[at - pixelBytes];
      let prediction = 0;
      if (type === SUB) prediction = left;
      else if (type === UP) prediction = above[at];
      else if (type === AVERAGE) prediction = (left + above[at]) >> 1;
      else if (type === PAETH) prediction = paeth(left, above[at], at < pixelBytes ? 0 : above[at - pixelBytes]);
      target[at] = row[at] + Math.imul(sign, prediction);
    }
  }
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

class PredictorDecoder extends Decoder {
  private readonly above: Uint8Array;

  constructor(
    source: ByteSource,
    budget: DecodeBudget,
    private readonly format: RowFormat,
  ) {
    super(source, budget);
    budget.reserve(format.rowBytes);
    this.above = new Uint8Array(format.rowBytes);
  }

  protected decode(): boolean {
    const { format, filled } = this;
    const type = format.predictor === TIFF ? NONE : this.input.byte();
    if (type > PAETH) throw new DecodeError(`a row names the unknown PNG predictor ${type}`);
    const output = this.room(filled + format.rowBytes);
    this.filled += this.input.take(output, filled, format.rowBytes);
    const row = output.subarray(filled, this.filled);
    if (format.predictor === TIFF) format.applyTiff(row, 1);
    else if (type !== NONE) format.applyPng(type, 1, row, this.above, row);
    this.above.set(row);
    return row.length === format.rowBytes;
  }
}

class PredictorEncoder extends BlockEncoder {
  private readonly above: Uint8Array;
  /** A filter type and a row of differences. */
  private readonly coded: Uint8Array;

  constructor(
    target: ByteSink,
    budget: DecodeBudget,
    private readonly format: RowFormat,
  ) {
    super(target, budget, format.rowBytes);
    budget.reserve(2 * format.rowBytes);
    this.above = new Uint8Array(format.rowBytes);
    this.coded = new Uint8Array(1 + format.rowBytes);
  }

  protected encodeBlock(row: Uint8Array): void {
    const { format, coded } = this;
    if (format.predictor === TIFF) {
      format.applyTiff(row, -1);
      this.target.write(row);
      return;
    }
    coded[0] = format.predictor === BEST_PNG ? this.bestType(row) : format.predictor - FIRST_PNG;
    this.differences(coded[0], row);
    this.above.set(row);
    this.target.write(coded.subarray(0, 1 + row.length));
  }

  protected end(): void {
    this.target.close();
  }

  private differences(type: number, row: Uint8Array): Uint8Array {
    const differences = this.coded.subarray(1, 1 + row.length);
    this.format.applyPng(type, -1, row, this.above, differences);
    return differences;
  }

  /** The type with the least sum of absolute differences. */
  private bestType(row: Uint8Array): number {
    const costs = [NONE, SUB, UP, AVERAGE, PAETH].map((type) =>
      this.differences(type, row).reduce((sum, byte) => sum + Math.min(byte, 256 - byte), 0),
    );
    return costs.indexOf(Math.min(...costs));
  }
}
