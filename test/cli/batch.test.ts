import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { isWorthLane, queueOf } from '../../src/cli/batch-plan.js';
import { namedPatterns } from '../../src/files/job-names.js';
import { platen, PLATEN, scratchFolder } from '../support/print.js';

/** Runs the command in a new folder that holds `jobs`, and gives the files that appeared. */
function runIn(jobs, args) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(jobs)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const { status, stdout, stderr } = platen(args, { cwd });
  const names = readdirSync(cwd, { recursive: true }).filter(
    (name) => !(name in jobs) && (name.includes('.platen') || statSync(join(cwd, name)).isFile()),
  );
  return {
    status,
    stdout,
    stderr,
    files: Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(cwd, name))])),
  };
}

const renderAll = (jobs, ...args) => runIn(jobs, ['render', ...Object.keys(jobs), '--dpi', '10', ...args]);
const pagesOf = (count, mark = 0) => `%!\n1 1 ${count} { 20 mul ${mark} 99 99 rectfill showpage } for\n`;
/** Lasts until a worker has had time to start, on all but a very busy machine. */
const SLOW = '8000000 { 2 sqrt pop } repeat';
const STUCK = '1 1 8 [1 0 0 1 0 0] { (shown) = {} loop } image';

describe('a batch', () => {
  it('begins with its largest jobs, and leaves the others in order', () => {
    expect(queueOf([10, 2e6, 4e5, 30, 5e6, 20], 2)).toEqual([4, 1, 0, 2, 3, 5]);
    expect(queueOf([10, 4e5, 30], 2)).toEqual([0, 1, 2]);
  });

  const small = new Array(50).fill(1e4);
  it.each([
    ['has only just begun', false, small, 1, 900, 900],
    ['is short', false, small, 20, 1200, 1000],
    ['is long and leaves a core idle', true, small, 5, 1200, 1000],
    ['is long but keeps the cores busy', false, small, 5, 1200, 200],
    ['looks nearly done', false, [5e7, 9, 9], 1, 3000, 2500],
    ['looks nearly done but has idled for long', true, [5e7, 9, 9], 1, 5000, 4500],
    ['has no job left', false, small, 50, 9000, 9000],
  ])('that %s gets one more lane: %s', (_, expected, ...state) => expect(isWorthLane(...state)).toBe(expected));

  it('numbers, says and prints just what the jobs would in turn', () => {
    const jobs = {
      'slow.ps': `${pagesOf(2)} ${SLOW} (first) =`,
      'bad.ps': `${pagesOf(3, 100)} (second) = oops`,
      'none.ps': '%!\n/Nonesuch findfont',
      'good.ps': `${pagesOf(2, 200)}%${' '.repeat(1e6)}`,
    };
    const [together, inTurn] = ['3', '1'].map((threads) =>
      renderAll(jobs, '-o', 'p/%d.png', '--pages', '2-', '--threads', threads),
    );
    expect(together).toEqual(inTurn);
    expect(Object.keys(together.files)).toEqual(['p/2.png', 'p/4.png', 'p/5.png', 'p/7.png']);
    expect(together).toMatchObject({
      status: 1,
      stdout: 'first\nsecond\n',
      stderr: expect.stringMatching(/1 of 4 jobs failed\n$/),
    });
  });

  it('goes into a folder under the names of its jobs, which are told apart first', () => {
    const jobs = { 'x/a.ps': pagesOf(1), 'y/a.eps': pagesOf(2), '5%d$&.ps': pagesOf(1) };
    const { files, stdout, stderr } = renderAll(
      jobs,
      '-o',
      'out/',
      '--format',
      'tiff',
      '--threads',
      '2',
      '--report',
      '-',
    );
    expect(Object.keys(files)).toEqual(['out/5%d$&.tiff', 'out/a.tiff', 'out/a~2.tiff']);
    expect(stderr).toBe('platen: y/a.eps has the same name as x/a.ps, so its pages are named a~2\n');
    expect(JSON.parse(stdout).pages.map(({ file }) => file)).toEqual([
      'out/a.tiff',
      'out/a~2.tiff',
      'out/a~2.tiff',
      'out/5%d$&.tiff',
    ]);
  });

  it.each(['1', '2'])(
    'numbers each job from 1 under {name}, and goes on past a name that it cannot write: %s threads',
    (threads) => {
      const jobs = { a: pagesOf(1), 'b.ps': pagesOf(2), 'c.ps': pagesOf(1) };
      const { files, stderr } = renderAll(jobs, '-o', '{name}/%d.png', '--threads', threads);
      expect(Object.keys(files)).toEqual(['b/1.png', 'b/2.png', 'c/1.png']);
      expect(stderr).toBe('platen: cannot write a/1.png: not a directory\nplaten: 1 of 3 jobs failed\n');
    },
  );

  it('completes the PDF of every job at Ctrl-C, even of one that is stuck inside an operator', async () => {
    const cwd = scratchFolder();
    for (const name of ['a.ps', 'b.ps'])
      writeFileSync(join(cwd, name), `%!\nshowpage ${name === 'a.ps' ? '(shown) = {} loop' : STUCK}`);
    const child = spawn(
      'node',
      [PLATEN, 'render', 'a.ps', 'b.ps', '--dpi', '10', '--threads', '2', '--format', 'pdf'],
      { cwd },
    );
    const hasPrinted = () => readdirSync(cwd, { recursive: true }).filter((name) => name.endsWith('.out'));
    await vi.waitFor(() => expect(hasPrinted().length).toBe(2), 60_000);
    child.kill('SIGINT');
    expect([(await once(child, 'exit'))[0], readdirSync(cwd)]).toEqual([130, ['a.pdf', 'a.ps', 'b.pdf', 'b.ps']]);
  });
});

