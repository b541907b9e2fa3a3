/** The graphics state's colour, and the paint that it stands for. */
import type { Canvas } from '../../graphics/canvas.js';
import type { Paint } from '../../graphics/paint.js';
import type { Machine } from '../machine.js';
import { DEVICE_GRAY, type ColorSpace, type ProcessColor } from './color-space.js';
import type { Pattern } from './pattern.js';
import { changeRendering, DEFAULT_RENDERING, deviceColor, type Rendering } from './rendering.js';

/** It is shared between saved states, so it must not change. */
export class ColorState {
  constructor(
    readonly rendering: Rendering,
    readonly space: ColorSpace,
    /** In a Pattern space, those of an uncoloured pattern. */
    readonly components: readonly number[],
    /** Undefined if the colour leaves no mark. */
    readonly process: ProcessColor | undefined,
    readonly pattern: Pattern | undefined,
  ) {}
}

const blackUnder = (rendering: Rendering): ColorState =>
  new ColorState(rendering, DEVICE_GRAY, DEVICE_GRAY.initial, DEVICE_GRAY.initial, undefined);

export const INITIAL_COLOR = blackUnder(DEFAULT_RENDERING);

/** What `initgraphics` makes of the colour. */
export const resetColor = (color: ColorState): ColorState =>
  color.rendering.locked ? color : blackUnder(color.rendering);

/** The same colour, which the colour operators will leave as it is. */
export const lockColor = (color: ColorState): ColorState => changed(color, { locked: true });

const changed = ({ rendering, space, components, process, pattern }: ColorState, change: Partial<Rendering>) =>
  new ColorState(changeRendering(rendering, change), space, components, process, pattern);

export function setRendering({ gs }: Machine, change: Partial<Rendering>): void {
  if (!gs.color.rendering.locked) gs.color = changed(gs.color, change);
}

export function setColor(
  { gs }: Machine,
  space: ColorSpace,
  components: readonly number[],
  process: ProcessColor | undefined,
  pattern?: Pattern,
): void {
  const { rendering } = gs.color;
  if (!rendering.locked) gs.color = new ColorState(rendering, space, components, process, pattern);
}

/** The current device's canvas, set to the current halftone. */
export function screenedCanvas(m: Machine): Canvas {
  const { canvas } = m.gs.device;
  canvas.screen = m.gs.color.rendering.halftone.screen;
  return canvas;
}

/** What to mark the current device with, or undefined to leave no mark. It may call the job's procedures. */
export function currentPaint(m: Machine): Paint | undefined {
  const { rendering, process, pattern } = m.gs.color;
  const { model } = screenedCanvas(m);
  if (!process) return undefined;
  const color = deviceColor(rendering, model, process);
  return pattern ? pattern.paint(m, color) : color;
}
