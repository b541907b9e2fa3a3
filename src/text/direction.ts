/** Hebrew and Arabic are painted from the left like any text, but are read and stored from the right. */

// Patterns of Unicode's classes are slow to make, so they stand inside functions, where most jobs never reach them.
export const isRightToLeft = (text: string): boolean =>
  /(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u.test(text);

const isLeftToRight = (text: string): boolean => /(?![\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])\p{L}/u.test(text);

/** Each is a number or a Latin word, which keeps its own order, or else a character with its marks. */
const unitsOf = (text: string): string[] =>
  text.match(/[\p{N}\p{sc=Latin}]+(?:[.,:/-][\p{N}\p{sc=Latin}]+)*|[^]\p{M}*/gu) ?? [];

/** A word's characters from the order in which they are seen to that in which they are read, or back. */
export const turned = (text: string): string => (isRightToLeft(text) ? unitsOf(text).reverse().join('') : text);

/** A line's words, given from left to right, in the order in which they are read. */
export function inReadingOrder<T>(line: readonly T[], textOf: (word: T) => string): readonly T[] {
  const fromRight = line.map((word) => isRightToLeft(textOf(word)));
  if (!fromRight.includes(true)) return line;
  const fromLeft = line.map((word, i) => !fromRight[i] && isLeftToRight(textOf(word)));
  const isMostlyFromRight = fromRight.filter(Boolean).length >= fromLeft.filter(Boolean).length;
  // Runs that go against the line's own direction are turned round, and then the line if it starts at the right.
  const against = isMostlyFromRight ? fromLeft : fromRight;
  const runs: T[][] = [];
  line.forEach((word, i) => (against[i] && against[i - 1] ? runs[runs.length - 1].push(word) : runs.push([word])));
  const words = runs.flatMap((run) => run.reverse());
  return isMostlyFromRight ? words.reverse() : words;
}
