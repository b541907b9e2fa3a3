/** Device colours. Gray and RGB are converted by the formulas of the PostScript Language Reference, section 7.2. */

/** What a page's colours are kept in. A mono page is gray until it is halftoned. */
export type ColorModel = 'gray' | 'rgb' | 'cmyk';

/** A byte for each component of the model, the first lowest, as a signed 32-bit integer. */
export type Color = number;

export const COMPONENTS: Readonly<Record<ColorModel, number>> = { gray: 1, rgb: 3, cmyk: 4 };

export const WHITE: Readonly<Record<ColorModel, Color>> = { gray: 0xff, rgb: 0xffffff, cmyk: 0 };

/** 0 to 1 as a byte, clamped. */
export const toByte = (value: number): number => (value > 0 ? (value < 1 ? (value * 255 + 0.5) | 0 : 255) : 0);

export const luminance = (red: number, green: number, blue: number): number => 0.3 * red + 0.59 * green + 0.11 * blue;

/** Components run from 0 to 1, here and below. */
export function fromGray(model: ColorModel, gray: number): Color {
  const level = toByte(gray);
  return model === 'gray' ? level : model === 'rgb' ? level * 0x010101 : (255 - level) << 24;
}

/** For CMYK, all the gray that the inks share becomes black. */
export function fromRgb(model: ColorModel, red: number, green: number, blue: number): Color {
  if (model === 'gray') return toByte(luminance(red, green, blue));
  if (model === 'rgb') return toByte(red) | (toByte(green) << 8) | (toByte(blue) << 16);
  const light = Math.max(red, green, blue);
  return packInks(light - red, light - green, light - blue, 1 - light);
}

export const packInks = (cyan: number, magenta: number, yellow: number, black: number): Color =>
  toByte(cyan) | (toByte(magenta) << 8) | (toByte(yellow) << 16) | (toByte(black) << 24);

/** Orders colours from dark to light. */
export function lightness(model: ColorModel, color: Color): number {
  if (model === 'gray') return color;
  const level = luminance(color & 0xff, (color >> 8) & 0xff, (color >> 16) & 0xff);
  return model === 'rgb' ? level : 255 - level - (color >>> 24);
}

/** Puts a colour's `size` components at `at`. */
export function storeColor(data: Uint8Array, at: number, size: number, color: Color): void {
  for (let i = 0; i < size; i++) data[at + i] = color >> (8 * i);
}
