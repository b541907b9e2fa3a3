/** From PWG raster's samples to an image in the page's colours. */
import { COMPONENTS, fromCmyk, fromGray, fromRgb, type Color, type ColorModel } from '../graphics/color.js';
import type { Image } from '../graphics/paint.js';
import type { ColorSpace, PageHeader } from './header.js';

const ADOBE_GAMMA = 563 / 256;
/** Linear Adobe RGB and sRGB differ only in their green primary, so red and blue each mix with green alone. */
const [RED_GAIN, BLUE_GAIN] = [1.39836, 1.04293];

const srgbCurve = (linear: number): number =>
  linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;

function colorOf(model: ColorModel, space: ColorSpace, a: number, b: number, c: number, d: number): Color {
  if (space === 'rgb') return fromRgb(model, a, b, c);
  if (space !== 'adobe-rgb') return fromCmyk(model, a, b, c, d);
  const green = b ** ADOBE_GAMMA;
  const red = green + RED_GAIN * (a ** ADOBE_GAMMA - green);
  const blue = green + BLUE_GAIN * (c ** ADOBE_GAMMA - green);
  return fromRgb(model, srgbCurve(red), srgbCurve(green), srgbCurve(blue));
}

function grayPalette(model: ColorModel, depth: number, isInk: boolean): Int32Array {
  const last = (1 << depth) - 1;
  return Int32Array.from({ length: last + 1 }, (_, index) => fromGray(model, isInk ? 1 - index / last : index / last));
}

function highBytes(samples: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(samples.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = samples[2 * at];
  return bytes;
}

function converted(samples: Uint8Array, colors: number, space: ColorSpace, model: ColorModel): Uint8Array {
  const components = COMPONENTS[model];
  const data = new Uint8Array((samples.length / colors) * components);
  let previous: number | undefined;
  let color = 0;
  // Pages are mostly runs of one colour, so the last conversion is remembered.
  for (let from = 0, to = 0; to < data.length; from += colors) {
    const black = colors === 4 ? samples[from + 3] : 0;
    const pixel = samples[from] | (samples[from + 1] << 8) | (samples[from + 2] << 16) | (black << 24);
    if (pixel !== previous) {
      color = colorOf(model, space, samples[from] / 255, samples[from + 1] / 255, samples[from + 2] / 255, black / 255);
      previous = pixel;
    }
    for (let component = 0; component < components; component++) data[to++] = color >> (8 * component);
  }
  return data;
}

/** `samples` are `height` rows of `width` pixels as the header describes them. They may become the image's data. */
export function imageOf(
  samples: Uint8Array,
  width: number,
  height: number,
  header: PageHeader,
  model: ColorModel,
): Image {
  const { space, bitsPerColor, bitsPerPixel } = header;
  const colors = bitsPerPixel / bitsPerColor;
  let data = bitsPerColor === 16 ? highBytes(samples) : samples;
  if (colors === 1) {
    const depth = bitsPerColor === 1 || bitsPerColor === 2 || bitsPerColor === 4 ? bitsPerColor : 8;
    const palette = grayPalette(model, depth, space === 'black');
    return { width, height, depth, stride: data.length / height, data, palette };
  }
  if (space !== model) data = converted(data, colors, space, model);
  const stride = data.length / height;
  if (model === 'gray') return { width, height, depth: 8, stride, data, palette: grayPalette(model, 8, false) };
  return { width, height, depth: model === 'rgb' ? 24 : 32, stride, data };
}
