import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { platen, PLATEN, scratchFolder } from '../support/print.js';

/** Runs `platen render` in a new folder that holds `jobs`, and gives the files that appeared. */
function renderIn(jobs, args, options = {}) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(jobs)) writeFileSync(join(cwd, name), text);
  const result = platen(['render', '--dpi', '10', ...args], { cwd, ...options });
  const files = readdirSync(cwd, { recursive: true }).filter((name) => !(name in jobs));
  return { ...result, files: files.sort(), read: (name) => readFileSync(join(cwd, name)) };
}

const ONE = '%!\nshowpage\n';
const TWO = '%!\nshowpage 0 0 99 99 rectfill showpage\n';

describe('names', () => {
  it('follow the job, in the current folder', () => {
    expect(renderIn({ 'a 5%d.ps': ONE }, ['a 5%d.ps'])).toMatchObject({ status: 0, stderr: '', files: ['a 5%d.png'] });
  });

  it('are numbered, and that is said, when a second page comes', () => {
    const { files, stderr } = renderIn({ 'a.ps': TWO }, ['a.ps', '-o', 'p.png']);
    expect(files).toEqual(['p-1.png', 'p-2.png']);
    expect(stderr).toContain('numbered from p-1.png');
  });

  it('run on from job to job, in a folder that is made', () => {
    const { files } = renderIn({ 'a.ps': TWO, 'b.ps': ONE }, ['a.ps', 'b.ps', '-o', 'out/%02d.png']);
    expect(files).toEqual(['out', 'out/01.png', 'out/02.png', 'out/03.png']);
  });

  it('do not collide for jobs that differ only in extension', () => {
    expect(renderIn({ 'a.ps': ONE, 'a.eps': ONE }, ['a.ps', 'a.eps']).files).toEqual(['a-1.png', 'a-2.png']);
  });

  it('choose the format', () => {
    expect(renderIn({ 'a.ps': ONE }, ['a.ps', '-o', 'p.pbm']).read('p.pbm').toString()).toMatch(/^P4\n85 110\n/);
    expect(renderIn({ 'a.ps': TWO }, ['a.ps', '--format', 'pdf']).read('a.pdf').toString()).toContain('/Count 2');
  });
});

it('reads standard input and writes standard output, keeping what the job prints apart', () => {
  const { stdout, stderr } = renderIn({}, ['-o', '-'], {
    input: Buffer.from('%!\n(hi) print showpage'),
    encoding: 'buffer',
  });
  expect([PNG.sync.read(stdout).width, String(stderr)]).toEqual([85, 'hi']);
});

describe('a job that fails', () => {
  it('names the place, the error, the operator and its operands, and keeps the pages before', () => {
    const result = renderIn({ 'a.ps': '%!\n(said) = showpage\n (x) 1 add' }, [
      'a.ps',
      '-o',
      '%d.png',
      '--report',
      'r.json',
    ]);
    expect(result).toMatchObject({ status: 1, stdout: 'said\n', files: ['1.png', 'r.json'] });
    expect(result.stderr).toBe('platen: a.ps:3:8: typecheck in add; operands: (x) 1\n');
    expect(JSON.parse(result.read('r.json'))).toMatchObject({
      version: 1,
      pages: [{ job: 'a.ps', number: 1, file: '1.png', width: 85 }],
      errors: [{ code: 'typecheck', file: 'a.ps', line: 3, column: 8 }],
    });
  });

  it('does so for a syntax error too', () => {
    const result = renderIn({ 'a.ps': '%!\nshowpage\n(never closed' }, ['a.ps']);
    expect(result).toMatchObject({ status: 1, files: ['a.png'] });
    expect(result.stderr).toMatch(/^platen: a\.ps:3:1: syntaxerror/);
  });

  it('does not stop the next', () => {
    expect(renderIn({ 'a.ps': '%!\noops', 'b.ps': ONE }, ['a.ps', 'b.ps'])).toMatchObject({
      status: 1,
      files: ['b.png'],
    });
  });

  it('cannot send control characters to the terminal in a message', () => {
    expect(renderIn({ 'a\x1b[2J.ps': '%!\n(\x1b[2J) cvn load' }, ['a\x1b[2J.ps']).stderr).not.toContain('\x1b');
  });
});

it.each([
  [['a.ps', '--dpi', 'many'], '--dpi'],
  [['a.ps', '--color', 'sepia'], '--color'],
  [['a.ps', '--pages', '3-1'], '--pages'],
  [['a.ps', '--bogus'], '--bogus'],
  [['a.ps', '-o', 'a.jpg'], '.png'],
  [['a.ps', '-o', 'a.pdf', '--transparent'], '--transparent'],
  [['missing.ps'], 'cannot read missing.ps: no such file'],
])('%j is wrong usage', (args, message) => {
  const { status, stderr, files } = renderIn({ 'a.ps': ONE }, args);
  expect([status, files]).toEqual([2, []]);
  expect(stderr).toContain(message);
});

describe('trouble outside the job', () => {
  it('a folder that cannot be written is named', () => {
    const result = renderIn({ 'a.ps': ONE }, ['a.ps', '-o', 'a.ps/p.png']);
    expect(result).toMatchObject({
      status: 1,
      files: [],
      stderr: 'platen: cannot write a.ps/p.png: not a directory\n',
    });
  });

  it('a full disk is named, and the pages before it stay', ({ skip }) => {
    skip(!existsSync('/dev/full'), 'there is no /dev/full');
    const cwd = scratchFolder();
    symlinkSync('/dev/full', join(cwd, '2.png'));
    const { status, stderr } = platen(['render', '--dpi', '10', '-o', '%d.png'], { cwd, input: TWO });
    expect([status, stderr]).toEqual([1, 'platen: cannot write 2.png: no space left on device\n']);
    expect(readdirSync(cwd).sort()).toEqual(['1.png', '2.png']);
  });

  it('a closed pipe ends the job with a message', async () => {
    const child = spawn('node', [PLATEN, 'render', '-o', '-', '--format', 'pnm']);
    child.stdin.end(TWO);
    child.stdout.destroy();
    const [message] = await once(child.stderr, 'data');
    expect([String(message).includes('cannot write to standard output'), (await once(child, 'exit'))[0]]).toEqual([
      true,
      1,
    ]);
  });

  it('Ctrl-C ends a job that is stuck inside one operator', async () => {
    const cwd = scratchFolder();
    const child = spawn('node', [PLATEN, 'render'], { cwd });
    child.stdin.end('%!\nshowpage 1 1 8 [1 0 0 1 0 0] { (stuck) = flush {} loop } image');
    await once(child.stdout, 'data');
    const presses = setInterval(() => child.kill('SIGINT'), 100);
    const [, signal] = await once(child, 'exit');
    clearInterval(presses);
    expect([signal, readdirSync(cwd)]).toEqual(['SIGINT', ['stdin.png']]);
  });

  it('Ctrl-C keeps the finished page and removes the half-written one', async () => {
    const cwd = scratchFolder();
    const child = spawn('node', [PLATEN, 'render', '--threads', '1', '-o', '%d.png'], { cwd });
    child.stdin.end('%!\nshowpage 20000 { 0 0 612 792 rectfill } repeat showpage');
    while (!(existsSync(join(cwd, '1.png')) && readdirSync(cwd).length === 2)) await setTimeout(5);
    child.kill('SIGINT');
    expect([(await once(child, 'exit'))[0], readdirSync(cwd)]).toEqual([130, ['1.png']]);
  });
});

it('lists the devices', () => expect(platen(['devices']).stdout).toMatch(/^label-203 +203 +mono +4x6in/m));
