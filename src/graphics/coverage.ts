import { findBit, type Bitmap } from '../raster/bitmap.js';
import { ScanConverter, type FillEngineName } from '../raster/fill/scan-converter.js';
import { NO_INTEGERS, windowOf, withBorder, withRoom, type Meter, type Window } from '../raster/grid.js';
import type { Shape } from '../raster/shape.js';
import { SliverControl } from '../raster/slivers.js';
import { intersectSpans, seekSpan, SPAN, SpanList } from '../raster/spans.js';
import { BandClip, ShapeRows } from './clip-region.js';
import {
  ClipField,
  fillRuleOf,
  Item,
  ItemKind,
  KEEPS_SLIVERS,
  NONE,
  pixelRuleOf,
  type DisplayList,
} from './display-list.js';
import { sampleStencil } from './stencil.js';

/** Integers of clip spans kept for one band, beyond which they are worked out afresh. */
const MOST_CLIP_DATA = 1 << 22;

/** Of spans in an array. */
type Range = readonly [from: number, to: number];

/** Which pixels each item of a display list marks in a band, clips applied. */
export class Coverage {
  readonly converter: ScanConverter;
  /** The pixels of the band that the item last given to `frame` can mark. */
  readonly window = windowOf();
  private band = windowOf();
  /** The band and the pixels around it, which dropout control at a clip's edge consults. */
  private surround = windowOf();
  private readonly slivers: SliverControl;
  private readonly shapeRows = new Map<number, ShapeRows>();
  private readonly spans = new SpanList();
  private readonly spare = new SpanList();
  private readonly shape: Shape = { points: NO_INTEGERS, start: 0, end: 0 };
  /** The band's spans of each clip that has been needed in it, as a range of `clipData`. */
  private readonly clipRanges = new Map<number, Range>();
  private clipData = NO_INTEGERS;
  private clipEnd = 0;

  constructor(
    private readonly meter: Meter,
    engine?: FillEngineName,
  ) {
    this.converter = new ScanConverter(meter, engine);
    this.slivers = new SliverControl(meter);
  }

  /** Call before each band, and whenever the list changes. */
  enterBand({ left, top, right, bottom }: Window): void {
    this.band = windowOf(left, top, right, bottom);
    this.surround = withBorder(this.band);
    if (this.shapeRows.size > 0) this.shapeRows.clear();
    this.forgetClips();
  }

  /** Sets `window` to the item's bounds within the band, and returns whether any pixel is left. */
  frame({ items }: DisplayList, item: number): boolean {
    return this.frameBounds(items, item + Item.Left, this.band);
  }

  /** The spans last until the next call. */
  spansOf(list: DisplayList, item: number): SpanList {
    const { items } = list;
    const { spans, window } = this;
    const clip = items[item + Item.Clip];
    const shape =
      clip !== NONE && list.clips[clip + ClipField.Start] === NONE ? list.clips[clip + ClipField.Parent] : clip;
    const range = shape === NONE ? undefined : (this.clipRanges.get(shape) ?? this.convertClip(list, shape));
    spans.clear();
    if (!this.frame(list, item) || (range && range[0] === range[1])) return spans;
    const a = items[item + Item.A];
    const b = items[item + Item.B];
    const c = items[item + Item.C];
    switch (items[item + Item.Kind] as ItemKind) {
      case ItemKind.Box:
        for (let row = window.top; row < window.bottom; row++) spans.add(row, window.left, window.right);
        break;
      case ItemKind.Path:
      case ItemKind.Triangle:
        if (c & KEEPS_SLIVERS) return this.convertAtEdge(list, a, b, c, clip, range);
        this.convertShape(list.points, a, b, c, window);
        break;
      case ItemKind.Mask:
        addMaskRuns(list.masks[a], b, c, window, spans);
        break;
      case ItemKind.Stencil:
        this.meter.spend(((window.right - window.left) * (window.bottom - window.top)) >> 3);
        sampleStencil(list.stencils[a], window, spans);
        break;
      case ItemKind.Spans:
        addListedSpans(list.points, a, b, window, spans);
        break;
    }
    if (range) this.clipSpans(range);
    this.meter.spend(spans.end);
    return spans;
  }

  private frameBounds(fields: Int32Array, at: number, band: Window): boolean {
    const { window } = this;
    window.left = Math.max(fields[at], band.left);
    window.top = Math.max(fields[at + 1], band.top);
    window.right = Math.min(fields[at + 2], band.right);
    window.bottom = Math.min(fields[at + 3], band.bottom);
    return window.left < window.right && window.top < window.bottom;
  }

