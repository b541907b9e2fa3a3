/** The typefaces of a LaserJet, and the standard PostScript fonts that stand in for them. */
import { standardFonts } from './standard-fonts.js';
import { DINGBATS, SYMBOL, WINGDINGS } from './symbol-sets.js';

interface Typeface {
  readonly name: string;
  readonly typeface: number;
  /** The family that draws it. */
  readonly standIn: string;
  /** In thousandths of an em, if the spacing is fixed. */
  readonly cell?: number;
  /** The style value of its upright fonts, if not 0. */
  readonly style?: number;
  /** Present if it is bound to one symbol set, or comes in one size. */
  readonly symbolSet?: number;
  readonly pitch?: number;
  readonly height?: number;
  /** The stroke weight of each style that it has: upright, upright bold, italic, italic bold. */
  readonly weights?: readonly (number | undefined)[];
}

export const COURIER = 4099;

const BOLD = 3;
const CONDENSED = 4;
export const FOUR_STYLES = [0, BOLD, 0, BOLD];
const ONLY_ITALIC = [undefined, undefined, 0];
const DEMI = [0, 2, 0, 2];

/** Where all else is equal, the first is chosen. */
export const TYPEFACES: readonly Typeface[] = [
  { name: 'Courier', typeface: COURIER, standIn: 'Courier', cell: 600 },
  { name: 'CG Times', typeface: 4101, standIn: 'Times' },
  { name: 'Univers', typeface: 4148, standIn: 'Helvetica' },
  { name: 'Univers Condensed', typeface: 4148, standIn: 'Helvetica-Narrow', style: CONDENSED },
  { name: 'Letter Gothic', typeface: 4102, standIn: 'Courier', cell: 500 },
  { name: 'Line Printer', typeface: 0, standIn: 'Courier', cell: 508, pitch: 16.67, height: 8.5, weights: [0] },
  { name: 'CG Omega', typeface: 4113, standIn: 'Helvetica' },
  { name: 'Garamond', typeface: 4197, standIn: 'Times' },
  { name: 'Antique Olive', typeface: 4168, standIn: 'Helvetica', weights: [0, BOLD, 0] },
  { name: 'Albertus', typeface: 4362, standIn: 'Palatino', weights: [1, 4] },
  { name: 'Clarendon', typeface: 4140, standIn: 'NewCenturySchlbk', style: CONDENSED, weights: [undefined, BOLD] },
  { name: 'Coronet', typeface: 4116, standIn: 'ZapfChancery', weights: ONLY_ITALIC },
  { name: 'Marigold', typeface: 4297, standIn: 'ZapfChancery', weights: [0] },
  { name: 'Helvetica', typeface: 24580, standIn: 'Helvetica' },
  { name: 'Helvetica Narrow', typeface: 24580, standIn: 'Helvetica-Narrow', style: CONDENSED },
  { name: 'Arial', typeface: 16602, standIn: 'Helvetica' },
  { name: 'Times New Roman', typeface: 16901, standIn: 'Times' },
  { name: 'Times', typeface: 25093, standIn: 'Times' },
  { name: 'CourierPS', typeface: 24579, standIn: 'Courier', cell: 600 },
  { name: 'Palatino', typeface: 24591, standIn: 'Palatino' },
  { name: 'Avant Garde', typeface: 24607, standIn: 'AvantGarde', weights: DEMI },
  { name: 'Bookman', typeface: 24623, standIn: 'Bookman', weights: [-3, 2, -3, 2] },
  { name: 'New Century Schoolbook', typeface: 24703, standIn: 'NewCenturySchlbk' },
  { name: 'Zapf Chancery', typeface: 45099, standIn: 'ZapfChancery', weights: ONLY_ITALIC },
  { name: 'Symbol', typeface: 16686, standIn: 'Symbol', symbolSet: SYMBOL, weights: [0] },
  { name: 'Zapf Dingbats', typeface: 45101, standIn: 'ZapfDingbats', symbolSet: DINGBATS, weights: [0] },
  { name: 'Wingdings', typeface: 31402, standIn: 'ZapfDingbats', symbolSet: WINGDINGS, weights: [0] },
];

/** A typeface number without its vendor. */
export const familyOf = (typeface: number): number => typeface & 0xfff;

/** `variant` is an index into a typeface's weights. */
export function standardFont(family: string, variant: number): string {
  const names = [...standardFonts().values()].filter((font) => font.family === family).map(({ name }) => name);
  return names[variant] ?? names[0];
}

/** The PostScript font for a typeface, if it is resident. */
export function standInFor(typeface: number, bold: boolean, italic: boolean): string | undefined {
  const found = TYPEFACES.find((each) => familyOf(each.typeface) === familyOf(typeface));
  return found && standardFont(found.standIn, (bold ? 1 : 0) + (italic ? 2 : 0));
}
