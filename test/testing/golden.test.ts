import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { Printer } from '../../src/index.js';
import { matchers } from '../../src/testing/index.js';
import { scratchFolder } from '../support/print.js';

const SMALL = { dpi: 72, paper: '40x40pt', bandHeight: 8 };
const box = (width) => `%!\n10 10 ${width} 10 rectfill showpage\n`;

/** The matcher as vitest calls it, in a folder of its own. */
function bench() {
  const folder = scratchFolder();
  const match = async (mode, subject, options: object = SMALL) => {
    const state = { isNot: false, testPath: join(folder, 'a.test.ts'), snapshotState: { snapshotUpdateState: mode } };
    const verdict = await matchers.toMatchGoldenPages.call(state, subject, 'box.png', options);
    return verdict.pass || verdict.message();
  };
  return { folder, match, files: () => readdirSync(folder).sort() };
}

describe('toMatchGoldenPages', () => {
  it('writes a missing golden page, and holds later runs to it', async () => {
    const { match, files } = bench();
    expect(await match('new', box(10))).toBe(true);
    expect(await match('none', box(10))).toBe(true);
    expect(files()).toEqual(['box.png']);
    expect(await match('new', box(11))).toContain('10 pixels differ, in 2 of 5 bands');
  });

  it('writes nothing under CI', async () => {
    const { match, files } = bench();
    expect(await match('none', box(10))).toContain('there is no golden page');
    expect(files()).toEqual([]);
  });

  it('leaves the printed page and a picture on failure, and clears them on success', async () => {
    const { folder, match, files } = bench();
    await match('new', box(10));
    const message = await match('new', box(11));
    expect(message).toContain('first band: 2 (rows 16 to 23)');
    expect(message).toContain('x 20, y 20: rgb(255, 255, 255) in the golden page, rgb(0, 0, 0) in the printed one');
    expect(files()).toEqual(['box.actual.png', 'box.diff.png', 'box.png']);
    const { data } = PNG.sync.read(readFileSync(join(folder, 'box.diff.png')));
    const at = (x, y) => [...data.subarray(4 * (40 * y + x), 4 * (40 * y + x) + 3)];
    expect(at(20, 25)).toEqual([0, 90, 230]);
    expect(at(15, 25)).toEqual([204, 204, 204]);
    await match('new', box(10));
    expect(files()).toEqual(['box.png']);
  });

  it('fails when the job gains or loses a page, until it is updated', async () => {
    const { match, files } = bench();
    await match('new', box(10));
    expect(await match('new', box(10) + box(5))).toContain('the job has 2 pages');
    expect(await match('all', box(10) + box(5))).toBe(true);
    expect(files()).toEqual(['box.page-2.png', 'box.png']);
    expect(await match('new', box(10))).toContain('the job has 1 page,');
    await match('all', box(12));
    expect(files()).toEqual(['box.png']);
    expect(await match('none', box(12))).toBe(true);
  });

  it.each(['mono', 'gray', 'rgb', 'cmyk'])('compares pixels and not bytes, in %s', async (color) => {
    const { folder, match } = bench();
    await match('new', box(10), { ...SMALL, color });
    const file = join(folder, 'box.png');
    writeFileSync(file, PNG.sync.write(PNG.sync.read(readFileSync(file))));
    expect(await match('none', box(10), { ...SMALL, color })).toBe(true);
    expect(await match('none', box(9), { ...SMALL, color })).toContain('10 pixels differ');
  });

  it('names both sizes when they differ', async () => {
    const { match } = bench();
    await match('new', box(10));
    expect(await match('new', box(10), { ...SMALL, dpi: 144 })).toContain('40 x 40 in the golden page, 80 x 80');
  });

  it('takes a print job or a page, and refuses anything else', async () => {
    const { folder, match } = bench();
    await expect(match('new', 42, {})).rejects.toThrow('expected a job');
    await expect(match('new', '%!\n')).rejects.toThrow('printed no page');
    expect(existsSync(join(folder, 'box.png'))).toBe(false);
    expect(await match('new', new Printer(SMALL).print(box(10)), {})).toBe(true);
    for await (const page of new Printer(SMALL).print(box(10))) {
      expect(await match('none', page, {})).toBe(true);
      await expect(match('none', page)).rejects.toThrow('printed already');
    }
  });
});
