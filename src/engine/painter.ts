import { COMPONENTS, type Color } from '../color/device.js';
import { Coverage } from '../graphics/coverage.js';
import { GroupEdge, GroupFlag, Item, ItemKind, NONE, type DisplayList } from '../graphics/display-list.js';
import type { CompositedPaint, ImagePaint, Paint, Shaded } from '../graphics/paint.js';
import type { FillEngineName } from '../raster/fill/scan-converter.js';
import { windowOf, type Meter, type Window } from '../raster/grid.js';
import { RowSweep } from '../raster/row-sweep.js';
import { SPAN, type SpanList } from '../raster/spans.js';
import { exactShaderFor, MagnifiedShader, pixelShaderFor, PixelTriangles } from './antialias/pixel-shaders.js';
import { SampledSurface } from './antialias/sampled-surface.js';
import { blankRow, type PageTarget, type Row, type Target } from './bands/surface.js';
import { GouraudShader } from './shaders/gouraud.js';
import { GradientShader } from './shaders/gradient.js';
import { ImageShader } from './shaders/image.js';
import { LogicShader } from './shaders/logic.js';
import { OverprintShader } from './shaders/overprint.js';
import type { Shader } from './shaders/shader.js';
import { isSmooth, SmoothImageShader } from './shaders/smooth-image.js';
import { TileShader, type CellRows } from './shaders/tiles.js';
import { Compositor } from './transparency/compositor.js';
import { LAYER_ROWS } from './transparency/layer.js';
import type { PainterFor } from './transparency/soft-masks.js';

/** What the painters of a page and of its pattern cells share. */
export interface Studio {
  readonly meter: Meter;
  readonly fillEngine: FillEngineName;
  readonly cellRows: CellRows;
}

/** Paints a display list onto a surface, a band at a time. */
export class Painter {
  private readonly coverage: Coverage;
  private readonly sweep: RowSweep;
  private readonly row: Row;
  private readonly shaders = new Map<Shaded, Shader>();
  private readonly pixelShaders = new Map<Shaded, Shader | undefined>();
  private readonly gouraud: GouraudShader;
  private pixelTriangles: PixelTriangles | undefined;
  private spares: Row[] | undefined;
  private compositor: Compositor | undefined;
  /** The surface, or a layer of the compositor's. */
  private target: Target;

  constructor(
    private readonly list: DisplayList,
    private readonly surface: PageTarget,
    private readonly studio: Studio,
  ) {
    const { items } = list;
    const tops = new Int32Array(items.length / Item.Size);
    const bottoms = new Int32Array(tops.length);
    for (let i = 0; i < tops.length; i++) {
      tops[i] = items[i * Item.Size + Item.Top];
      bottoms[i] = items[i * Item.Size + Item.Bottom];
    }
    studio.meter.spend(tops.length);
    this.sweep = new RowSweep(tops, bottoms);
    this.coverage = new Coverage(studio.meter, studio.fillEngine);
    this.target = surface;
    this.row = blankRow(list.width);
    this.gouraud = new GouraudShader(COMPONENTS[list.model]);
  }

  /** Clears the surface and paints `band` on it. */
  paint(band: Window): void {
    const { sweep } = this;
    this.surface.moveTo(band.left, band.top);
    sweep.advance(band.top, band.bottom);
    if (this.list.composited && this.anyComposited()) return this.paintLayered(band);
    this.target = this.surface;
    this.coverage.enterBand(band);
    for (let i = 0; i < sweep.count; i++) this.paintItem(sweep.active[i] * Item.Size);
  }

  private compositedPaint(item: number): CompositedPaint | undefined {
    const index = this.list.items[item + Item.Paint];
    const paint = index === NONE ? undefined : this.list.paints[index];
    return paint?.kind === 'composited' ? paint : undefined;
  }

  private anyComposited(): boolean {
    const { sweep } = this;
    for (let i = 0; i < sweep.count; i++) if (this.compositedPaint(sweep.active[i] * Item.Size)) return true;
    return false;
  }

  /** Opaque marks give the same pixels by way of a layer, so it does not show which bands come here. */
  private paintLayered(band: Window): void {
    const { list, studio, sweep } = this;
    const { meter } = studio;
    const painterFor: PainterFor = (cell, surface) => new Painter(cell, surface, studio);
    const compositor = (this.compositor ??= new Compositor(list, meter, painterFor, (image) =>
      this.shaderFor(image, 0),
    ));
    for (let top = band.top; top < band.bottom; top += LAYER_ROWS) {
      const rows = windowOf(band.left, top, band.right, Math.min(band.bottom, top + LAYER_ROWS));
      this.coverage.enterBand(rows);
      meter.spend(sweep.count >> 2);
      compositor.beginGroup(rows, GroupFlag.Isolated);
      for (let i = 0; i < sweep.count; i++) this.compositeItem(sweep.active[i] * Item.Size, compositor);
      compositor.flatten(rows, this.surface);
    }
  }

  private compositeItem(item: number, compositor: Compositor): void {
    const { list, coverage } = this;
    const composited = this.compositedPaint(item);
    this.target = compositor.layer;
    if (!composited) return this.paintItem(item);
    if (!coverage.frame(list, item)) return;
    const { paint, compositing } = composited;
    const { window } = coverage;
    const kind = list.items[item + Item.Kind];
    if (kind === GroupEdge.Begin) return compositor.beginGroup(window, list.items[item + Item.A]);
    if (kind === GroupEdge.End) return compositor.endGroup(window, compositing);
    this.surface.markInked(window.top, window.bottom);
    compositor.paint(coverage.spansOf(list, item), this.sourceOf(paint, item), compositing);
  }

