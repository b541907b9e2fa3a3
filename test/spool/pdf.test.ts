import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { TrueTypeFace } from '../../src/fonts/truetype.js';
import { rowKernel } from '../../src/host/built-in.js';
import { blankFont } from '../../src/spool/blank-font.js';
import { smallestImage } from '../../src/spool/pdf-image.js';
import { UNMETERED } from '../../src/spool/pdf.js';
import { stripsOfPng } from '../../src/spool/png-rows.js';
import { testBudget } from '../support/budget.js';
import { platen, scratchFolder } from '../support/print.js';
import { pageOf, pagesOf } from '../text/support.js';

const run = (program, ...args) => spawnSync(program, args, { encoding: 'utf8' });
const lacking = ['pdftotext', 'qpdf'].filter((program) => run(program, '-v').error);

async function collect(pieces) {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return Buffer.concat(all);
}

async function saved(page) {
  const file = join(scratchFolder(), 'page.pdf');
  writeFileSync(file, await collect(page.encode('pdf')));
  return file;
}

const TEXT = '(Total due) show';
const GRAY = `${TEXT} 0.5 setgray 0 0 9 9 rectfill`;
const PICTURES = [
  ['black text', TEXT, {}, 'gray 1 1 ccitt'],
  ['black text in gray', TEXT, { color: 'gray' }, 'gray 1 1 ccitt'],
  ['black text in mono', TEXT, { color: 'mono' }, 'gray 1 1 ccitt'],
  ['a black page', 'clippath fill', {}, 'gray 1 1 ccitt'],
  [
    'a colour that is painted over',
    '1 0 0 setrgbcolor 9 9 9 9 rectfill 0 setgray 0 0 30 30 rectfill',
    {},
    'gray 1 1 ccitt',
  ],
  ['a gray in the last rows', GRAY, {}, 'gray 1 8 image'],
  ['a gray in gray', GRAY, { color: 'gray' }, 'gray 1 8 image'],
  ['a faint colour in the last pixel', `${GRAY} 1 1 0.99 setrgbcolor 610 0 2 2 rectfill`, {}, 'rgb 3 8 image'],
  ['halftone dots', '0.5 setgray clippath fill', { color: 'mono', halftone: 'bayer' }, 'gray 1 1 image'],
];
const dpi = [31, 200];

describe.skipIf(lacking.length > 0)('a PDF (skipped without poppler-utils and qpdf)', () => {
  it.each(PICTURES)('stores %s in as few bits as keep its pixels', async (_, body, options, kind) => {
    const page = await pageOf(body, { dpi, ...options });
    const file = await saved(page);
    run('pdfimages', '-png', file, file);
    expect(run('pdfimages', '-list', file).stdout.replace(/ +/g, ' ')).toContain(kind);
    const [stored, printed] = [readFileSync(`${file}-000.png`), await page.toPng()].map(
      (png) => PNG.sync.read(png).data,
    );
    expect(stored.equals(printed)).toBe(true);
  });

  it('has its words where they are printed, upright and turned, and passes qpdf’s check', async () => {
    const page = await pageOf(`${TEXT} /Courier 20 selectfont 50 50 (\\(a\\\\\\)) T 90 rotate 300 -300 (Sideways) T`, {
      dpi: 30,
    });
    const file = await saved(page);
    expect(run('qpdf', '--check', file).status).toBe(0);
    const { stdout, stderr } = run('pdftotext', '-bbox', file, '-');
    const found = [...stdout.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)];
    expect([stderr, found.length]).toEqual(['', 4]);
    for (const { text, box } of page.words()) {
      const edges = found.find((match) => match[5] === text).slice(1, 5);
      expect(edges.map(Number)).toEqual(Object.values(box).map((edge) => expect.closeTo(edge, 0)));
    }
    const [other] = await pagesOf(Buffer.from('€ ﬁn 𝒜 日本\n'), { dpi: 30 });
    expect(
      run('pdftotext', await saved(other), '-')
        .stdout.split(/\s+/)
        .join(' ')
        .trim(),
    ).toBe('€ fin 𝒜 日本');
  });

  it.each([
    ['%!PS-Adobe-3.0\n%%Title: Invoice (2048) \\\nshowpage', 'Invoice (2048) \\'],
    ['%!PS-Adobe-3.0\n%%Title: (Gr\\374\\337e \\(1\\)\\033)\nshowpage', 'Grüße (1)'],
    ['%!PS-Adobe-3.0\n%%Title: caf\xc3\xa9\nshowpage', 'café'],
    ['\x1b%-12345X@PJL JOB NAME="Payroll"\n@PJL ENTER LANGUAGE=PCL\n\x1bEx\x1bE', 'Payroll'],
    ['plain text\n', 'capture.prn'],
  ])('has the title of %j', async (job, title) => {
    const [page] = await pagesOf(job, { dpi: 10, name: 'spool/capture.prn' });
    expect(run('pdfinfo', await saved(page)).stdout.match(/^Title: +(.*)/m)[1]).toBe(title);
  });
});

it('a piped job that states no title has none', () => {
  const cwd = scratchFolder();
  platen(['render', '-', '--dpi', '10', '-o', 'piped.pdf'], { cwd, input: '%!\nshowpage' });
  expect(readFileSync(join(cwd, 'piped.pdf'), 'latin1')).toContain('<< /Producer (Platen) >>');
});

it('a PDF does not depend on the band height', async () => {
  const [a, b] = await Promise.all(
    [1, 97].map(async (bandHeight) => collect((await pageOf(TEXT, { dpi, bandHeight })).encode('pdf'))),
  );
  expect(a.equals(b)).toBe(true);
});

it.each(PICTURES)('%s is stored alike when it is read back from its PNG', async (_, body, options, kind) => {
  const page = await pageOf(body, { dpi, ...options });
  const stream = await collect(page.compressed(false));
  const rows = inflateSync(stream);
  async function* inPieces() {
    for (let at = 0; at < rows.length; at += 1009) yield rows.subarray(at, at + 1009);
  }
  const image = await smallestImage({
    format: page.plan.format,
    budget: UNMETERED,
    strips: (reduction) => stripsOfPng(page.plan.format, inPieces(), reduction, rowKernel()),
    stream: () => page.compressed(false),
    attempt: (work) => work(),
  });
  const [data, pdf] = [await collect(image.data), await collect(page.encode('pdf'))];
  expect(image.coding).toBe(kind.endsWith('ccitt') ? 'group4' : 'flate');
  const stored = pdf.subarray(pdf.indexOf('stream\n') + 7, pdf.indexOf('\nendstream'));
  const pixels = (bytes) => {
    if (image.coding === 'group4') return bytes;
    const filtered = inflateSync(bytes);
    const size = filtered.length / page.height;
    const step = image.format.color === 'rgb' ? 3 : 1;
    for (let at = 0; at < filtered.length; at += size) {
      for (let i = 1; i < size; i++)
        filtered[at + i] += filtered[at] === 2 ? filtered[at + i - size] : i > step ? filtered[at + i - step] : 0;
      filtered[at] = 0;
    }
    return filtered;
  };
  expect(pixels(data).equals(pixels(stored))).toBe(true);
});

it('the text layer’s font is a TrueType font whose glyph fills its cell and has no area', () => {
  const { width, outline } = new TrueTypeFace(blankFont(), testBudget()).glyph(1);
  expect([width, outline.bounds()]).toEqual([500, { left: 0, top: -200, right: 500, bottom: 800 }]);
});
