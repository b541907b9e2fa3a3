/** Rows of samples to the pixels that the display list keeps: palette indexes, or the page's own colours. */
import { ColorTable, convertInks, inkConverter, type ColorDevice } from '../../color/cmyk.js';
import { COMPONENTS, toByte, type Color, type ColorModel } from '../../color/device.js';
import { clamp, clampEach, mix, unitRanges } from '../../color/math/ranges.js';
import { sampleAt } from '../../color/math/samples.js';
import { deviceColor, GRAY_CHANNEL, type ColorRendering } from '../../color/rendering.js';
import { componentCount, DEVICE_RGB, isDeviceSpace, type ColorSpace } from '../../color/space.js';
import { withTintTable } from '../../color/tint-table.js';
import type { Canvas } from '../canvas.js';
import type { Image } from '../paint.js';
import { ColorMemo } from './color-memo.js';

export interface SampleFormat {
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  readonly space: ColorSpace;
  readonly decode: readonly number[];
  /** Whether each component has a row of its own. */
  readonly planar: boolean;
  /** Whether a photograph's colours may be interpolated from a table, which is much quicker and off by a few levels. */
  readonly interpolatesColors?: boolean;
}

export interface PixelStore {
  readonly image: Image;
  /** Whether the rows of samples are the image's data just as they come. */
  readonly verbatim: boolean;
  put(y: number, rows: readonly Uint8Array[]): void;
}

/** With fewer pixels, a table saves little. */
const FEWEST_TABLED_PIXELS = 1 << 16;

const DEPTHS = { gray: 8, rgb: 24, cmyk: 32 } as const;

/** An image in the canvas's own colours. */
export function blankImage({ model, budget }: Canvas, width: number, height: number): Image {
  const stride = width * COMPONENTS[model];
  budget.reserve(stride * height);
  const palette = model === 'gray' ? new Int32Array(256).map((_, level) => level) : undefined;
  return { width, height, depth: DEPTHS[model], stride, data: new Uint8Array(stride * height), palette };
}

function colorsOf({ bits, space, decode }: SampleFormat, rendering: ColorRendering, device: ColorDevice) {
  const highest = 2 ** bits - 1;
  const { ranges } = space;
  const components = space.initial.map(() => 0.5);
  return (samples: readonly number[]): Color => {
    for (let i = 0; i < components.length; i++) {
      components[i] = clamp(
        mix(decode[2 * i], decode[2 * i + 1], samples[i] / highest),
        ranges[2 * i],
        ranges[2 * i + 1],
      );
    }
    return deviceColor(rendering, device, space.toProcess(components));
  };
}

function paletteStore(
  format: SampleFormat,
  depth: 1 | 2 | 4 | 8,
  rendering: ColorRendering,
  canvas: Canvas,
): PixelStore {
  const { width, height } = format;
  const stride = Math.ceil((width * depth) / 8);
  canvas.budget.reserve(stride * height);
  canvas.budget.spend(1 << depth);
  const colorOf = colorsOf(format, rendering, canvas.medium);
  const palette = new Int32Array(1 << depth).map((_, sample) => colorOf([sample]));
  const data = new Uint8Array(stride * height);
  return {
    image: { width, height, depth, stride, data, palette },
    verbatim: true,
    put: (y, [row]) => data.set(row, y * stride),
  };
}

/** From a row of one device space's bytes to another's, by the formulas of color/device.ts in integers. */
type RowConversion = (from: Uint8Array, to: Uint8Array) => void;

const weigh = (row: Uint8Array, at: number): number => (30 * row[at] + 59 * row[at + 1] + 11 * row[at + 2] + 50) / 100;

const CONVERSIONS: Readonly<Record<string, RowConversion | undefined>> = {
  '3 to gray'(from, to) {
    for (let i = 0, o = 0; o < to.length; i += 3) to[o++] = weigh(from, i);
  },
  '3 to cmyk'(from, to) {
    for (let i = 0, o = 0; o < to.length; i += 3) {
      const light = Math.max(from[i], from[i + 1], from[i + 2]);
      to[o++] = light - from[i];
      to[o++] = light - from[i + 1];
      to[o++] = light - from[i + 2];
      to[o++] = 255 - light;
    }
  },
};

function rowConversion(space: ColorSpace, device: ColorDevice): RowConversion | undefined {
  if (componentCount(space) === 3 || device.model === 'cmyk')
    return CONVERSIONS[`${componentCount(space)} to ${device.model}`];
  const convert = inkConverter(device);
  return (from, to) => convertInks(convert, from, to, COMPONENTS[device.model]);
}

function transferRow(row: Uint8Array, levels: readonly Uint8Array[], model: ColorModel): void {
  const size = COMPONENTS[model];
  const flip = model === 'cmyk' ? 0xff : 0;
  for (let i = 0; i < size; i++) {
    const table = levels[model === 'gray' ? GRAY_CHANNEL : i];
    for (let at = i; at < row.length; at += size) row[at] = table[row[at] ^ flip] ^ flip;
  }
}

