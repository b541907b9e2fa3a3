/**
 * The page device, and the life of a page. A device belongs to the graphics state, so `grestore` and `restore` can
 * bring back an earlier one. Devices with the same paper share one sheet, and so keep each other's marks.
 */
import type { Canvas } from '../graphics/canvas.js';
import type { Matrix } from '../graphics/matrix.js';
import type { Sheet } from '../language/context.js';
import type { PsDict } from './dictionary.js';
import type { Routine } from './execution-stack.js';
import type { Device } from './graphics-state.js';
import type { Machine } from './machine.js';
import { asNumber, asWhole, inRange, optional } from './operands.js';
import { defaultParameters, mergeParameters, pageMatrix, paperOf } from './page-parameters.js';

/** Why EndPage is called. In LanguageLevel 3, `copypage` gives the same reason as `showpage`. */
const SHOWPAGE = 0;
const DEACTIVATION = 2;

export class PageDevice implements Device {
  readonly canvas: Canvas;
  /** As Install left it. */
  matrix: Matrix;
  /** The `showpage`s since the device was set up. */
  pageCount = 0;

  constructor(
    readonly parameters: PsDict,
    readonly sheet: Sheet,
  ) {
    this.canvas = sheet.canvas;
    this.matrix = pageMatrix(parameters, sheet);
  }
}

/** It grows with each mark. */
const extentOf = (canvas: Canvas): number => (canvas.isBlank ? 0 : canvas.displayList().items.length);

export class Printer {
  /** The device that was set up last. */
  device: PageDevice;
  pagesPrinted = 0;
  /** The extent of the marks that the job has already ended with `showpage`, or that BeginPage made. */
  private readonly settled = new WeakMap<Canvas, number>();

  constructor(private readonly m: Machine) {
    const sheet = m.context.loadSheet();
    this.device = new PageDevice(defaultParameters(m, sheet), sheet);
  }

  /** `setpagedevice`. A bad request fails at once; the rest is to be scheduled. */
  configure(request: PsDict): Routine {
    const { m } = this;
    const old = this.current;
    const parameters = mergeParameters(m, old.parameters, request);
    const size = paperOf(parameters);
    const same = [old, this.device].find((device) => {
      const { width, height } = paperOf(device.parameters);
      return width === size.width && height === size.height;
    });
    return this.install(old, new PageDevice(parameters, same?.sheet ?? m.context.loadSheet(size)));
  }

  /** `showpage`, or `copypage`, which keeps the graphics state. */
  *endPage(keepState: boolean): Routine {
    const { m } = this;
    const { device } = m.gs;
    if (!(device instanceof PageDevice)) return;
    yield* this.askEndPage(device, SHOWPAGE);
    if (m.popBoolean()) this.transmit(device);
    device.pageCount++;
    if (!keepState) m.gs.reset();
    yield* this.beginPage(device);
  }

  /** Prints what the job painted and did not show. */
  *finishJob(): Routine {
    const { m } = this;
    const isUnshown = ({ canvas }: PageDevice): boolean => extentOf(canvas) > (this.settled.get(canvas) ?? 0);
    const unshown = [this.current, this.device].find(isUnshown);
    const device = unshown ?? this.current;
    if (device !== m.gs.device) m.gs.redirect(device);
    yield* this.askEndPage(device, DEACTIVATION);
    if (m.popBoolean() || unshown || (m.context.encapsulated && this.pagesPrinted === 0)) this.transmit(device);
    this.erase(device);
  }

  erase({ canvas }: Device): void {
    canvas.erase();
    this.settled.delete(canvas);
  }

  private get current(): PageDevice {
    const { device } = this.m.gs;
    return device instanceof PageDevice ? device : this.device;
  }

  private *install(old: PageDevice, device: PageDevice): Routine {
    const { m } = this;
    if (old === m.gs.device) {
      yield* this.askEndPage(old, DEACTIVATION);
      if (m.popBoolean()) this.transmit(old);
    }
    this.erase(old);
    this.device = device;
    m.gs.redirect(device);
    m.gs.reset();
    yield device.parameters.get('Install') ?? null;
    device.matrix = m.gs.ctm;
    this.erase(device);
    m.gs.reset();
    yield* this.beginPage(device);
  }

  private *beginPage(device: PageDevice): Routine {
    this.m.push(device.pageCount);
    yield device.parameters.get('BeginPage') ?? null;
    this.settled.set(device.canvas, extentOf(device.canvas));
  }

  /** Leaves EndPage's answer on the operand stack. */
  private *askEndPage(device: PageDevice, reason: number): Routine {
    this.m.pushAll([device.pageCount, reason]);
    yield device.parameters.get('EndPage') ?? null;
  }

  private transmit(device: PageDevice): void {
    const { m } = this;
    const { sheet, canvas, parameters } = device;
    const copies =
      optional(parameters.get('NumCopies'), asWhole) ?? optional(m.dicts.find('#copies')?.value, asNumber) ?? 1;
    // A figure is one page, however often it says `showpage`.
    const surplus = m.context.encapsulated && this.pagesPrinted > 0 && canvas.isBlank;
    if (inRange(copies, 0) >= 1 && !surplus) {
      m.deliver({ sheet, list: canvas.displayList(), copies: Math.floor(copies) });
      this.pagesPrinted++;
    }
    this.erase(device);
  }
}
