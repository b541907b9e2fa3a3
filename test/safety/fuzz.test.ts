import { describe, expect, it } from 'vitest';
import { inputAt, outcomeOf } from '../../tools/fuzz/trial.js';
import { TARGETS } from './samples.js';

const INPUTS = 150;

describe.each(TARGETS)('$name', (target) => {
  it('has samples that print before they are mutated', async () => {
    for (const { text, wrap = (job) => job } of target.samples) {
      const input = { target, bytes: Buffer.from(wrap(text), 'latin1'), options: { dpi: 12, fonts: 'bundled' } };
      expect(await outcomeOf(input), text).toBe('printed');
    }
  }, 60_000);

  it('meets mutated input with pages or a typed error', async () => {
    const outcomes = [];
    for (let index = 0; index < INPUTS; index++) outcomes.push(await outcomeOf(inputAt([target], 1, index)));
    expect(outcomes.filter(({ finding }) => finding)).toEqual([]);
    expect(outcomes).toContain('printed');
  }, 60_000);
});

it('makes the same input from the same seed and index', () => {
  const bytesAt = (seed) => inputAt(TARGETS, seed, 10).bytes;
  expect(bytesAt(1)).toEqual(bytesAt(1));
  expect(bytesAt(1)).not.toEqual(bytesAt(2));
});

it('counts an exception that nobody meant as a finding', async () => {
  expect(await outcomeOf({ target: { parse: () => null.length } })).toEqual({
    finding: expect.stringContaining('TypeError'),
  });
});
