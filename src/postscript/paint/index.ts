/** Colour, and whatever else marks are painted with. */
import { fromCmyk, fromGray, fromRgb } from '../../graphics/color.js';
import type { Paint } from '../../graphics/paint.js';
import type { Machine } from '../machine.js';
import type { OperatorFunction, OperatorTable } from '../objects.js';
import { filterOperators } from './filter.js';

/** The graphics state's colour. It is shared between saved states, so it must not change. */
export interface ColorState {
  /** Gray, RGB or CMYK, by their number. */
  readonly components: readonly number[];
}

export const INITIAL_COLOR: ColorState = { components: [0] };

/** What `initgraphics` makes of the colour. */
export const resetColor = (_color: ColorState): ColorState => INITIAL_COLOR;

/** What to mark the current device with, or undefined to leave no mark. It may call the job's procedures. */
export function currentPaint(m: Machine): Paint | undefined {
  const { model } = m.gs.device.canvas;
  const c = m.gs.color.components;
  if (c.length === 1) return fromGray(model, c[0]);
  return c.length === 3 ? fromRgb(model, c[0], c[1], c[2]) : fromCmyk(model, c[0], c[1], c[2], c[3]);
}

const popComponents = (m: Machine, count: number): number[] =>
  m.popNumbers(count).map((c) => Math.min(1, Math.max(0, c)));

const setting =
  (count: number): OperatorFunction =>
  (m) => {
    m.gs.color = { components: popComponents(m, count) };
  };

/** hue saturation brightness `sethsbcolor` - */
function sethsbcolor(m: Machine): void {
  const [hue, saturation, brightness] = popComponents(m, 3);
  const channel = (sector: number): number => {
    const k = (sector + hue * 6) % 6;
    return brightness * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1)));
  };
  m.gs.color = { components: [5, 3, 1].map(channel) };
}

function rgbOf({ components: c }: ColorState): readonly number[] {
  if (c.length === 4) return c.slice(0, 3).map((ink) => 1 - Math.min(1, ink + c[3]));
  return c.length === 3 ? c : [c[0], c[0], c[0]];
}

/** - `currentgray` gray */
function currentgray(m: Machine): void {
  const [red, green, blue] = rgbOf(m.gs.color);
  m.pushReal(0.3 * red + 0.59 * green + 0.11 * blue);
}

/** - `currenthsbcolor` hue saturation brightness */
function currenthsbcolor(m: Machine): void {
  const [red, green, blue] = rgbOf(m.gs.color);
  const most = Math.max(red, green, blue);
  const range = most - Math.min(red, green, blue);
  const sector =
    most === red ? (green - blue) / range + 6 : most === green ? (blue - red) / range + 2 : (red - green) / range + 4;
  m.pushReals(range === 0 ? [0, 0, most] : [(sector % 6) / 6, range / most, most]);
}

/** - `currentcmykcolor` cyan magenta yellow black */
function currentcmykcolor(m: Machine): void {
  const { color } = m.gs;
  const rgb = rgbOf(color);
  const light = Math.max(...rgb);
  m.pushReals(color.components.length === 4 ? color.components : [...rgb.map((c) => light - c), 1 - light]);
}

export const paintOperators: OperatorTable = {
  ...filterOperators,
  setgray: setting(1),
  setrgbcolor: setting(3),
  setcmykcolor: setting(4),
  sethsbcolor,
  currentgray,
  currentrgbcolor: (m) => m.pushReals(rgbOf(m.gs.color)),
  currenthsbcolor,
  currentcmykcolor,
};

/** Runs once for each machine, before the job, while systemdict can still be written. */
export function setUpPaint(_m: Machine): void {}
