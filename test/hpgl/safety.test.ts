import { expect, test } from 'vitest';
import { instructionTable } from '../../src/hpgl/instructions/execute.js';
import { JobError } from '../../src/language/errors.js';
import { print } from '../support/print.js';
import { expectSame, plot } from './plot.js';

test('hatching finer than a pixel is a solid fill', () => expectSame('PW0;FT4,0.000001,30;RA800,800', 'RA800,800'));

test('hatching a huge area costs only what shows', () =>
  expectSame('FT3,100,0;PA-1000000000,-1000000000;RA1000000000,1000000000', 'FT3,100,0;RA2000,1000'));

test('a pattern finer than a pixel is a solid line', () => expectSame('LT2,0.0000001;PD900,900', 'PD900,900'));

test('chords are no finer than half a degree', () => expectSame('PA900,500;CI400,0.0000001', 'PA900,500;CI400,0.5'));

test('a line from far away crosses the page', async () => {
  expect((await plot('PA-99999999999,500;PD99999999999,500')).row(50)).toEqual([[0, 200]]);
});

test('dashes without end meet a limit', async () => {
  await expect(plot('LT2,0.5,1;PD1000000000,9', { pathLimit: 10_000 })).rejects.toMatchObject({ code: 'limit' });
});

test('mutated plots give pages or a job error', async () => {
  let seed = 7;
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const pick = (items) => items[below(items.length)];
  const mnemonics = [...instructionTable().keys()];
  const numbers = [0, 0, 1, 1, 2, 3, 4, -1, 0.5, 11, 21, 90, 99, 300, -700, 2000, 1e-9, 32767, 1e9, -1e9];
  const marks = [
    'PD900,700',
    'CI200',
    'RR300,300',
    'LBAg\xe9\r\n\x03',
    'PM0;PD9,900,700,9;PM2;FP;EP',
    'PE<=?\xbfO\xd0O\xd0',
  ];
  const instruction = () =>
    below(4) ? pick(mnemonics) + Array.from({ length: below(8) }, () => pick(numbers)) : pick(marks);
  let printed = 0;
  for (let round = 0; round < 150; round++) {
    const job = Buffer.from(Array.from({ length: 40 }, instruction).join(';'), 'latin1');
    for (let i = below(4); i > 0; i--) job[below(job.length)] = below(256);
    try {
      printed += (await print(job, { language: 'hpgl', width: 60, height: 40, pathLimit: 20_000 })).pages.length;
    } catch (error) {
      expect(error, job.toString('latin1')).toBeInstanceOf(JobError);
    }
  }
  expect(printed).toBeGreaterThan(75);
});
