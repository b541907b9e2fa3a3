/** Letters that share a place: struck twice for bold or a shadow, underlined, struck out, or given an accent. */
import type { Budget } from '../common/budget.js';
import type { Letter } from './letters.js';

/** In ems: how far a second strike may lie from the first, and how far another character in the same cell may. */
const [BOLD_OFFSET, CELL_OFFSET] = [0.15, 0.03];
const isAlphanumeric = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

/** Accents that take room of their own, and the combining marks that they are when set over a letter. */
const SPACING_ACCENTS = '`´ˆ^˜~¯˘˙¨˚˝ˇ¸˛';
const COMBINING = '\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328';

function markOf(text: string): string | undefined {
  if (text.length !== 1 || (text >= 'a' && text <= 'z')) return undefined;
  return text >= '\u0300' && text <= '\u036f' ? text : COMBINING[SPACING_ACCENTS.indexOf(text)];
}

/** How far `accent` is from lying centred on `base`, as a share of the most that it may be. */
function offCenter(accent: Letter, base: Letter | undefined): number {
  if (!base || !/^\p{L}/u.test(base.text) || markOf(base.text) || base.text.length > 4) return Infinity;
  const [x, y] = [accent.x - base.x, accent.y - base.y];
  if (Math.abs(y * base.dx - x * base.dy) > 0.6 * base.size) return Infinity;
  return Math.abs(x * base.dx + y * base.dy + (accent.advance - base.advance) / 2) / (0.45 * base.advance);
}

/** TeX paints an accent just before its letter, and a line printer just after. */
function withAccentsJoined(letters: readonly Letter[]): Letter[] {
  const joined: Letter[] = [];
  letters.forEach((letter, i) => {
    const mark = markOf(letter.text);
    const base = mark && [joined.at(-1), letters[i + 1]].find((each) => offCenter(letter, each) < 1);
    if (base) base.text = base.text.replace('ı', 'i') + mark;
    else joined.push(letter);
  });
  return joined;
}

/** Which of two letters, painted in this order, says nothing that the other does not. */
function redundantOf(first: Letter, second: Letter): Letter | undefined {
  const { size, dx, dy } = first;
  if (Math.abs(second.size - size) > 0.1 * size || dx * second.dx + dy * second.dy < 0.99) return undefined;
  const [x, y] = [second.x - first.x, second.y - first.y];
  const [along, across] = [Math.abs(x * dx + y * dy), Math.abs(y * dx - x * dy)];
  if (first.text === second.text) {
    const isNear = across <= BOLD_OFFSET * size && along <= Math.min(BOLD_OFFSET * size, 0.45 * first.advance);
    return isNear ? second : undefined;
  }
  if (Math.max(along, across) > CELL_OFFSET * size) return undefined;
  if (first.text === '_' || second.text === '_') return first.text === '_' ? first : second;
  if (Math.abs(first.advance - second.advance) > CELL_OFFSET * size) return undefined;
  // Two different letters in one place are two texts that collide, and both are kept.
  if (!isAlphanumeric(second.text)) return second;
  return isAlphanumeric(first.text) ? undefined : first;
}

/** Underscores in a row are one rule. If it underlines any letter, none of it is text, not even under the spaces. */
function underlinesOf(letters: readonly Letter[], underLetters: ReadonlySet<Letter>): Letter[] {
  const rules: Letter[][] = [];
  let last: Letter | undefined;
  for (const letter of letters) {
    if (letter.text !== '_') continue;
    if (last && Math.hypot(letter.x - last.x, letter.y - last.y) < 1.25 * last.advance)
      rules[rules.length - 1].push(letter);
    else rules.push([letter]);
    last = letter;
  }
  return rules.filter((rule) => rule.some((letter) => underLetters.has(letter))).flat();
}

/** The letters with each place counted once, still in painting order. */
export function withoutOverstrikes(all: readonly Letter[], budget: Budget): Letter[] {
  const letters = withAccentsJoined(all);
  const dropped = new Set<Letter>();
  const underLetters = new Set<Letter>();
  const grid = new Map<number, Letter[]>();
  const keyOf = (column: number, row: number): number => (Math.imul(column, 40503) + row) & 0x3fffffff;
  for (const letter of letters) {
    // Cells are over twice as large as the offsets looked for, so the four nearest hold every candidate.
    const cell = 2 ** Math.ceil(Math.log2(0.45 * letter.size));
    const [x, y] = [letter.x / cell, letter.y / cell];
    let isKept = true;
    for (let corner = 0; corner < 4 && isKept; corner++) {
      const others = grid.get(keyOf(Math.round(x) - (corner & 1), Math.round(y) - (corner >> 1)));
      if (!others) continue;
      budget.spend(others.length);
      for (const other of others) {
        const redundant = dropped.has(other) ? undefined : redundantOf(other, letter);
        if (redundant) dropped.add(redundant);
        if (redundant?.text === '_' && other.text !== letter.text) underLetters.add(redundant);
        if (redundant === letter) isKept = false;
      }
    }
    budget.spend(2);
    if (!isKept) continue;
    const key = keyOf(Math.floor(x), Math.floor(y));
    if (!grid.get(key)?.push(letter)) grid.set(key, [letter]);
  }
  for (const letter of underlinesOf(letters, underLetters)) dropped.add(letter);
  return dropped.size === 0 ? letters : letters.filter((letter) => !dropped.has(letter));
}
