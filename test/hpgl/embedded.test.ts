import { expect, test } from 'vitest';
import { print } from '../support/print.js';
import { expectNear, RED, upright } from './plot.js';

/** Letter paper at 100 dpi. The default picture frame starts 25 pixels from the left and 50 from the bottom. */
const pagesOf = async (job) => (await print(`\x1bE${job}\x1bE`, { dpi: 100, paper: 'letter' })).pages.map(upright);
const plotted = (instructions) => `\x1b%0B${instructions}\x1b%0A`;

test('the picture frame holds the origin, and clips', async () => {
  const [page] = await pagesOf(plotted('IN;PA-999,-999;RA1016,2032;'));
  expect(page.box()).toEqual([25, 50, 125, 250]);
});

test('the plot size scales the plot, and its pens by the lesser ratio', async () => {
  const [page] = await pagesOf(`\x1b*c16k40L${plotted('IN;PW10.16;PA2032,4064;PD4064,4064;')}`);
  expectNear(page.box(), [125, 145, 225, 155]);
});

test('state lasts from one visit to the next, until a reset', async () => {
  const square = plotted('PA0,0;RA100,100;');
  const [kept, reset] = await pagesOf(`${plotted('IN;SP2;SC0,800,0,1000;')}${square}\x1bE${square}`);
  expect([kept.box(), kept.at(30, 60)]).toEqual([[25, 50, 125, 150], RED]);
  expectNear(reset.box(), [25, 50, 35, 60]);
});

test('the pen may start at PCL’s cursor', async () => {
  const [page] = await pagesOf('\x1b*p300x600Y\x1b%1BRR1016,1016;\x1b%0A');
  expect(page.box()).toEqual([125, 850, 225, 950]);
});

test('BP, PS and PG are ignored', async () => {
  const pages = await pagesOf(plotted('IN;SC0,8,0,10;BP;PS2000,1000;PA0,0;RA1,1;PG;PA7,9;RA8,10;'));
  expect(pages.map((page) => page.box())).toEqual([[25, 50, 825, 1050]]);
});

test('FT21 fills with PCL’s hatches', async () => {
  const [page] = await pagesOf(plotted('IN;FT21,1;PA0,0;RA1016,1016;'));
  const widths = Array.from({ length: 100 }, (_, y) =>
    page
      .row(50 + y)
      .map(([from, to]) => to - from)
      .join(),
  );
  expect(new Set(widths)).toEqual(new Set(['', '100']));
});