describe('a batch of many jobs, with a render thread', () => {
  const many = Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`${i}.ps`, pagesOf(1 + (i % 4), 30 * i)]));

  it('numbers, says and prints just what the jobs would in turn, and holds each to its own limits', () => {
    const jobs = {
      ...many,
      '2.ps': `${pagesOf(2)} (two) = oops`,
      '4.ps': '%!\n[ { 1000000 string } loop',
      '6.ps': `%!\n/Times-Roman 99 selectfont 9 9 moveto (kept) show showpage (six) = ${SLOW}`,
      '7.ps': '%!\n/Times-Roman 99 selectfont 9 9 moveto (kept) show showpage',
      '9.ps': '%!\n',
    };
    const [together, inTurn] = ['2', '1'].map((threads) =>
      renderAll(jobs, '-o', '%d.png', '--memory-limit', '256', '--threads', threads),
    );
    expect(together).toEqual(inTurn);
    expect(together).toMatchObject({ stdout: 'two\nsix\n', stderr: expect.stringMatching(/2 of 12 jobs failed\n$/) });
    expect(Object.keys(together.files).length).toBe(21);
  });

  it.each([
    ['runs on', '(shown) = {} loop', 30],
    ['is stuck inside an operator', STUCK, 0],
  ])('keeps the pages of the earlier jobs at Ctrl-C, while a later one %s', async (_, endless, pagesMeanwhile) => {
    const cwd = scratchFolder();
    const jobs = { ...many, 'last.ps': `%!\n${endless}` };
    for (const [name, text] of Object.entries(jobs)) writeFileSync(join(cwd, name), text);
    const child = spawn(
      'node',
      [PLATEN, 'render', ...Object.keys(jobs), '--dpi', '10', '--threads', '2', '-o', 'p/%d.png'],
      { cwd },
    );
    const hasPrinted = () => readdirSync(cwd, { recursive: true }).some((name) => name.endsWith('.out'));
    const pageCount = () => readdirSync(cwd, { recursive: true }).filter((name) => /^p.\d+\.png$/.test(name)).length;
    await vi.waitFor(() => expect(hasPrinted() && pageCount() >= pagesMeanwhile).toBe(true), 60_000);
    child.kill('SIGINT');
    expect([(await once(child, 'exit'))[0], pageCount()]).toEqual([130, 30]);
  });
});

it('gives no two jobs one name, whatever their case or what they are called', () => {
  const names = namedPatterns(['a.ps', 'x/A.eps', 'a~2.ps', 'a.ps.gz', '...ps'], '{name}', () => {});
  expect(names).toEqual(['a', 'A~3', 'a~2', 'a~4', '...ps']);
});

it.each([
  [['render', 'a.ps', '--format', 'jpeg'], '--format must be one of png, pdf, tif, tiff'],
  [['render', 'a.ps', '-o', '-', '--report', '-'], 'cannot both go to standard output'],
  [['a.ps', '--dpi', '9'], 'to print it, use: platen render a.ps'],
])('%j is wrong usage', (args, message) => {
  expect(runIn({ 'a.ps': pagesOf(1) }, args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
    files: {},
  });
});

it('info tells of each job as text or JSON, writes no file, and lets no control character through', () => {
  const jobs = {
    'a.ps': `%!PS-Adobe-3.0\n%%Creator: me\x1b[2J\n${pagesOf(2)} << /PageSize [9 9] >> setpagedevice showpage\n%%EOF`,
    'b.txt': 'Hello',
  };
  expect(runIn(jobs, ['info', 'a.ps'])).toEqual({
    status: 0,
    stderr: '',
    files: {},
    stdout: `File:     a.ps
Language: postscript
Producer: me\\x1b[2J
Pages:    3
Size:     612 x 792 pt (letter), pages 1-2
          9 x 9 pt, page 3
`,
  });
  const lines = runIn(jobs, ['info', 'a.ps', 'b.txt', '--json']).stdout.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { name: 'a.ps' },
    { languages: ['text'], fonts: ['Courier'] },
  ]);
});
