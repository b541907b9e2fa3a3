import { FillRule } from '../raster/grid.js';
import { intersectBoxes, type Box } from './matrix.js';
import type { Path } from './path.js';

/** A path in device space, within the clips before it. `undefined` stands for no clip. It belongs to no one canvas. */
export interface Clip {
  readonly parent: Clip | undefined;
  /** Absent when the clip is the rectangle `own`. */
  readonly path: Path | undefined;
  readonly rule: FillRule;
  readonly own: Box;
  /** The box around what this clip and all its parents let through. */
  readonly bounds: Box;
}

const NOWHERE: Box = { left: 0, top: 0, right: 0, bottom: 0 };

function nest(parent: Clip | undefined, path: Path | undefined, rule: FillRule, own: Box): Clip {
  return { parent, path, rule, own, bounds: parent ? intersectBoxes(parent.bounds, own) : own };
}

export const clipToBox = (parent: Clip | undefined, box: Box): Clip => nest(parent, undefined, FillRule.NonZero, box);

/** The path is copied. */
export function clipToPath(parent: Clip | undefined, path: Path, rule: FillRule): Clip {
  const rectangle = path.isEmpty ? NOWHERE : path.asRectangle();
  return rectangle ? clipToBox(parent, rectangle) : nest(parent, path.copy(), rule, path.bounds() ?? NOWHERE);
}
