/** HP RTL, the raster language of large plotters. It has PCL's commands, on a page whose size HP-GL/2 states. */
import { latin1 } from '../fonts/reader.js';
import { UNITS_PER_INCH } from '../hpgl/host.js';
import { paperOfSize, type Paper } from './paper.js';

const OPENING = 512;
/** Begin Plot, then Plot Size with a length and a width, and soon after the plot's opening a raster. */
const RASTER_PLOT = /^[^\x1b]*?BP[^\x1b]*?PS *([1-9]\d*)[, ]+([1-9]\d*)[^\x1b]*\x1b%[01]A[^]*?\x1b\*r[0-3]?A/;

/** The piece of the roll that a raster plot asks for, if the HP-GL/2 at `start` opens one. All of it can be printed. */
export function rollPaper(bytes: Uint8Array, start: number): Paper | undefined {
  const match = RASTER_PLOT.exec(latin1(bytes.subarray(start, start + OPENING)));
  if (!match) return undefined;
  const [height, width] = match.slice(1).map((units) => (Number(units) * 72) / UNITS_PER_INCH);
  return { ...paperOfSize({ width, height }), insets: [0, 0], isRoll: true };
}