  private convertShape(points: Int32Array, start: number, end: number, rules: number, window: Window): void {
    const { shape } = this;
    shape.points = points;
    shape.start = start;
    shape.end = end;
    this.converter.convert(shape, fillRuleOf(rules), pixelRuleOf(rules), window, this.spans);
  }

  /** Converts a shape in `this.window`, within `clip` and the spans of its shapes, and keeps its slivers. */
  private convertAtEdge(
    list: DisplayList,
    start: number,
    end: number,
    rules: number,
    clip: number,
    range?: Range,
  ): SpanList {
    const { spans, window } = this;
    const { clips } = list;
    const around = withBorder(window);
    this.convertShape(list.points, start, end, rules, around);
    let shapes: ShapeRows[] | undefined;
    const region = new BandClip(
      clips,
      clip,
      range && { data: this.clipData, from: range[0], to: range[1] },
      () => (shapes ??= range ? this.shapesOf(list, clips[clip + ClipField.Parent]) : []),
    );
    if (!region.hasPixels(around.left, around.top, around.right, around.bottom)) {
      spans.trim(region.pixels);
      if (range) this.clipSpans(range);
      this.slivers.mend(this.converter.segments, region, around, spans);
    }
    spans.trim(window);
    this.meter.spend(spans.end);
    return spans;
  }

  private shapesOf({ clips, points }: DisplayList, clip: number): ShapeRows[] {
    const shapes = [];
    for (let link = clip; link !== NONE; link = clips[link + ClipField.Parent]) {
      const [start, end, rules] = clips.subarray(link + ClipField.Start);
      const rows =
        this.shapeRows.get(link) ?? new ShapeRows({ points, start, end }, fillRuleOf(rules), this.surround, this.meter);
      this.shapeRows.set(link, rows);
      shapes.push(rows);
    }
    return shapes;
  }

  private clipSpans([from, to]: Range): void {
    intersectSpans(this.spans, this.clipData, from, to, this.spare);
    this.spans.swap(this.spare);
  }

  private forgetClips(): void {
    if (this.clipRanges.size > 0) this.clipRanges.clear();
    this.clipEnd = 0;
  }

  /** Converts a clip, after those of its parents that the band has not yet needed. */
  private convertClip(list: DisplayList, clip: number): Range | undefined {
    const { clips, points } = list;
    const fresh: number[] = [];
    let range: Range | undefined;
    for (
      let link = clip;
      link !== NONE && !(range = this.clipRanges.get(link));
      link = clips[link + ClipField.Parent]
    ) {
      fresh.push(link);
    }
    const { spans } = this;
    for (const link of fresh.reverse()) {
      spans.clear();
      if (this.frameBounds(clips, link + ClipField.Left, this.surround)) {
        const [start, end, rules] = clips.subarray(link + ClipField.Start);
        if (rules & KEEPS_SLIVERS) this.convertAtEdge(list, start, end, rules, link);
        else this.convertShape(points, start, end, rules, this.window);
      }
      if (range) this.clipSpans(range);
      if (this.clipEnd > MOST_CLIP_DATA) this.forgetClips();
      range = [this.clipEnd, this.clipEnd + spans.end];
      this.meter.spend(spans.end + 1);
      this.clipData = withRoom(this.clipData, range[1], this.meter);
      this.clipData.set(spans.data.subarray(0, spans.end), range[0]);
      this.clipEnd = range[1];
      this.clipRanges.set(link, range);
    }
    return range;
  }
}

function addMaskRuns({ data, stride }: Bitmap, x: number, y: number, window: Window, out: SpanList): void {
  const from = window.left - x;
  const to = window.right - x;
  for (let row = window.top; row < window.bottom; row++) {
    const at = (row - y) * stride;
    for (let start = findBit(data, at, from, to, 1); start < to;) {
      const afterlast = findBit(data, at, start, to, 0);
      out.add(row, x + start, x + afterlast);
      start = findBit(data, at, afterlast, to, 1);
    }
  }
}

function addListedSpans(data: Int32Array, from: number, to: number, window: Window, out: SpanList): void {
  for (let at = seekSpan(data, from, to, window.top, window.left); at < to && data[at] < window.bottom; at += SPAN) {
    out.add(data[at], Math.max(window.left, data[at + 1]), Math.min(window.right, data[at + 2]));
  }
}
