/** The marker segments of JPEG (ITU-T T.81), and the geometry that follows from them. */
import { type Input, Truncation } from '../input.js';
import { type DecodeBudget, DecodeError } from '../source.js';
import { HuffmanTable } from './huffman.js';

export const MARKER = 0xff;
export const FIRST_RESTART = 0xd0;
export const RESTART_MARKERS = 8;
export const NUMBER_OF_LINES = 0xdc;
const BASELINE = 0xc0;
const PROGRESSIVE = 0xc2;
const HUFFMAN_TABLES = 0xc4;
const FIRST_ARITHMETIC = 0xc9;
const LAST_FRAME = 0xcf;
const START_OF_IMAGE = 0xd8;
const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const QUANTIZATION_TABLES = 0xdb;
const RESTART_INTERVAL = 0xdd;
const JFIF = 0xe0;
const ADOBE = 0xee;
const TEMPORARY = 0x01;

export const BLOCK_SIDE = 8;
export const BLOCK_SIZE = 64;
const MOST_COMPONENTS = 4;
const MOST_SAMPLING = 4;
const MOST_POINT_TRANSFORM = 13;
/** Building one table, in units of work. */
const TABLE_WORK = 50;

export interface Component {
  readonly id: number;
  /** Blocks across and down in one MCU. */
  readonly across: number;
  readonly down: number;
  readonly quantizationId: number;
}

export interface Frame {
  readonly progressive: boolean;
  readonly width: number;
  /** 0 until a number-of-lines segment gives it, if the frame's header did not. */
  height: number;
  readonly components: readonly Component[];
  /** The largest sampling factors: an MCU's size in blocks of pixels. */
  readonly across: number;
  readonly down: number;
}

export interface ScanHeader {
  readonly frame: Frame;
  /** Indices into the frame's components, each with its two table numbers as `dc << 4 | ac`. */
  readonly members: readonly { readonly index: number; readonly tables: number }[];
  /** The band of coefficients, in zigzag order. */
  readonly first: number;
  readonly last: number;
  /** Whether earlier scans gave the higher bits, and the lowest bit that this one gives. */
  readonly refines: boolean;
  readonly shift: number;
}

/** The content of a marker segment. */
class Segment {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return this.bytes.length - this.position;
  }

  take(count: number): Uint8Array {
    if (count > this.left) throw new DecodeError('a JPEG marker segment is too short');
    return this.bytes.subarray(this.position, (this.position += count));
  }

  byte(): number {
    return this.take(1)[0];
  }

  word(): number {
    return (this.byte() << 8) | this.byte();
  }

  startsWith(text: string): boolean {
    return String.fromCharCode(...this.bytes.subarray(0, text.length)) === text;
  }
}

/** Reads the segments between scans, and keeps what they define. */
export class Headers {
  /** In zigzag order. */
  readonly quantization = new Map<number, Int32Array>();
  /** By `class << 4 | number`; class 0 is for DC and 1 for AC. */
  readonly huffman = new Map<number, HuffmanTable>();
  restartInterval = 0;
  /** The colour transform that an Adobe segment names. */
  adobeTransform: number | undefined;
  isJfif = false;
  private frame: Frame | undefined;

  constructor(
    private readonly input: Input,
    private readonly budget: DecodeBudget,
  ) {}

  readStart(): void {
    if (this.nextMarker() !== START_OF_IMAGE) throw new DecodeError('the data does not start as JPEG does');
  }

  /** Skips to just after the next marker, and returns it. */
  nextMarker(): number {
    for (let previous = 0; ;) {
      const byte = this.input.byte();
      if (previous === MARKER && byte !== MARKER && byte !== 0) return byte;
      previous = byte;
    }
  }

  /** Reads from `marker`, which was just consumed, to the start of a scan's data. Undefined at the end of the image. */
  nextScan(marker: number): ScanHeader | undefined {
    for (; marker !== END_OF_IMAGE; marker = this.nextMarker()) {
      if (marker === TEMPORARY || (marker >= FIRST_RESTART && marker <= START_OF_IMAGE)) continue;
      const segment = this.readSegment();
      if (marker === START_OF_SCAN) return this.readScan(segment);
      if (marker === QUANTIZATION_TABLES) while (segment.left > 0) this.readQuantization(segment);
      else if (marker === HUFFMAN_TABLES) while (segment.left > 0) this.readHuffman(segment);
      else if (marker === RESTART_INTERVAL) this.restartInterval = segment.word();
      else if (marker === JFIF) this.isJfif ||= segment.startsWith('JFIF');
      else if (marker === ADOBE && segment.startsWith('Adobe') && segment.left >= 12) {
        this.adobeTransform = segment.take(12)[11];
      } else if (marker >= BASELINE && marker <= LAST_FRAME) this.readFrame(marker, segment);
    }
    return undefined;
  }

