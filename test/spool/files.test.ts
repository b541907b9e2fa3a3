import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { PageNames } from '../../src/files/page-names.js';
import { rowKernel } from '../../src/host/built-in.js';
import { Printer } from '../../src/index.js';
import { codeLengths } from '../../src/spool/huffman.js';
import { deflateRows } from '../../src/spool/row-deflater.js';
import { zlibStream } from '../../src/spool/zlib-stream.js';
import { pixelsOf, scratchFolder } from '../support/print.js';

const JOB = '%!\n0 1 40 { dup 40 div 0.7 0.2 setrgbcolor 9 mul dup 2 mul 25 0 360 arc fill } for showpage';

async function pageOf(options) {
  for await (const page of new Printer({ dpi: [33, 120], ...options }).print(JOB)) return page;
}

async function collect(chunks) {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

it('compressed rows inflate to the rows that went in, whatever their runs', async () => {
  const run = fc.tuple(
    fc.uint8Array({ minLength: 1, maxLength: 4 }),
    fc.constantFrom(1, 2, 3, 5, 86, 87, 258, 259, 260, 262, 700),
  );
  const roundTrip = async (runs, size, width, inverted) => {
    const stride = size * width;
    const bytes = runs.flatMap(([unit, count]) =>
      Array(count)
        .fill([...unit])
        .flat(),
    );
    const height = Math.ceil(bytes.length / stride) + 1;
    const data = new Uint8Array(stride * height + 8).fill(0x55);
    data.set(bytes);
    async function* strips() {
      for (let y = 0; y < height; y += 5) {
        const band = (from, to) => ({ stride, data: data.subarray(from * stride, Math.min(height, to) * stride) });
        yield deflateRows(rowKernel(), [band(y, y + 2), band(y + 2, y + 5)], size, inverted);
      }
    }
    const filtered = inflateSync(await collect(zlibStream(strips())));
    const rows = new Uint8Array(stride * height);
    rows.forEach((_, at) => {
      const [y, x] = [Math.floor(at / stride), at % stride];
      const predicted = filtered[y * (stride + 1)] === 2 ? rows[at - stride] : x < size ? 0 : rows[at - size];
      rows[at] = filtered[at + y + 1] + predicted;
    });
    return Buffer.from(rows.map((byte) => (inverted ? ~byte : byte))).equals(data.subarray(0, rows.length));
  };
  const sizes = fc.integer({ min: 1, max: 4 });
  const widths = fc.constantFrom(1, 2, 7, 87, 261, 600, 9000);
  await fc.assert(fc.asyncProperty(fc.array(run, { maxLength: 12 }), sizes, widths, fc.boolean(), roundTrip), {
    seed: 1951,
    numRuns: 150,
  });
});

it('Huffman codes stay complete and within the length limit on the most lopsided counts', () => {
  const lengths = codeLengths(
    Int32Array.from({ length: 22 }, (_, i) => 2 ** i),
    15,
  );
  expect(Math.max(...lengths)).toBeLessThanOrEqual(15);
  expect([...lengths].reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1);
});

describe('PNG', () => {
  it.each([
    [{ color: 'mono' }, 1, 0, (bit) => [...Array(3).fill(255 - 255 * bit), 255]],
    [{ color: 'gray' }, 8, 0, (gray) => [gray, gray, gray, 255]],
    [{ color: 'rgb' }, 8, 2, (rgb) => [...rgb, 255]],
    [
      { color: 'cmyk', cmykProfile: 'formula' },
      8,
      2,
      ([c, m, y, k]) => [255 - c - k, 255 - m - k, 255 - y - k, 255].map((v) => Math.max(0, v)),
    ],
    [{ color: 'gray', transparent: true }, 8, 4, ([gray, alpha]) => [gray, gray, gray, alpha]],
    [{ color: 'rgb', transparent: true }, 8, 6, (rgba) => rgba],
  ])('holds the bands of %j at their own depth', async (options, depth, colorType, toRgba) => {
    const page = await pageOf(options);
    const png = PNG.sync.read(await page.toPng());
    const { at, width, height } = await pixelsOf(page);
    expect(png).toMatchObject({ depth, colorType, width: 281, height: 1320 });
    const expected = Buffer.alloc(4 * width * height);
    for (let i = 0; i < width * height; i++) expected.set(toRgba(at(i % width, Math.floor(i / width))), 4 * i);
    expect(png.data.equals(expected)).toBe(true);
  });

  it('states the resolution', async () => {
    const file = await (await pageOf({ dpi: [254, 127] })).toPng();
    const at = file.indexOf('pHYs') + 4;
    expect([file.readUInt32BE(at), file.readUInt32BE(at + 4), file[at + 8]]).toEqual([10_000, 5000, 1]);
  });
});

it.each([
  ['mono', 'pnm', 'P4\n281 1320\n'],
  ['gray', 'pnm', 'P5\n281 1320\n255\n'],
  ['rgb', 'pnm', 'P6\n281 1320\n255\n'],
  ['cmyk', 'pam', 'P7\nWIDTH 281\nHEIGHT 1320\nDEPTH 4\nMAXVAL 255\nTUPLTYPE CMYK\nENDHDR\n'],
])('a %s page as %s is a header and its bands', async (color, format, header) => {
  const page = await pageOf({ color });
  const expected = Buffer.concat([Buffer.from(header), (await pixelsOf(page)).data]);
  expect((await collect(page.encode(format))).equals(expected)).toBe(true);
});

describe('PDF', () => {
  const noPoppler = spawnSync('pdfimages', ['-v']).error !== undefined;

  it.for(['mono', 'rgb'])('holds every page of a %s job, as Poppler reads it', async (color, { skip }) => {
    skip(noPoppler, 'pdfimages (poppler-utils) is not installed');
    const folder = scratchFolder();
    const [file] = await new Printer({ dpi: [33, 120], color }).print(`${JOB} showpage`).save(join(folder, 'job.pdf'));
    const info = spawnSync('pdfinfo', [file], { encoding: 'utf8' });
    expect([info.stderr, info.stdout.match(/Pages: +(\d+)/)[1]]).toEqual(['', '2']);
    expect(info.stdout).toMatch(/Page size: +613\.09\d* x 792 pts/);
    spawnSync('pdfimages', ['-png', file, join(folder, 'image')]);
    const extracted = PNG.sync.read(readFileSync(join(folder, 'image-000.png')));
    expect(extracted.data.equals(PNG.sync.read(await (await pageOf({ color })).toPng()).data)).toBe(true);
  });

  it('is whole, with the finished pages, when the job fails', async () => {
    const file = join(scratchFolder(), 'job.pdf');
    await expect(new Printer({ dpi: 10 }).print(`${JOB} oops`).save(file)).rejects.toThrow('undefined');
    const pdf = readFileSync(file, 'latin1');
    expect(pdf).toContain('/Count 1');
    const offsets = [...pdf.matchAll(/^(\d{10}) 00000 n/gm)].map((match) => Number(match[1]));
    expect(offsets.map((offset) => parseInt(pdf.slice(offset)))).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });
});

it.each([
  ['p-%d.png', 'p-12.png'],
  ['p-%03d.png', 'p-012.png'],
  ['a.b/p.png', 'a.b/p-12.png'],
  ['100%%d.png', '100%d-12.png'],
  ['50% off %s.png', '50% off %s-12.png'],
])('the pattern %s names page 12 %s', (pattern, name) => expect(new PageNames(pattern).numbered(12)).toBe(name));
