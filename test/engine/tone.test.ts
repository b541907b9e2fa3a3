import { describe, expect, it } from 'vitest';
import { print } from '../support/print.js';

const pageOf = async (program, options) =>
  (await print(`%!\n[1 0 0 1 0 0] setmatrix ${program} showpage`, { paper: '64x64pt', ...options })).page;
const blackShare = (page) => page.rows().join('').replaceAll('.', '').length / (page.width * page.height);
const tint = (gray, halftone) => pageOf(`${gray} setgray 0 0 64 64 rectfill`, { color: 'mono', halftone });

describe('halftones', () => {
  it.each(['clustered', 'bayer', 'diffusion'])('%s keeps each gray level', async (halftone) => {
    for (const gray of [0.1, 0.25, 0.5, 0.9]) expect(blackShare(await tint(gray, halftone))).toBeCloseTo(1 - gray, 1.6);
    expect([blackShare(await tint(0, halftone)), blackShare(await tint(1, halftone))]).toEqual([1, 0]);
  });

  it('threshold cuts at half', async () => {
    expect([blackShare(await tint(0.49, 'threshold')), blackShare(await tint(0.51, 'threshold'))]).toEqual([1, 0]);
  });

  it('clustered grows two dots in a cell, where Bayer scatters', async () => {
    expect((await tint(0.875, 'clustered')).rows(3, 3, 11, 11).filter((row) => row.includes('#'))).toEqual([
      '##......',
      '##......',
      '....##..',
      '....##..',
    ]);
    expect((await tint(0.5, 'bayer')).rows(0, 0, 4, 2)).toEqual(['#.#.', '.#.#']);
  });
});

describe('band formats', () => {
  it.each([
    ['gray', 152],
    ['rgb', [255, 128, 0]],
    ['cmyk', [0, 128, 255, 0]],
  ])('%s holds orange by the Reference’s formulas', async (color, pixel) => {
    const page = await pageOf('1 0.5 0 setrgbcolor 1 0 9 1 rectfill', { color });
    expect([page.at(1, 0), page.at(9, 0), page.inked(0, 0), page.inked(10, 0)]).toEqual([pixel, pixel, false, false]);
  });
});

describe('antialiasing', () => {
  const smooth = { color: 'gray', antialias: true };

  it('gives a pixel the share of it that is covered', async () => {
    const page = await pageOf('4 4 scale 0.5 0 1.75 1 rectfill', smooth);
    expect([0, 1, 2, 3].map((x) => page.at(x, 0))).toEqual([128, 0, 191, 255]);
  });

  it('leaves no seam between abutting fills', async () => {
    const halves =
      '4 4 scale 0 0 moveto 64 0 lineto 64 47.3 lineto fill 0 0 moveto 64 47.3 lineto 64 64 lineto 0 64 lineto fill';
    expect(new Set((await pageOf(halves, smooth)).data)).toEqual(new Set([0]));
  });

  it('puts coverage in alpha, and keeps the colour whole', async () => {
    const page = await pageOf('4 4 scale 1 0 0 setrgbcolor 0.5 0 1.5 1 rectfill', {
      antialias: true,
      transparent: true,
    });
    expect([page.at(0, 0), page.at(1, 0), page.at(2, 0)[3]]).toEqual([[255, 0, 0, 128], [255, 0, 0, 255], 0]);
  });
});

it('white paint is opaque on a transparent page', async () => {
  const page = await pageOf('1 setgray 0 0 1 1 rectfill', { color: 'gray', transparent: true });
  expect([page.at(0, 0), page.at(1, 0), page.at(0, 1)]).toEqual([
    [255, 255],
    [255, 0],
    [255, 0],
  ]);
});

describe('a reduced 1-bit image', () => {
  const reduced = (rows) => pageOf(`16 16 true [4 0 0 4 0 0] <${rows.join('')}> imagemask`, { color: 'gray' });

  it('keeps lines that pass between pixel centres', async () => {
    expect((await reduced(Array(16).fill('0800'))).rows(0, 0, 4, 4)).toEqual(Array(4).fill('.#..'));
    const level = Array.from({ length: 16 }, (_, y) => (y === 7 ? 'ffff' : '0000'));
    expect((await reduced(level)).rows(0, 0, 4, 4)).toEqual(['....', '####', '....', '....']);
  });

  it('does not turn a light dither black', async () => {
    expect(blackShare(await reduced(Array.from({ length: 16 }, (_, y) => (y % 4 === 2 ? '8888' : '0000'))))).toBe(0);
  });
});