  readNumberOfLines(): number {
    const lines = this.readSegment().word();
    if (lines === 0) throw new DecodeError('a JPEG picture has no height');
    return lines;
  }

  private readSegment(): Segment {
    const length = (this.input.byte() << 8) | this.input.byte();
    const bytes = new Uint8Array(Math.max(0, length - 2));
    this.budget.spend(1);
    if (this.input.take(bytes, 0, bytes.length) < bytes.length) throw new Truncation();
    return new Segment(bytes);
  }

  private readQuantization(segment: Segment): void {
    this.budget.spend(TABLE_WORK);
    const kind = segment.byte();
    const wide = kind > 15;
    const bytes = segment.take(wide ? 2 * BLOCK_SIZE : BLOCK_SIZE);
    const table = new Int32Array(BLOCK_SIZE);
    for (let k = 0; k < BLOCK_SIZE; k++) table[k] = wide ? (bytes[2 * k] << 8) | bytes[2 * k + 1] : bytes[k];
    this.quantization.set(kind & 15, table);
  }

  private readHuffman(segment: Segment): void {
    this.budget.spend(TABLE_WORK);
    const id = segment.byte();
    const counts = segment.take(16);
    const symbols = segment.take(counts.reduce((sum, count) => sum + count));
    if (id < 16 && symbols.some((size) => size > 15)) throw new DecodeError('a JPEG DC table has a size over 15 bits');
    this.huffman.set(id, new HuffmanTable(counts, symbols));
  }

  private readFrame(marker: number, segment: Segment): void {
    if (marker >= FIRST_ARITHMETIC) throw new DecodeError('JPEG with arithmetic coding is not supported');
    if (marker > PROGRESSIVE) throw new DecodeError('lossless and hierarchical JPEG are not supported');
    if (this.frame) throw new DecodeError('JPEG data has a second frame header');
    const precision = segment.byte();
    if (precision !== 8) throw new DecodeError(`JPEG with ${precision}-bit samples is not supported`);
    const height = segment.word();
    const width = segment.word();
    const count = segment.byte();
    if (width === 0) throw new DecodeError('a JPEG picture has no width');
    if (count < 1 || count > MOST_COMPONENTS) throw new DecodeError(`a JPEG picture has ${count} components`);
    const components = Array.from({ length: count }, (): Component => {
      const [id, sampling, quantizationId] = segment.take(3);
      const [across, down] = [sampling >> 4, sampling & 15];
      if (Math.min(across, down) < 1 || Math.max(across, down) > MOST_SAMPLING) {
        throw new DecodeError(`a JPEG component has the sampling factors ${across} by ${down}`);
      }
      // Sampling is relative, so a lone component's means nothing.
      return { id, across: count > 1 ? across : 1, down: count > 1 ? down : 1, quantizationId };
    });
    const across = Math.max(...components.map((component) => component.across));
    const down = Math.max(...components.map((component) => component.down));
    this.frame = { progressive: marker === PROGRESSIVE, width, height, components, across, down };
  }

  private readScan(segment: Segment): ScanHeader {
    const { frame } = this;
    if (!frame) throw new DecodeError('a JPEG scan comes before the frame header');
    // Some producers give several components one id, so each is taken once.
    const taken = new Set<number>();
    const members = Array.from({ length: segment.byte() }, () => {
      const [id, tables] = segment.take(2);
      const index = frame.components.findIndex((component, at) => component.id === id && !taken.has(at));
      if (index < 0) throw new DecodeError(`a JPEG scan names the unknown component ${id}`);
      taken.add(index);
      return { index, tables };
    });
    if (members.length === 0) throw new DecodeError('a JPEG scan has no components');
    const [first, last, bits] = segment.take(3);
    if (!frame.progressive) return { frame, members, first: 0, last: BLOCK_SIZE - 1, refines: false, shift: 0 };
    const badBand = first === 0 ? last !== 0 : last < first || last >= BLOCK_SIZE || members.length > 1;
    if (badBand || (bits & 15) > MOST_POINT_TRANSFORM) throw new DecodeError('a progressive JPEG scan is out of range');
    return { frame, members, first, last, refines: bits > 15, shift: bits & 15 };
  }
}
