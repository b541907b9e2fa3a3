/** Marks turned back into pixels or outlines, while a job is still being interpreted. */
import type { Budget } from '../common/budget.js';
import { blankBitmap, inkSpans, type Bitmap } from '../raster/bitmap.js';
import { isWithin } from '../raster/grid.js';
import { SPAN, type SpanList } from '../raster/spans.js';
import type { Canvas, Cell } from './canvas.js';
import type { Clip } from './clip.js';
import { Coverage } from './coverage.js';
import { Item } from './display-list.js';
import { intersectBoxes, isEmptyBox } from './matrix.js';
import { Path } from './path.js';

const BAND_ROWS = 256;

/** A Coverage is costly to set up beside one small glyph, so each job keeps one. */
const coverages = new WeakMap<Budget, Coverage>();

/** Visits the spans of each mark on the canvas, band by band, until `visit` returns true. */
function someSpans(canvas: Cell, visit: (spans: SpanList) => boolean | void): boolean {
  const coverage = coverages.get(canvas.budget) ?? new Coverage(canvas.budget);
  coverages.set(canvas.budget, coverage);
  const list = canvas.displayList();
  for (let top = 0; top < list.height; top += BAND_ROWS) {
    coverage.enterBand({ left: 0, top, right: list.width, bottom: Math.min(list.height, top + BAND_ROWS) });
    for (let item = 0; item < list.items.length; item += Item.Size)
      if (visit(coverage.spansOf(list, item))) return true;
  }
  return false;
}

/** The pixels that a small canvas's marks cover, whatever their paint. */
export function maskOf(canvas: Cell): Bitmap {
  canvas.budget.reserve((canvas.width * canvas.height) / 8);
  const bitmap = blankBitmap(canvas.width | 0, canvas.height | 0);
  someSpans(canvas, (spans) => inkSpans(bitmap, 0, 0, spans));
  return bitmap;
}

/** Whether the canvas's marks cover any pixel at all. */
export const marksAnyPixel = (canvas: Cell): boolean => someSpans(canvas, (spans) => spans.end > 0);

/** The outline of what `clip` lets through on `canvas`. */
export function clipOutline(canvas: Canvas, clip: Clip | undefined): Path {
  let box = canvas.printable;
  const shapes: Clip[] = [];
  for (let link = clip; link; link = link.parent) {
    canvas.budget.spend(1);
    if (link.path) shapes.push(link);
    else box = intersectBoxes(box, link.own);
  }
  if (shapes.length === 0) return Path.ofBox(box);
  const [{ path, own }] = shapes;
  if (shapes.length === 1 && path && isWithin(own, box)) return path.copy();

  // An intersection of shapes has no simple outline, so its pixels are given, as rectangles.
  const outline = new Path();
  const nowhere = Path.rectangle(box.left, box.top, 0, 0);
  if (isEmptyBox(box)) return nowhere;
  const scratch = canvas.scratch(canvas.width, canvas.height);
  scratch.fillBox(box, 0, clip);
  someSpans(scratch, ({ data, end }) => {
    for (let at = 0; at < end;) {
      let next = at + SPAN;
      const sameBelow = (): boolean =>
        data[next] === data[next - SPAN] + 1 && data[next + 1] === data[at + 1] && data[next + 2] === data[at + 2];
      while (next < end && sameBelow()) next += SPAN;
      Path.rectangle(data[at + 1], data[at], data[at + 2] - data[at + 1], (next - at) / SPAN).replay(outline);
      at = next;
    }
    canvas.budget.check('pathSegments', outline.verbs.length);
  });
  return outline.isEmpty ? nowhere : outline;
}

/** The pixels of `canvas` that `clip` keeps out, as rectangles. */
export function clipExterior(canvas: Canvas, clip: Clip): Path {
  const { width, height } = canvas;
  const outline = new Path();
  const add = (left: number, top: number, right: number, bottom: number): void => {
    if (left < right && top < bottom) Path.ofBox({ left, top, right, bottom }).replay(outline);
  };
  let [x, y] = [0, 0];
  /** Adds what lies between the last span and this pixel, in reading order. */
  const addUpTo = (column: number, row: number): void => {
    if (row > y) {
      add(x, y, width, y + 1);
      add(0, y + 1, width, row);
      [x, y] = [0, row];
    }
    add(x, y, column, y + 1);
  };
  const scratch = canvas.scratch(width, height);
  scratch.fillBox(scratch.printable, 0, clip);
  someSpans(scratch, ({ data, end }) => {
    for (let at = 0; at < end; at += SPAN) {
      addUpTo(data[at + 1], data[at]);
      x = data[at + 2];
    }
    canvas.budget.check('pathSegments', outline.verbs.length);
  });
  addUpTo(0, height);
  return outline;
}
