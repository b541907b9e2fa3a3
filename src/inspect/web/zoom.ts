/** The pixels around the cursor and, close up, the figures of Hersch's paper drawn over them. */
import { listWindow } from '../../engine/model/work.js';
import type { Point } from '../../graphics/matrix.js';
import type { Window } from '../../raster/grid.js';
import { componentsAt, nameOfFormat, readRgba } from '../pixels.js';
import { Anatomy, type Span, type Specimen } from './anatomy.js';
import { clamp, color, contextOf, freshContext, onDrag } from './dom.js';
import type { Sheet } from './sheet.js';

/** CSS pixels to a pixel of the page. */
const SCALES = [1, 2, 4, 8, 12, 18, 26, 40, 64, 96];
const FIRST_LEVEL = 5;
/** With cells smaller than these, outlines and then the marks on pixels are left out. */
const LEAST_FOR_OUTLINES = 4;
const LEAST_FOR_MARKS = 10;
/** Close up, ink is paled so that marks show on it. */
const PALE = 0.3;
/** A press that moves no further than this is a click. */
const CLICK_SLOP = 4;

export class Zoom {
  /** Whether only the topmost item under the cursor is drawn. */
  isolates = false;
  /** The page's pixels in view. */
  view: Window = { left: 0, top: 0, right: 0, bottom: 0 };
  private level = FIRST_LEVEL;
  /** The point of the page at the middle of the canvas. */
  private middle: Point = { x: 0, y: 0 };
  /** Whether the view is to move if the cursor is out of it. A drag may leave the cursor behind. */
  private follows = true;
  private readonly anatomies = new WeakMap<Sheet, Anatomy>();

  constructor(
    private readonly canvas: HTMLCanvasElement,
    pick: (pixel: Point) => void,
    private readonly changed: () => void,
  ) {
    let press = { x: 0, y: 0, middle: this.middle, dragged: true };
    onDrag(canvas, ({ type, offsetX: x, offsetY: y }) => {
      if (type === 'pointerdown') press = { x, y, middle: this.middle, dragged: false };
      press.dragged ||= Math.hypot(x - press.x, y - press.y) > CLICK_SLOP;
      if (!press.dragged) return;
      this.middle = { x: press.middle.x - (x - press.x) / this.scale, y: press.middle.y - (y - press.y) / this.scale };
      changed();
    });
    canvas.addEventListener('click', ({ offsetX, offsetY }) => {
      const { x, y } = this.corner;
      if (!press.dragged) pick({ x: x + offsetX / this.scale, y: y + offsetY / this.scale });
    });
  }

  /** Call when the cursor has moved. */
  follow(): void {
    this.follows = true;
  }

  /** Zooms in by some steps, or out, about the cursor. */
  magnify(steps: number, { x, y }: Point): void {
    this.level = clamp(this.level + steps, 0, SCALES.length - 1);
    this.middle = { x: x + 0.5, y: y + 0.5 };
    this.changed();
  }

