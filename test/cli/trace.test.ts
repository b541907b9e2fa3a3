import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { BLANK, tinyDevice, TRIANGLE } from '../support/bench.js';
import { PLATEN, platen, print, scratchFolder } from '../support/print.js';

function trace(job, flags = [], device: object = tinyDevice(), cwd = scratchFolder()) {
  writeFileSync(join(cwd, 'device.json'), JSON.stringify(device));
  const run = platen(['trace', '-', '--device', 'device.json', ...flags], { cwd, input: job });
  return { ...run, cwd, lines: run.stdout.split('\n').flatMap((line) => (line ? JSON.parse(line) : [])) };
}

describe('platen trace', () => {
  it('gives a line for each band, clear of what the job prints', () => {
    const { lines, status, stderr } = trace(`${TRIANGLE}(hello) print`);
    expect([status, lines.length]).toEqual([0, 4]);
    expect(lines[2]).toMatchObject({ version: 1, page: 1, band: 2, y: 32, rows: 16, bytes: 1024, items: 1, walls: 2 });
    expect(lines[2]).toMatchObject({ spans: 16, solidPixels: 257, costUs: 32_000, slackUs: -16_000, underrun: true });
    expect(stderr).toContain('hello');
    expect(stderr).toContain('warning: page 1: band underrun');
  });

  it('counts the pixels of an image as shaded, and a glyph as a block', () => {
    const image = 'gsave 4 4 scale 2 1 8 [2 0 0 1 0 0] <4080> image grestore';
    const { lines } = trace(`%!\n${image} /Courier 10 selectfont 5 52 moveto (x) show showpage`, [
      '--fonts',
      'bundled',
    ]);
    expect(lines[3]).toMatchObject({ spans: 4, shadedPixels: 16, solidPixels: 0 });
    expect(lines[0]).toMatchObject({ items: 1, walls: 0, spans: 0 });
    expect(lines[0].solidPixels).toBeGreaterThan(9);
  });

  it('ends quietly when its reader has seen enough', () => {
    const run = spawnSync('sh', ['-c', 'node "$0" trace - --band-height 1 | head -n 1', PLATEN], { input: BLANK });
    expect([JSON.parse(String(run.stdout)).band, String(run.stderr)]).toEqual([0, '']);
  });

  it('uses the default engine when the device has none', () => {
    const { lines } = trace(TRIANGLE, [], { ...tinyDevice(), engine: undefined });
    expect(lines[0]).toMatchObject({ deadlineUs: 178_571, costUs: 22, slackUs: 178_549 });
  });

  it('shows the page that the engine fails, and stops there', () => {
    const { lines, status, stderr } = trace(BLANK + TRIANGLE + BLANK, [], tinyDevice({ policy: 'fail' }));
    expect([status, lines.length]).toEqual([1, 8]);
    expect(stderr).toContain('stdin: page 2: band underrun');
  });

  it('dumps the bands that the library gives, whose CRC-32 is the checksum', async () => {
    const { lines, cwd } = trace(TRIANGLE, ['--bands', 'dump']);
    const bands = [0, 1, 2, 3].map((band) => readFileSync(join(cwd, `dump/page-001-band-000${band}.raw`)));
    expect(Buffer.concat(bands)).toEqual((await print(TRIANGLE, { device: tinyDevice() })).page.data);
    const crcOf = (bytes) => gzipSync(bytes).subarray(-8, -4).reverse().toString('hex');
    expect(lines.map((line) => line.checksum)).toEqual(bands.map(crcOf));
    expect(JSON.parse(readFileSync(join(cwd, 'dump/bands.json'), 'utf8'))).toMatchObject({
      version: 1,
      pages: [{ number: 1, width: 64, height: 64, color: 'gray', stride: 64, bandHeight: 16 }],
    });
  });

  it('replaces an earlier dump and nothing else, and keeps the pages before an error', () => {
    const { cwd } = trace(TRIANGLE + BLANK, ['--bands', '.']);
    expect(trace(`${BLANK}nonsense`, ['--bands', '.', '--band-height', '64'], tinyDevice(), cwd).status).toBe(1);
    expect(readdirSync(cwd).sort()).toEqual(['bands.json', 'device.json', 'page-001-band-0000.raw']);
  });
});
