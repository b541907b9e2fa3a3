/** Finds the font that the attributes in use describe. */
import { NO_GLYPH } from '../../fonts/face.js';
import type { ResidentFace } from '../../fonts/resident-face.js';
import type { Outlines } from '../host.js';
import type { Plotter } from '../plotter.js';
import { DOWNLOADED_SET } from './character-sets.js';
import { PEN_WEIGHT, unicodeOf, type Font } from './font.js';
import { STICK, type FontChoice } from './lettering.js';
import { OutlineFont } from './outline-font.js';
import { StickFont } from './stick-font.js';

const LAST_ARC_FONT = 50;

/** The typeface families, by the low bits of their numbers, that are not serifed. */
const SANS_SERIF = [4, 6, 17, 52, 72, 218];

/** Spacing outranks the typeface, as in PCL's font selection. */
function faceOf({ setting, context }: Plotter, { spacing, typeface, weight, posture }: FontChoice): ResidentFace {
  const [bold, italic] = [weight > 0 && weight !== PEN_WEIGHT, posture % 4 !== 0];
  const offered = setting.host.face?.(typeface, bold, italic);
  if (offered?.fixedPitch === (spacing !== 1)) return offered;
  const family = spacing !== 1 ? 'Courier' : SANS_SERIF.includes(typeface & 0xfff) ? 'Helvetica' : 'Times';
  const style = (bold ? 'Bold' : '') + (italic ? (family === 'Times' ? 'Italic' : 'Oblique') : '');
  return context.fonts.find(style ? `${family}-${style}` : family === 'Times' ? 'Times-Roman' : family);
}

function sizeOf({ lettering: { size }, space: { span } }: Plotter): [width?: number, height?: number] {
  if (!size) return [];
  return size.relative ? [(size.width * span.x) / 100, (size.height * span.y) / 100] : [size.width, size.height];
}

/** The stick font at the size in use, whatever the typeface. */
export const stickFontOf = (plotter: Plotter): StickFont =>
  new StickFont(plotter, plotter.lettering.fonts[plotter.lettering.shift], ...sizeOf(plotter));

function residentOutlines(plotter: Plotter, choice: FontChoice): Outlines {
  const face = faceOf(plotter, choice);
  const idOf = (code: number): number | undefined => {
    const id = face.idOfUnicode(unicodeOf(plotter, choice, code));
    return id === NO_GLYPH ? undefined : id;
  };
  return {
    glyphs: face,
    idOf,
    proportional: choice.spacing === 1,
    pitch: face.glyph(face.idOfName('space'))?.width ?? 0,
  };
}

export function fontOf(plotter: Plotter): Font {
  const choice = plotter.lettering.fonts[plotter.lettering.shift];
  const { id, typeface, symbolSet } = choice;
  const outlines = id === undefined ? undefined : plotter.setting.host.font?.(id, symbolSet);
  const stick = (typeface >= STICK && typeface <= LAST_ARC_FONT) || symbolSet === DOWNLOADED_SET;
  if (stick && !outlines) return stickFontOf(plotter);
  return new OutlineFont(plotter, choice, outlines ?? residentOutlines(plotter, choice), ...sizeOf(plotter));
}