  /** Returns words for the pixel under the cursor. */
  draw(sheet: Sheet, cursor: Point): string {
    const { plan } = sheet;
    const { scale } = this;
    const context = freshContext(this.canvas);
    this.place(sheet, cursor);
    context.fillStyle = color('ground');
    context.fillRect(0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    context.translate(-Math.round(this.corner.x * scale), -Math.round(this.corner.y * scale));

    const fine = plan.oversampling;
    const cell = scale / fine;
    this.drawPixels(context, sheet, cell >= LEAST_FOR_OUTLINES ? PALE : 1);
    const anatomy = this.anatomies.get(sheet) ?? new Anatomy(plan.list);
    this.anatomies.set(sheet, anatomy);
    const under = listWindow(plan, { left: cursor.x, top: cursor.y, right: cursor.x + 1, bottom: cursor.y + 1 });
    const [top, span] = topmost(anatomy.within(under), under) ?? [];
    if (cell >= LEAST_FOR_OUTLINES) {
      const window = listWindow(plan, this.view);
      const specimens = anatomy.within(window).filter(({ index }) => !this.isolates || index === top?.index);
      context.save();
      context.scale(cell, cell);
      context.translate(-plan.left * fine, -plan.top * fine);
      drawFigure(context, specimens, window, cell);
      context.restore();
    }
    this.drawGuides(context, sheet, cursor);

    const components = componentsAt(plan.format, sheet.row(cursor.y), cursor.x);
    const value =
      plan.format.color === 'mono'
        ? components[0]
          ? 'black'
          : 'white'
        : `${nameOfFormat(plan.format)} ${components.join(' ')}`;
    const pixel = `x ${cursor.x}, y ${cursor.y} · ${value}`;
    if (!top || !span) return pixel;
    const [start, afterlast] = [span.start, span.afterlast].map((x) => x / fine - plan.left);
    return `${pixel} · item ${top.index} (${top.kind})\nspan: starting pixel ${start}, afterlast ${afterlast}`;
  }

  private get scale(): number {
    return SCALES[this.level];
  }

  /** The point of the page at the canvas's top left. */
  private get corner(): Point {
    const { middle, canvas, scale } = this;
    return { x: middle.x - canvas.clientWidth / 2 / scale, y: middle.y - canvas.clientHeight / 2 / scale };
  }

  private place({ plan: { format } }: Sheet, cursor: Point): void {
    const [reachX, reachY] = [this.canvas.clientWidth, this.canvas.clientHeight].map((side) => side / 2 / this.scale);
    const along = (middle: number, pixel: number, reach: number, size: number): number => {
      const isLost = this.follows && Math.abs(pixel + 0.5 - middle) > reach - 1;
      const margin = Math.max(0, Math.min(reach - 2, size / 2));
      return clamp(isLost ? pixel + 0.5 : middle, margin, size - margin);
    };
    const x = along(this.middle.x, cursor.x, reachX, format.width);
    const y = along(this.middle.y, cursor.y, reachY, format.height);
    this.middle = { x, y };
    this.follows = false;
    this.view = {
      left: Math.max(0, Math.floor(x - reachX)),
      top: Math.max(0, Math.floor(y - reachY)),
      right: Math.min(format.width, Math.floor(x + reachX) + 1),
      bottom: Math.min(format.height, Math.floor(y + reachY) + 1),
    };
  }

  private drawPixels(context: CanvasRenderingContext2D, sheet: Sheet, opacity: number): void {
    const { scale } = this;
    const { left, top, right, bottom } = this.view;
    const [width, height] = [right - left, bottom - top];
    const image = new ImageData(width, height);
    const words = new Int32Array(image.data.buffer);
    const row = new Int32Array(sheet.plan.format.width);
    for (let y = top; y < bottom; y++) {
      readRgba(sheet.plan.format, sheet.row(y), row);
      words.set(row.subarray(left, right), (y - top) * width);
    }
    const pixels = Object.assign(document.createElement('canvas'), { width, height });
    contextOf(pixels).putImageData(image, 0, 0);
    const place = [left * scale, top * scale, width * scale, height * scale] as const;
    context.fillStyle = 'white';
    context.fillRect(...place);
    context.imageSmoothingEnabled = false;
    context.globalAlpha = opacity;
    context.drawImage(pixels, ...place);
    context.globalAlpha = 1;
  }

  /** The borders between bands, and the cursor. */
  private drawGuides(context: CanvasRenderingContext2D, sheet: Sheet, cursor: Point): void {
    const { scale, view } = this;
    const { bandHeight } = sheet.plan;
    context.fillStyle = context.strokeStyle = color('accent');
    const labelAt = Math.max(0, this.corner.x) * scale + 6;
    for (let band = Math.ceil(view.top / bandHeight); band * bandHeight < view.bottom; band++) {
      if (bandHeight * scale < 2 * LEAST_FOR_MARKS) break;
      context.fillRect(view.left * scale, band * bandHeight * scale - 1, (view.right - view.left) * scale, 1.5);
      context.fillText(`band ${band}`, labelAt, band * bandHeight * scale + 13);
    }
    const gap = Math.max(0, (LEAST_FOR_MARKS - scale) / 2);
    context.lineWidth = 2;
    context.strokeRect(cursor.x * scale - gap, cursor.y * scale - gap, scale + 2 * gap, scale + 2 * gap);
  }
}

/** The topmost item with a span over some of `pixels`, and that span. */
function topmost(specimens: readonly Specimen[], pixels: Window): [Specimen, Span] | undefined {
  for (const specimen of specimens) {
    const span = specimen.spans.find(({ afterlast }) => afterlast > pixels.left);
    if (span) return [specimen, span];
  }
  return undefined;
}

/** Draws in the display list's pixels, each `cell` CSS pixels wide. */
function drawFigure(context: CanvasRenderingContext2D, specimens: Specimen[], window: Window, cell: number): void {
  const { left, top, right, bottom } = window;
  /** Strokes what `trace` adds to the path, or with no `width` fills it. */
  const layer = (tone: string, width: number | undefined, trace: () => void): void => {
    context.beginPath();
    trace();
    context.fillStyle = context.strokeStyle = color(tone);
    context.lineWidth = (width ?? 0) / cell;
    if (width) context.stroke();
    else context.fill();
  };
  const line = (x0: number, y0: number, x1: number, y1: number): void => {
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
  };
  const ring = (x: number, y: number, radius: number): void => {
    context.moveTo(x + 0.5 + radius, y + 0.5);
    context.arc(x + 0.5, y + 0.5, radius, 0, 2 * Math.PI);
  };
  const outlines = (): void => specimens.forEach(({ outline }) => outline.forEach((ends) => line(...ends)));
  if (cell < LEAST_FOR_MARKS) return layer('outline', 1, outlines);

  const spans = specimens.flatMap((specimen) => specimen.spans);
  const dot = 1 / cell;
  context.globalAlpha = 0.16;
  layer('quiet', 1, () => {
    for (let x = left; x <= right; x++) line(x, top, x, bottom);
    for (let y = top; y <= bottom; y++) line(left, y, right, y);
  });
  context.globalAlpha = 1;
  layer('quiet', undefined, () => {
    for (let y = top + 0.5; y < bottom; y++) {
      for (let x = left + 0.5; x < right; x++) context.rect(x - dot, y - dot, 2 * dot, 2 * dot);
    }
  });
  layer('start', 1, () => {
    for (const { y, start, afterlast } of spans) {
      line(Math.max(left, start + 0.5), y + 0.5, Math.min(right, afterlast + 0.2), y + 0.5);
    }
  });
  layer('outline', 1.5, outlines);
  layer('afterlast', 2, () => spans.forEach(({ y, afterlast }) => ring(afterlast, y, 0.27)));
  layer('start', undefined, () => spans.forEach(({ y, start }) => ring(start, y, 0.23)));
  layer('null', 2, () => {
    for (const { y, start: x } of specimens.flatMap((specimen) => specimen.nullSpans)) {
      line(x + 0.5, y + 0.1, x + 0.9, y + 0.5);
      context.lineTo(x + 0.5, y + 0.9);
      context.lineTo(x + 0.1, y + 0.5);
      context.closePath();
    }
  });
}
