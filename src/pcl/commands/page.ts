/** Job control, page control and margins. */
import { defaultMargins, textBottom } from '../environment.js';
import { Duplex } from '../page.js';
import { DECIPOINT, INCH, paperOfSize, PAPERS } from '../paper.js';
import type { Commands, Printer } from '../printer.js';

const CUSTOM_PAPER = 101;
const MAX_COPIES = 32767;
const MAX_DECIPOINTS = 32767;
/** Executive, Letter, A4, Legal, A3 and Ledger: the papers that Page Length chooses from, shortest first. */
const PAPERS_BY_LENGTH = [1, 2, 26, 3, 27, 6];
const FEWEST_UNITS = 96;

const isOneOf = (value: number, count: number): boolean => Number.isInteger(value) && value >= 0 && value < count;

const offset = (decipoints: number): number =>
  Math.max(-MAX_DECIPOINTS, Math.min(MAX_DECIPOINTS, decipoints)) * DECIPOINT;

function startSheet(printer: Printer): void {
  if (printer.ejectIfUsed()) printer.x = printer.env.margins.left;
}

function register(printer: Printer, left?: number, top?: number): void {
  printer.page.register(left, top);
  printer.dropBrush();
}

function setVmi(printer: Printer, vmi: number): void {
  if (vmi > printer.extent.height) return;
  printer.env.vmi = vmi;
  printer.settleCursor();
}

function setCustomSide(printer: Printer, side: 'width' | 'height', decipoints: number): void {
  if (decipoints >= 720) printer.customSize = { ...printer.customSize, [side]: decipoints / 10 };
}

export const pageCommands: Commands = {
  '&lX'({ page }, copies) {
    if (copies >= 1) page.copies = Math.min(MAX_COPIES, Math.trunc(copies));
  },
  '&lS'(printer, duplex) {
    if (!isOneOf(duplex, 3)) return;
    startSheet(printer);
    // Drivers repeat the command on every page, and do not mean a new sheet by it.
    if (duplex !== printer.page.duplex) printer.page.isBack = false;
    printer.page.duplex = duplex;
    register(printer);
  },
  // Duplex Page Side: next, front or back.
  '&aG'(printer, side) {
    if (!isOneOf(side, 3)) return;
    startSheet(printer);
    if (side > 0) printer.page.isBack = side === 2 && printer.page.duplex !== Duplex.Off;
    register(printer);
  },
  // Paper Source.
  '&lH': startSheet,
  '&lU': (printer, left) => register(printer, offset(left)),
  '&lZ': (printer, top) => register(printer, undefined, offset(top)),
  // Unit of Measure: the nearest whole divisor of the internal unit.
  '&uD'({ env }, perInch) {
    const wanted = Math.max(FEWEST_UNITS, Math.min(INCH, perInch));
    const error = (unit: number): number => Math.abs((wanted * unit) / INCH - 1);
    env.unit = 1;
    for (let unit = 2; unit <= INCH / FEWEST_UNITS; unit++) {
      if (INCH % unit === 0 && error(unit) < error(env.unit)) env.unit = unit;
    }
  },

  '&lA'(printer, code) {
    const paper = code === CUSTOM_PAPER ? paperOfSize(printer.customSize) : PAPERS.get(code);
    if (!paper && code !== 0) printer.context.warn(`PCL: page size ${code} is unknown, so the paper stays as it is`);
    printer.format(paper ?? printer.page.paper, printer.page.orientation);
  },
  '&fI': (printer, width) => setCustomSide(printer, 'width', width),
  '&fJ': (printer, height) => setCustomSide(printer, 'height', height),
  // Page Length, in lines. It chooses a paper only if the one in use does not fit.
  '&lP'(printer, lines) {
    const { page, env } = printer;
    const { vmi, hmi } = env;
    const length = lines * vmi;
    const papers = [page.paper, ...PAPERS_BY_LENGTH.flatMap((code) => PAPERS.get(code) ?? [])];
    const paper = papers.find(({ width, height }) => (page.orientation & 1 ? width : height) >= length - vmi / 2);
    if (!paper || length <= 0 || printer.overlaying) return;
    printer.format(paper, page.orientation);
    const margins = defaultMargins(page.logical);
    const bottom = textBottom({ ...page.logical, height: Math.min(length, page.logical.height) }, margins.top, vmi);
    Object.assign(env, { hmi, margins: { ...margins, bottom } });
    setVmi(printer, vmi);
  },
  '&lO'(printer, orientation) {
    const { page } = printer;
    if (isOneOf(orientation, 4) && orientation !== page.orientation) printer.format(page.paper, orientation);
  },
  '&aP'(printer, degrees) {
    if (isOneOf(degrees / 90, 4)) printer.turnTo(degrees / 90);
  },

  '&aL'(printer, column) {
    const { env } = printer;
    const left = Math.abs(column) * printer.hmi;
    if (left >= env.margins.right) return;
    env.margins = { ...env.margins, left };
    printer.x = Math.max(printer.x, left);
  },
  '&aM'(printer, column) {
    const { env } = printer;
    const right = Math.min(printer.extent.width, (Math.abs(column) + 1) * printer.hmi);
    if (right <= env.margins.left) return;
    env.margins = { ...env.margins, right };
    printer.x = Math.min(printer.x, right);
  },
  // Clear Horizontal Margins.
  '9'({ env, extent }) {
    env.margins = { ...env.margins, left: 0, right: extent.width };
  },
  '&lE'(printer, lines) {
    const { env, extent } = printer;
    const top = Math.abs(lines) * env.vmi;
    if (top > extent.height || env.vmi === 0) return;
    env.margins = { ...env.margins, top, bottom: textBottom(extent, top, env.vmi) };
    printer.settleCursor();
  },
  // Text Length.
  '&lF'({ env, extent }, lines) {
    const { top } = env.margins;
    const bottom = lines === 0 ? textBottom(extent, top, env.vmi) : top + Math.abs(lines) * env.vmi;
    if (bottom <= extent.height + 1 && env.vmi > 0) env.margins = { ...env.margins, bottom };
  },
  '&lL'({ env }, skip) {
    if (isOneOf(skip, 2)) env.perforationSkip = skip === 1;
  },
  '&kH'({ env }, width) {
    env.hmi = (Math.abs(width) * INCH) / 120;
  },
  '&lC': (printer, height) => setVmi(printer, (Math.abs(height) * INCH) / 48),
  // Line Spacing, in lines to the inch.
  '&lD'(printer, lines) {
    const perInch = Math.trunc(Math.abs(lines)) || 12;
    if (48 % perInch === 0) setVmi(printer, INCH / perInch);
  },
  '&kG'({ env }, mode) {
    if (isOneOf(mode, 4)) env.lineTermination = mode;
  },
  '&sC'({ env }, off) {
    if (isOneOf(off, 2)) env.wrap = off === 0;
  },
};
