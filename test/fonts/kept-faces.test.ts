import { expect, it } from 'vitest';
import { readFace } from '../../src/fonts/font-file.js';
import { keptFace } from '../../src/fonts/kept-faces.js';
import { standardFonts } from '../../src/fonts/standard-fonts.js';
import { fontFiles } from '../../src/host/font-files.js';
import { testBudget } from '../support/budget.js';

const fileOf = (name) => fontFiles({ fonts: 'bundled', fontPath: [] }).bundled(standardFonts().get(name));

/** A budget that has run out once `isSpent` is set. */
function exhaustible() {
  const budget = { ...testBudget(), isSpent: false };
  budget.spend = budget.check = () => {
    if (budget.isSpent) throw new Error('out of time');
  };
  return budget;
}

it('parses a glyph once for all the jobs that share its file', () => {
  const file = fileOf('Times-Roman');
  const [first, second] = [keptFace(file, testBudget()), keptFace(file, testBudget())];
  const id = first.idOfName('g');
  expect(second.glyph(id)).toBe(first.glyph(id));
  expect(second.glyph(id)).toEqual(readFace(file, testBudget()).glyph(id));
});

it("holds each job to its own limits, and one job's failure does not reach the next", () => {
  const file = fileOf('Times-Roman');
  const budget = exhaustible();
  const [failing, sound] = [keptFace(file, budget), keptFace(file, testBudget())];
  const id = sound.idOfName('g');
  budget.isSpent = true;
  expect(() => failing.glyph(id)).toThrow('out of time');
  expect(sound.glyph(id)).toEqual(readFace(file, testBudget()).glyph(id));
});
