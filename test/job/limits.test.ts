import { describe, expect, it } from 'vitest';
import { LimitError, render } from '../../src/index.js';
import { flagOf } from '../../src/job/limits.js';

const GLYPH = '<< /FontType 3 /FontMatrix [1 0 0 1 0 0] /FontBBox [0 0 1 1] /Encoding StandardEncoding /BuildChar';

describe.each([
  ['timeLimit', 0.05, '{} loop'],
  ['timeLimit', 0.05, `/F ${GLYPH} { {} loop } >> definefont setfont 0 0 moveto (a) show`],
  ['memoryLimit', 16, '[ { 60000 string } loop'],
  ['memoryLimit', 16, '{ 1 1 moveto 500 500 lineto 9 400 lineto fill } loop'],
  ['pageLimit', 3, '{ showpage } loop'],
  ['pageSizeLimit', 1, '<< /PageSize [9000 9000] >> setpagedevice'],
  ['stackLimit', 1000, '{ 1 } loop'],
  ['stackLimit', 1000, '/f { f 1 } def f'],
  [
    'nestingLimit',
    10,
    `/F ${GLYPH} { pop pop 1 0 setcharwidth 0 0 moveto (a) show } >> definefont setfont 0 0 moveto (a) show`,
  ],
  ['pathLimit', 1000, '0 0 moveto { 1 1 rlineto } loop'],
  ['pathLimit', 1000, '[0.001] 0 setdash 0 0 moveto 1e6 1e6 lineto stroke'],
  ['imageLimit', 1, '9000 9000 8 [1 0 0 1 0 0] (a) image'],
  ['decodeLimit', 1, '{ <8100> } /RunLengthDecode filter flushfile'],
])('%s of %d', (limit, value, program) => {
  it(`ends the job, past stopped and errordict: ${program}`, async () => {
    const job = `%!\nshowpage errordict { pop errordict exch {} put } forall { ${program} } stopped`;
    const error = await render(job, { dpi: 72, fonts: 'bundled', [limit]: value }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LimitError);
    expect([error.limit, error.message.includes(flagOf(limit))]).toEqual([limit, true]);
    if (limit !== 'timeLimit') expect(error.pages.length).toBeGreaterThan(0);
  });
});

it('garbage does not count against the memory limit', async () => {
  expect(
    (await render('%!\n3000 { 60000 string pop } repeat showpage', { dpi: 10, memoryLimit: 16 })).pages,
  ).toHaveLength(1);
});

it('the time limit holds while a page is being rendered', async () => {
  const job = '%!\n20000 { 0 0 612 792 rectfill } repeat showpage';
  await expect(render(job, { dpi: 1200, timeLimit: 0.5 })).rejects.toMatchObject({ limit: 'timeLimit' });
});
