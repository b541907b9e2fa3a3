/** From a page's glyphs to its words. */
import type { Budget } from '../common/budget.js';
import { cosDegrees, sinDegrees, transformBox } from '../graphics/matrix.js';
import { inReadingOrder, isRightToLeft, turned } from './direction.js';
import { MOST_GLYPHS, type LoggedGlyphs } from './glyph-log.js';
import { lettersOf, type PageView } from './letters.js';
import { withoutOverstrikes } from './overstrikes.js';
import { linesOf } from './reading-order.js';
import { byDirection, type Upright } from './rows.js';
import { spell, type Spelling } from './spelling.js';
import { ASCENT, DESCENT, type Word } from './word.js';

/** What a letter costs while its page is being read. */
const LETTER_BYTES = 200;
const LONGEST_FONT_NAME = 127;
/** The tag of a subset, and whatever cannot be shown. */
const noPartOfName = (): RegExp => /^[A-Z]{6}\+|[\p{C}\p{Zl}\p{Zp}]/gu;

/** In ems. */
const SHADOW_OFFSET = 0.35;

type Placed = Upright & { readonly item: Spelling & { readonly text: string } };

const rounded = (value: number): number => Math.round(100 * value) / 100 + 0;

function textOf({ letters }: Spelling): string {
  let text = '';
  // A ligature's characters are in reading order already.
  for (const letter of letters) text += letter.text.length > 1 ? turned(letter.text) : letter.text;
  if (/^[!-~]*$/.test(text)) return text;
  // Composing takes quadratic time on a long run of marks.
  return (isRightToLeft(text) ? turned(text) : text).trim().replace(/[^]\p{M}{1,8}/gu, (letter) => letter.normalize());
}

function wordOf({ letters, x, y, length, angle, size, text }: Placed['item'], line: number): Word {
  angle = rounded(angle) % 360;
  const [cos, sin] = [cosDegrees(angle), sinDegrees(angle)];
  const own = { left: 0, top: -ASCENT * size, right: length, bottom: DESCENT * size };
  const { left, top, right, bottom } = transformBox([cos, -sin, sin, cos, x, y], own);
  return {
    text,
    box: { left: rounded(left), top: rounded(top), right: rounded(right), bottom: rounded(bottom) },
    font: letters[letters.length >> 1].font.slice(0, LONGEST_FONT_NAME).replace(noPartOfName(), ''),
    size: rounded(size),
    x: rounded(x),
    y: rounded(y),
    length: rounded(length),
    angle,
    line,
  };
}

/** A whole word may be repeated further off than a single letter could be and still be one. */
function isShadow(word: Placed, before: Placed): boolean {
  const reach = Math.min(SHADOW_OFFSET * word.size, 0.45 * word.item.length);
  return (
    word.item.text === before.item.text &&
    word.left - before.left < reach &&
    Math.abs(word.baseline - before.baseline) < reach
  );
}

/** In reading order. */
export function wordsOf(log: LoggedGlyphs, view: PageView, budget: Budget, warn: (message: string) => void): Word[] {
  if (log.isCut) warn(`a page has over ${MOST_GLYPHS} glyphs; the rest are left out of its text`);
  if (log.isRenumbered)
    warn(
      'a font has characters on control codes, so the driver may have renumbered it and the text may be wrong letters',
    );
  budget.reserve(LETTER_BYTES * log.count);
  const onUnknown = (): void => warn('some glyphs do not say which characters they are, and are left out of the text');
  const spellings = spell(withoutOverstrikes(lettersOf(log, view, budget, onUnknown), budget))
    .map((spelling) => ({ ...spelling, text: textOf(spelling) }))
    .filter(({ text }) => text !== '');
  return byDirection(spellings)
    .flatMap((group) => linesOf(group, budget))
    .map((line) => line.filter((word, i) => i === 0 || !isShadow(word, line[i - 1])))
    .flatMap((line, index) => inReadingOrder(line, ({ item }) => item.text).map(({ item }) => wordOf(item, index + 1)));
}
