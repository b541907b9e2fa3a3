import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/host/package-root.js';
import { matchers } from '../../src/testing/index.js';
import { print } from '../support/print.js';

expect.extend(matchers);

const jobOf = (name) => readFileSync(packagePath('programs', name));

/** The options of each golden page. Resolutions are low to keep the files small, and the band formats vary. */
const SAMPLES = {
  'analyser.plt': { dpi: 60 },
  'figure.eps': { dpi: 72, antialias: true },
  'gear.hpgl': { dpi: 72 },
  'invoice.pcl': { dpi: 75 },
  'koch.ps': { dpi: 60 },
  'lettering.ps': { dpi: 150, color: 'mono' },
  'paints.ps': { dpi: 48 },
  'pixels.ps': {},
  'sierpinski.ps': { dpi: 72, color: 'gray' },
  'special-cases.ps': { dpi: 72, pixelRule: 'center' },
  'test-page.ps': { dpi: 50 },
  'underrun.ps': { dpi: 72, color: 'mono' },
};

test('every sample has a golden page and is in the gallery', () => {
  const gallery = readFileSync(packagePath('docs', 'gallery.md'), 'utf8');
  expect(readdirSync(packagePath('programs')).sort()).toEqual(Object.keys(SAMPLES));
  for (const name of Object.keys(SAMPLES)) expect(gallery).toContain(`platen render programs/${name} `);
});

describe.each(Object.entries(SAMPLES))('%s', (name, options) => {
  test('prints its golden pages', async () => {
    await expect(jobOf(name)).toMatchGoldenPages(`golden/${name.split('.')[0]}.png`, options);
  });

  test('is the same at every band height and with every fill engine', async () => {
    await expect(jobOf(name)).toBeBandInvariant(options);
  });

  test('prints without a warning', async () => {
    expect((await print(jobOf(name), { dpi: 10 })).report.warnings).toEqual([]);
  });
});

test("the printer fills the special cases as the paper's formulas in the program do", async () => {
  const { page } = await print(jobOf('special-cases.ps'), { pixelRule: 'center' });
  const [columns, rows, cell] = [14, 8, 18];
  // The colour of the key's first swatch.
  const interior = page.at(47, page.height - 44).join();
  for (const [x, y] of [
    [40, 282],
    [320, 282],
    [40, 76],
    [320, 76],
  ]) {
    const [left, bottom] = [x, page.height - y];
    const isInterior = (column, row) =>
      [2, 15].some((inset) => page.at(left + column * cell + inset, bottom - row * cell - 3).join() === interior);
    const magnified = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => (isInterior(column, rows - 1 - row) ? '#' : '.')).join(''),
    );
    expect(magnified.join('')).toContain('######');
    expect(page.rows(left + 238, bottom - 165 - rows, left + 238 + columns, bottom - 165)).toEqual(magnified);
  }
});

test('the pixel primitives are the same at any resolution', async () => {
  const [coarse, fine] = await Promise.all([72, [600, 203]].map((dpi) => print(jobOf('pixels.ps'), { dpi })));
  expect([fine.page.width, fine.page.height]).toEqual([240, 160]);
  expect(fine.page.data.equals(coarse.page.data)).toBe(true);
});

test('the heavy strip underruns the slow laser, and pre-rendering rescues it', async () => {
  const device = JSON.parse(readFileSync(packagePath('devices', 'slow-laser.json'), 'utf8'));
  const warningsUnder = async (policy) => {
    const options = { dpi: 300, device: { ...device, engine: { ...device.engine, policy } } };
    return (await print(jobOf('underrun.ps'), options)).report.warnings;
  };
  expect(await warningsUnder('warn')).toEqual([expect.stringContaining('band underrun: band 20 ')]);
  expect(await warningsUnder('pre-render')).toEqual([]);
});
