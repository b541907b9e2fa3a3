import { expect, test } from 'vitest';
import { bitmapFont, data, DOT, draw, esc, run, word } from './support.js';

test('an unknown command is skipped with its data, and reported once', async () => {
  const unknown = data('*z', 'W', 12, 27, 69) + esc('&z5Q');
  const { pages, dots, warnings } = await draw(unknown + unknown + DOT);
  expect([pages.length, ...dots(2, 1)]).toEqual([1, '#.']);
  expect(warnings).toEqual([expect.stringContaining('ESC *z#W'), expect.stringContaining('ESC &z#Q')]);
});

test('the rest of a combined sequence is obeyed after an unknown parameter', async () => {
  expect((await draw(esc('*p5q1X') + DOT)).dots(2, 1)).toEqual(['.#']);
});

test('a control code ends a sequence, and is obeyed', async () => {
  expect((await run(`${DOT}\x1b*p12\f${DOT}`)).pages).toHaveLength(2);
});

test.each([
  ['\x1b*p1', 'an escape sequence'],
  ['\x1b*b4000000000W\xff', 'the data of ESC *b#W'],
  ['\x1b&f0Xabc', 'a macro definition'],
])('a job cut short at %j keeps its pages and says so', async (end, place) => {
  const job = `${DOT}\f${DOT}${end}`;
  const { pages, warnings } = await run(job);
  expect(pages).toHaveLength(2);
  expect(warnings).toEqual([expect.stringContaining(`${place}, at byte ${job.length}`)]);
});

test('rows that fall off the sheet cost nothing', async () => {
  const rows = data('*b', 'W', 0, 0, 1, 0xff, new Array(5000).fill([5, 255, 255]).flat());
  expect((await draw(esc('*b5M') + rows)).dots(9, 1, 0, 899)).toEqual(['########.']);
});

test('a huge raster scaled onto the page meets a limit', async () => {
  const job = esc('*r65535s65535t3A *b5M') + data('*b', 'W', 1, word(64), new Array(64).fill(255), 5, word(65535));
  await expect(draw(job)).rejects.toMatchObject({ code: 'limit' });
});

test('mutated jobs end in pages or a typed error', async () => {
  const sample = [
    bitmapFont(1, [0x90, 0x60]),
    esc('&l1o6d2E &a2l9M &s0C (1X &d3D'),
    'AA\tA\b\r\n',
    esc('(19U (s1p9v3b4148T &a90P &f2y0X *c20a20b9g2P &f3x1x4x3X'),
    data('*c', 'W', 0, 0, 1, 0, word(1, 2), 0x80),
    esc('*v4t1N *l90O'),
    'text',
    data('*v', 'W', 0, 1, 4, 8, 8, 8),
    esc('*v9a1i1S *t90h90V *r4s4t3A *b5M'),
    data('*b', 'W', 1, 0, 2, 1, 0x12, 5, 0, 2),
    esc('*rC'),
    data('*g', 'W', 2, 1, word(300, 300, 4)),
    esc('*b9M'),
    data('*b', 'V', 0x81, 7),
    data('*b', 'W', 1, 2, 3),
    esc('*c500x500y0T *c1k1L %1B'),
    'SP1;PD9,9;',
    esc('%1A'),
  ].join('');
  let seed = 5;
  const random = (count) => (seed = (seed * 48271) % 0x7fffffff) % count;
  const pieces = ['\x1b', '-', '0', '.001', '9', '65535', '99999999999', '\xff', '\0', '\f'];
  let printed = 0;
  for (let round = 0; round < 300; round++) {
    let job = sample;
    for (let edits = 1 + random(6); edits > 0; edits--) {
      const at = random(job.length);
      const piece = random(2) ? pieces[random(pieces.length)] : String.fromCharCode(random(256));
      job = job.slice(0, at) + piece + job.slice(at + random(2));
    }
    const outcome = await run(job, { dpi: 30, pages: '1-3' }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome, JSON.stringify(job)).toMatchObject({ code: 'limit' });
    else printed += outcome.pages.length;
  }
  expect(printed).toBeGreaterThan(200);
}, 60_000);