/** Puts a row's samples of one of `count` components through `table`, into their places among the others in `to`. */
function decodeComponent(
  row: Uint8Array,
  planar: boolean,
  bits: number,
  table: Uint8Array,
  component: number,
  count: number,
  to: Uint8Array,
): void {
  const step = planar ? 1 : count;
  let from = planar ? 0 : component;
  if (bits === 8) for (let at = component; at < to.length; at += count, from += step) to[at] = table[row[from]];
  else for (let at = component; at < to.length; at += count, from += step) to[at] = table[sampleAt(row, bits, from)];
}

/** RGB and CMYK samples go through Decode, the conversion and the transfer functions a whole row at a time. */
function deviceStore(format: SampleFormat, { levels }: ColorRendering, canvas: Canvas): PixelStore {
  const { width, height, bits, space, decode, planar } = format;
  const count = componentCount(space);
  const image = blankImage(canvas, width, height);
  const convert = rowConversion(space, canvas.medium);
  const plain = bits === 8 && !planar && decode.every((value, i) => value === (i & 1));
  const tables = (plain ? [] : space.initial).map((_, i) =>
    new Uint8Array(1 << bits).map((_, sample) =>
      toByte(mix(decode[2 * i], decode[2 * i + 1], sample / (2 ** bits - 1))),
    ),
  );
  canvas.budget.reserve(width * count);
  canvas.budget.spend(tables.length << (bits - 1));
  const decoded = new Uint8Array(plain || !convert ? 0 : width * count);
  const put = (y: number, rows: readonly Uint8Array[]): void => {
    canvas.budget.spend(width >> 4);
    const to = image.data.subarray(y * image.stride, (y + 1) * image.stride);
    const from = plain ? rows[0] : convert ? decoded : to;
    for (let i = 0; i < tables.length; i++)
      decodeComponent(rows[planar ? i : 0], planar, bits, tables[i], i, count, from);
    if (convert) convert(from, to);
    else if (plain) to.set(from);
    if (levels) transferRow(to, levels, canvas.model);
  };
  return { image, verbatim: plain && !convert && !levels, put };
}

/** Any other samples are converted pixel by pixel. */
function generalStore(format: SampleFormat, rendering: ColorRendering, canvas: Canvas): PixelStore {
  const { width, height, bits, space } = format;
  const { budget } = canvas;
  const image = blankImage(canvas, width, height);
  const tabled = { ...format, space: withTintTable(space, width * height, budget) };
  const memo = new ColorMemo(componentCount(space), width * height, colorsOf(tabled, rendering, canvas.medium), budget);
  const put = (y: number, rows: readonly Uint8Array[]): void => {
    memo.convert(rows, bits, image.data.subarray(y * image.stride, (y + 1) * image.stride), COMPONENTS[canvas.model]);
    budget.spend(width >> 2);
  };
  return { image, verbatim: false, put };
}

/** Bytes in a calibrated space become RGB through a table, and go on as that. */
function tableStore(format: SampleFormat, rendering: ColorRendering, canvas: Canvas): PixelStore {
  const { width, space, decode } = format;
  const count = componentCount(space);
  const store = deviceStore({ ...format, space: DEVICE_RGB, decode: unitRanges(3) }, rendering, canvas);
  const table = new ColorTable((shares) => {
    const components = space.initial.map((_, i) => mix(decode[2 * i], decode[2 * i + 1], shares[i]));
    const process = space.toProcess(clampEach(components, space.ranges));
    return process.length === 1 ? [process[0], process[0], process[0]] : process;
  });
  const rgb = new Uint8Array(3 * width);
  const put = (y: number, [row]: readonly Uint8Array[]): void => {
    canvas.budget.spend(width >> 2);
    for (let from = 0, to = 0, last = 0, color = table.toRgb(0); to < rgb.length; from += count) {
      const samples =
        row[from] | (row[from + 1] << 8) | (row[from + 2] << 16) | (count === 4 ? row[from + 3] << 24 : 0);
      if (samples !== last) color = table.toRgb((last = samples));
      rgb[to++] = color;
      rgb[to++] = color >> 8;
      rgb[to++] = color >> 16;
    }
    store.put(y, [rgb]);
  };
  return { image: store.image, verbatim: false, put };
}

function suitsTable(
  { interpolatesColors, width, height, bits, planar, space }: SampleFormat,
  model: ColorModel,
): boolean {
  const isCalibrated =
    ['ICCBased', 'CalRGB', 'Lab'].includes(space.family) && (componentCount(space) === 3 || model !== 'cmyk');
  return Boolean(interpolatesColors) && isCalibrated && bits === 8 && !planar && width * height >= FEWEST_TABLED_PIXELS;
}

export function pixelStore(format: SampleFormat, rendering: ColorRendering, canvas: Canvas): PixelStore {
  const { bits, space } = format;
  const count = componentCount(space);
  if (count === 1 && (bits === 1 || bits === 2 || bits === 4 || bits === 8))
    return paletteStore(format, bits, rendering, canvas);
  if (suitsTable(format, canvas.model)) return tableStore(format, rendering, canvas);
  const ownSeparation = rendering.blackGeneration?.table ?? rendering.undercolorRemoval?.table;
  const byRows = isDeviceSpace(space) && count > 1 && !(ownSeparation && count === 3 && canvas.model === 'cmyk');
  return (byRows ? deviceStore : generalStore)(format, rendering, canvas);
}