  private paintItem(item: number): void {
    const { list, surface, target, coverage } = this;
    const { items } = list;
    if (!coverage.frame(list, item)) return;
    const { window } = coverage;
    const area = (window.right - window.left) * (window.bottom - window.top);
    const paint = items[item + Item.Paint];
    const color = items[item + Item.Color];
    surface.markInked(window.top, window.bottom);
    this.studio.meter.spend(1 + (area >> 8));
    if (paint === NONE && items[item + Item.Kind] === ItemKind.Mask && items[item + Item.Clip] === NONE) {
      if (target.blit(list.masks[items[item + Item.A]], items[item + Item.B], items[item + Item.C], window, color))
        return;
    }
    const screen = items[item + Item.Screen];
    surface.screen = screen === NONE ? undefined : list.screens[screen];
    const spans = coverage.spansOf(list, item);
    if (paint === NONE) target.fillSpans(spans, color);
    else if (spans.end > 0) this.shadeItem(spans, list.paints[paint], item);
  }

  private shadeItem(spans: SpanList, paint: Shaded, item: number): void {
    const { surface, target } = this;
    const kind = this.list.items[item + Item.Kind];
    if (paint.kind === 'image' && (kind === ItemKind.Stencil || kind === ItemKind.Mask)) {
      return this.shadeMaskedImage(spans, paint, item);
    }
    if (surface instanceof SampledSurface) {
      const shader = this.pixelShader(paint, item);
      if (shader && target !== surface) return this.shadeSpans(spans, new MagnifiedShader(shader), target);
      if (shader) return this.shadeSpans(surface.shadeEdge(spans, shader, this.row), shader, surface.pixels);
    }
    this.shadeSpans(spans, this.shaderFor(paint, item), target);
  }

  /** At a mask's edge, a pixel's mean would take in colours that the mask is there to hide. */
  private shadeMaskedImage(spans: SpanList, paint: ImagePaint, item: number): void {
    const { target } = this;
    const ofSamples = this.shaderFor(paint, item);
    const ofPixels = target instanceof SampledSurface && exactShaderFor(paint, this.spareRows);
    if (ofPixels) this.shadeSpans(target.shadeEdgeSamples(spans, ofSamples, this.row), ofPixels, target.pixels);
    else this.shadeSpans(spans, ofSamples, target);
  }

  private pixelShader(paint: Shaded, item: number): Shader | undefined {
    const { pixelShaders } = this;
    const { items, points, model } = this.list;
    if (paint.kind === 'gouraud') {
      return (this.pixelTriangles ??= new PixelTriangles(COMPONENTS[model])).load(paint, points, items[item + Item.B]);
    }
    if (!pixelShaders.has(paint)) pixelShaders.set(paint, pixelShaderFor(paint, this.spareRows));
    return pixelShaders.get(paint);
  }

  private shadeSpans({ data, end }: SpanList, shader: Shader, target: Target): void {
    const { row } = this;
    for (let at = 0; at < end; at += SPAN) {
      const y = data[at];
      const start = data[at + 1];
      const afterlast = data[at + 2];
      const sameAbove = at > 0 && data[at - SPAN] === y - 1 && data[at - 2] === start && data[at - 1] === afterlast;
      if (sameAbove && shader.repeatsAbove?.(y) && target.repeatAbove(y, start, afterlast)) continue;
      this.studio.meter.spend((afterlast - start) >> 3);
      shader.shade(y, start, afterlast, row);
      if (shader.opaque) target.writeColors(y, start, afterlast, row.colors);
      else this.writePainted(y, start, afterlast);
    }
  }

  private writePainted(y: number, start: number, afterlast: number): void {
    const { colors, painted } = this.row;
    for (let x = start; x < afterlast; x++) {
      const first = x;
      while (x < afterlast && painted[x] !== 0) x++;
      if (x > first) this.target.writeColors(y, first, x, colors);
    }
  }

  private readonly spareRows = (): Row[] => (this.spares ??= [0, 1, 2, 3].map(() => blankRow(this.list.width)));

  private sourceOf(paint: Paint, item: number): Color | Shader {
    return typeof paint === 'number' ? paint : this.shaderFor(paint, item);
  }

  private shaderFor(paint: Shaded, item: number): Shader {
    const { list, spareRows } = this;
    if (paint.kind === 'composited') throw new Error('a composited paint lies within another paint');
    if (paint.kind === 'gouraud') return this.gouraud.load(paint, list.points, list.items[item + Item.B]);
    if (paint.kind === 'overprint') {
      return new OverprintShader(this.sourceOf(paint.paint, item), paint.keptInks, this.target, spareRows()[0]);
    }
    let shader = this.shaders.get(paint);
    if (shader) return shader;
    if (paint.kind === 'gradient') shader = new GradientShader(paint);
    else if (paint.kind === 'tiles') shader = new TileShader(paint, this.studio.cellRows, this.studio.meter);
    else if (paint.kind === 'logic') shader = new LogicShader(paint, this.surface, list.model, spareRows());
    else shader = isSmooth(paint) ? new SmoothImageShader(paint, spareRows()) : new ImageShader(paint);
    this.shaders.set(paint, shader);
    return shader;
  }
}
