/** From logged glyphs to the letters that can be seen on the page, each with its place, direction and size. */
import type { Budget } from '../common/budget.js';
import { intersectBoxes, multiply, transformBox, type Box, type Matrix } from '../graphics/matrix.js';
import { GlyphField, type GlyphStyle, type LoggedGlyphs } from './glyph-log.js';
import { ASCENT, DESCENT } from './word.js';

/** A glyph on the page. Lengths are points. */
export interface Letter {
  /** Empty if it is not known, or is carried by another letter. */
  text: string;
  x: number;
  y: number;
  /** The unit vector along its baseline. */
  readonly dx: number;
  readonly dy: number;
  advance: number;
  readonly size: number;
  readonly font: string;
  readonly run: number;
  /** Whether a space was painted just before it. */
  readonly spaced: boolean;
}

/** Where the glyphs lie: the map from device space to the page, and the part of the page that can be marked. */
export interface PageView {
  readonly toPage: Matrix;
  readonly visible: Box;
}

/** In ems: the mean advance of ordinary type, and the bounds beyond which a font's stated em cannot be true. */
const [USUAL_ADVANCE, LEAST_ADVANCE, MOST_ADVANCE] = [0.5, 0.08, 2.5];
/** In ems, from the origin of a glyph in vertical writing to a baseline that runs down its left side. */
const [VERTICAL_X, VERTICAL_Y] = [DESCENT, 0.88];
/** In points. Smaller type is no mark at all. */
const LEAST_SIZE = 0.05;
const LONGEST_TEXT = 1024;

/** Control codes, direction overrides, halves of surrogate pairs and the like: none is ever part of a word. */
const unprintable = (): RegExp => /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\ufffe\uffff]/gu;
const PRESENTATION_FORM = /[\ufb00-\ufdff\ufe70-\ufefc]/g;

function cleaned(characters: string): string {
  if (characters.length === 1 && characters >= ' ' && characters <= '~') return characters;
  return characters
    .slice(0, LONGEST_TEXT)
    .replaceAll('\xad', '-')
    .replace(PRESENTATION_FORM, (form) => form.normalize('NFKC'))
    .replace(/[^\S\ufeff]+/g, ' ')
    .replace(unprintable(), '');
}

function* stretchesOf({ styles, count }: LoggedGlyphs): Generator<[style: GlyphStyle, end: number], void, void> {
  for (let i = 0; i < styles.length && styles[i].first < count; i++) {
    yield [styles[i], Math.min(count, styles[i + 1]?.first ?? count)];
  }
}

/** The mean advance of each scaled font's glyphs, in glyph space. A font whose glyphs have none is left out. */
function meanAdvances(log: LoggedGlyphs): Map<Matrix, number> {
  const sums = new Map<Matrix, { total: number; count: number }>();
  for (const [{ matrix, first }, end] of stretchesOf(log)) {
    const sum = sums.get(matrix) ?? { total: 0, count: 0 };
    for (let at = first * GlyphField.Size; at < end * GlyphField.Size; at += GlyphField.Size) {
      const advance = Math.abs(log.fields[at + GlyphField.Advance] || log.fields[at + GlyphField.Rise]);
      sum.total += advance;
      if (advance > 0) sum.count++;
    }
    if (sum.count > 0) sums.set(matrix, sum);
  }
  return new Map([...sums].map(([matrix, { total, count }]) => [matrix, total / count]));
}

/** Bitmap fonts, such as those of dvips, count in pixels and state no em. Their advances tell it roughly. */
function emOf(stated: number, meanAdvance: number | undefined): number {
  const isLikely = !meanAdvance || (meanAdvance > LEAST_ADVANCE * stated && meanAdvance < MOST_ADVANCE * stated);
  return isLikely ? stated : meanAdvance / USUAL_ADVANCE;
}

/** Whether the middle of a letter, give or take a little, lies in the box. */
function isSeen({ x, y, dx, dy, advance, size }: Letter, box: Box): boolean {
  const up = (size * (ASCENT - DESCENT)) / 2;
  const [middleX, middleY] = [x + (dx * advance) / 2 + dy * up, y + (dy * advance) / 2 - dx * up];
  const reach = size / 4;
  return (
    middleX + reach > box.left &&
    middleX - reach < box.right &&
    middleY + reach > box.top &&
    middleY - reach < box.bottom
  );
}

/** In painting order, with no spaces. `onUnknown` is called for each glyph whose characters are not known. */
export function lettersOf(log: LoggedGlyphs, view: PageView, budget: Budget, onUnknown: () => void): Letter[] {
  const { fields } = log;
  const { toPage } = view;
  const advances = meanAdvances(log);
  const letters: Letter[] = [];
  const widthless: number[] = [];
  let spaced = false;
  for (const [style, end] of stretchesOf(log)) {
    const [a, b, c, d] = multiply(style.matrix, toPage);
    const em = emOf(style.unitsPerEm, advances.get(style.matrix));
    const [across, up] = [Math.hypot(a, b), Math.hypot(c, d)];
    const size = (em * Math.abs(a * d - b * c)) / across;
    const window = style.clip ? intersectBoxes(view.visible, transformBox(toPage, style.clip)) : view.visible;
    if (!(size >= LEAST_SIZE && size < Infinity && window.left < window.right && window.top < window.bottom)) continue;
    // A mirrored letter hangs from its baseline, so it is given that of a plain letter which fills the same box.
    const lift = style.isMirrored ? (ASCENT - DESCENT) * em : 0;
    for (let i = style.first, at = i * GlyphField.Size; i < end; i++, at += GlyphField.Size) {
      budget.spend(2);
      const text = cleaned(log.characters[i]);
      if (text === ' ') {
        spaced = true;
        continue;
      }
      const [width, rise] = [fields[at + GlyphField.Advance], fields[at + GlyphField.Rise]];
      const isVertical = width === 0 && rise !== 0;
      const [shiftX, shiftY] = isVertical ? [VERTICAL_X * em, VERTICAL_Y * em] : [Math.min(0, width), lift];
      const letter: Letter = {
        text,
        x: toPage[0] * fields[at + GlyphField.X] + toPage[4] + a * shiftX + c * shiftY,
        y: toPage[3] * fields[at + GlyphField.Y] + toPage[5] + b * shiftX + d * shiftY,
        dx: isVertical ? (Math.sign(rise) * c) / up : a / across,
        dy: isVertical ? (Math.sign(rise) * d) / up : b / across,
        advance: isVertical ? Math.abs(rise) * up : Math.abs(width) * across,
        size,
        font: style.fontName ?? '',
        run: fields[at + GlyphField.Run],
        spaced,
      };
      if (!isSeen(letter, window)) continue;
      if (log.characters[i] === '') onUnknown();
      if (!advances.has(style.matrix) && !/^\p{M}/u.test(text)) widthless.push(letters.length);
      letters.push(letter);
      spaced = false;
    }
  }
  for (const index of widthless) letters[index].advance = roomOf(letters[index], letters[index + 1]);
  return letters;
}

/** For a font that has no widths, because its job places every glyph: the way to the next letter, if that is near. */
function roomOf(letter: Letter, next: Letter | undefined): number {
  const distance = next && !next.spaced ? (next.x - letter.x) * letter.dx + (next.y - letter.y) * letter.dy : 0;
  return distance > 0 && distance < letter.size ? distance : USUAL_ADVANCE * letter.size;
}
