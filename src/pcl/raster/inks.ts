/** The DeskJets' Configure Raster Data: each ink has its own resolution and number of levels. */
import { COMPONENTS, type ColorModel } from '../../graphics/color.js';
import { rgbOf, WHITE_RGB, type Rgb } from '../palette.js';
import { addPlane, deviceFormat, writeColors, type RowFormat } from './row-format.js';

export interface Ink {
  readonly xDpi: number;
  readonly yDpi: number;
  readonly levels: number;
}

const FORMAT = 2;
const INK_SIZE = 6;
const MAX_DPI = 2400;
/** The most that one ink's resolution may be of another's. */
const MAX_RATIO = 4;

/** K, CMY or KCMY. Nothing if the data is not valid. */
export function readInks(data: Uint8Array): Ink[] | undefined {
  const [format, count] = data;
  if (format !== FORMAT || ![1, 3, 4].includes(count) || data.length < 2 + count * INK_SIZE) return undefined;
  const inks = Array.from({ length: count }, (_, ink) => {
    const [xDpi, yDpi, levels] = [2, 4, 6].map(
      (at) => (data[ink * INK_SIZE + at] << 8) | data[ink * INK_SIZE + at + 1],
    );
    return { xDpi, yDpi, levels };
  });
  const related = (a: number, b: number): boolean => a <= MAX_DPI && (a < b || (a % b === 0 && a / b <= MAX_RATIO));
  const fits = ({ xDpi, yDpi, levels }: Ink): boolean =>
    levels >= 2 && levels <= 256 && inks.every((other) => related(xDpi, other.xDpi) && related(yDpi, other.yDpi));
  return inks.every(fits) ? inks : undefined;
}

/** The resolution of the image that the inks make, and that of the coarsest ink, which sizes and offsets count in. */
export function inkResolutions(inks: readonly Ink[]): Record<'xDpi' | 'yDpi' | 'coarseX' | 'coarseY', number> {
  const [across, down] = [inks.map(({ xDpi }) => xDpi), inks.map(({ yDpi }) => yDpi)];
  return {
    xDpi: Math.max(...across),
    yDpi: Math.max(...down),
    coarseX: Math.min(...across),
    coarseY: Math.min(...down),
  };
}

/** One transfer holds, for each ink, the rows that cover one row of the coarsest, each as its planes. */
export function inkFormat(width: number, inks: readonly Ink[], model: ColorModel): RowFormat {
  const { xDpi, yDpi, coarseY } = inkResolutions(inks);
  const rows = yDpi / coarseY;
  const planes: number[] = [];
  const seeds: number[] = [];
  const layouts = inks.map((ink) => {
    const first = planes.length;
    const bits = Math.ceil(Math.log2(ink.levels));
    const count = (bits * ink.yDpi) / coarseY;
    const pixels = Math.ceil((width * ink.xDpi) / xDpi);
    for (let i = 0; i < count; i++) {
      planes.push((pixels + 7) >> 3);
      seeds.push(first + ((i - bits + count) % count));
    }
    return { ...ink, first, bits, row: new Uint8Array(pixels) };
  });
  const light = (ink: number, x: number): number => {
    const { row, levels, xDpi: own } = layouts[ink];
    return Math.max(0, 1 - row[((x * own) / xDpi) | 0] / (levels - 1));
  };
  const cyan = inks.length - 3;
  const colorAt = (x: number): Rgb => {
    const white = 255 * (cyan === 0 ? 1 : light(0, x));
    if (cyan < 0) return rgbOf(white, white, white);
    return rgbOf(white * light(cyan, x), white * light(cyan + 1, x), white * light(cyan + 2, x));
  };
  return {
    planes,
    seeds,
    rows,
    ...deviceFormat(model),
    zero: WHITE_RGB,
    extent: (data) => (data.some(({ used }) => used > 0) ? width : 0),
    write(data, out, at) {
      for (let y = 0; y < rows; y++) {
        for (const { first, bits, row, yDpi: own } of layouts) {
          const plane = first + bits * Math.floor((y * own) / yDpi);
          row.fill(0);
          for (let bit = 0; bit < bits; bit++) addPlane(data[plane + bit], 1 << bit, row, 0, row.length);
        }
        writeColors(model, width, colorAt, out, at + y * width * COMPONENTS[model]);
      }
    },
  };
}
