/** Small helpers over the document. Text only ever goes in through `textContent`. */

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has lost its element ${id}`);
  return found;
}

export const element = (id: string): HTMLElement => byId(id, HTMLElement);

export function setText(id: string, text: string): void {
  element(id).textContent = text;
}

export const textElement = (tag: string, text: string): HTMLElement =>
  Object.assign(document.createElement(tag), { textContent: text });

/** A colour of the style sheet, such as `late`. */
export const color = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const figure = (value: number, digits = 0): string =>
  value.toLocaleString('en', { maximumFractionDigits: digits }).replace('-', '−');

export const milliseconds = (us: number): string => `${figure(us / 1000, Math.abs(us) < 1e4 ? 3 : 1)} ms`;

export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('this browser cannot draw on a canvas');
  return context;
}

/** Clears a canvas and fits it to its place, to be drawn on in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = '11px system-ui, sans-serif';
  return context;
}

/** Calls `moved` when the main button goes down on a canvas, and as it is dragged. */
export function onDrag(canvas: HTMLCanvasElement, moved: (event: PointerEvent) => void): void {
  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    moved(event);
  });
  canvas.addEventListener('pointermove', (event) => canvas.hasPointerCapture(event.pointerId) && moved(event));
}
