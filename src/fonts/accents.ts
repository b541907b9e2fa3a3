/** Accented letters, put together from a font's letters and spacing accents. */
import { translation, type Box } from '../graphics/matrix.js';
import type { Glyph } from './face.js';

const enum Place {
  Above,
  Below,
  /** Below, at the right. */
  Tail,
  /** At the top right, as the apostrophe that tall letters take for a caron. */
  Beside,
}

interface Accent {
  readonly name: string;
  readonly place: Place;
}

const above = (name: string): Accent => ({ name, place: Place.Above });

/** By combining character. */
const ACCENTS: Partial<Record<string, Accent>> = {
  '\u0300': above('grave'),
  '\u0301': above('acute'),
  '\u0302': above('circumflex'),
  '\u0303': above('tilde'),
  '\u0304': above('macron'),
  '\u0306': above('breve'),
  '\u0307': above('dotaccent'),
  '\u0308': above('dieresis'),
  '\u030a': above('ring'),
  '\u030b': above('hungarumlaut'),
  '\u030c': above('caron'),
  '\u0323': { name: 'dotaccent', place: Place.Below },
  '\u0326': { name: 'comma', place: Place.Below },
  '\u0327': { name: 'cedilla', place: Place.Below },
  '\u0328': { name: 'ogonek', place: Place.Tail },
};

const DOTLESS_I = 0x131;

/** A letter as a simpler letter and the glyph name and place of its last accent. */
export function decompose(codePoint: number): { base: number; accent: Accent } | undefined {
  const letter = String.fromCodePoint(codePoint);
  const parts = letter.normalize('NFD');
  const base = parts.slice(0, -1).normalize('NFC');
  const accent = 'ďľĽť'.includes(letter) ? { name: 'quoteright', place: Place.Beside } : ACCENTS[parts.slice(-1)];
  if (!accent || base.length !== 1) return undefined;
  return { base: base === 'i' && accent.place === Place.Above ? DOTLESS_I : base.charCodeAt(0), accent };
}

/** Between a letter and an accent that does not touch it, in thousandths of an em. */
const GAP = 55;

export function addAccent(base: Glyph, mark: Glyph, { place }: Accent, italicAngle: number): Glyph {
  const [letter, accent] = [base.outline.bounds(), mark.outline.bounds()];
  if (!letter || !accent) return base;
  // A box's `top` is its least y, which in glyph space is the foot.
  const middleX = (box: Box): number => (box.left + box.right) / 2;
  const middleY = (box: Box): number => (box.top + box.bottom) / 2;
  const hangsAlready = accent.bottom < GAP;
  let dy = hangsAlready ? 0 : letter.top - GAP - accent.bottom;
  if (place === Place.Above) dy = letter.bottom + GAP - accent.top;
  const lean = Math.tan((-italicAngle * Math.PI) / 180) * (middleY(accent) + dy - middleY(letter));
  let dx = middleX(letter) - middleX(accent) + lean;
  if (place === Place.Tail) dx = letter.right - accent.right + lean;
  if (place === Place.Beside) [dx, dy] = [letter.right - accent.left - GAP, GAP];
  const outline = base.outline.copy();
  mark.outline.replay(outline, translation(dx, dy));
  // Only an accent beside the letter takes room.
  return { ...base, outline, width: place === Place.Beside ? Math.max(base.width, accent.right + dx) : base.width };
}
