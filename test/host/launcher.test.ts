import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { CACHE_FILE, CHUNKS_FILE, Launcher } from '../../src/host/launcher.js';
import { Pack, writePack } from '../../src/host/pack.js';
import { asChunk } from '../../tools/build/chunks.js';
import { PLATEN } from '../support/print.js';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'platen-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const packed = (parts, convert = (text) => text) =>
  new Map(Object.entries(parts).map(([name, text]) => [name, Buffer.from(convert(text))]));

function launcherOf(modules) {
  writePack(join(folder, CHUNKS_FILE), packed(modules, asChunk));
  return new Launcher(folder, createRequire(import.meta.url));
}

test('a pack gives back each of its parts, and nothing for another name', () => {
  const parts = { small: 'a', empty: '', large: 'b'.repeat(3e6) };
  writePack(join(folder, 'pack'), packed(parts));
  const pack = new Pack(join(folder, 'pack'));
  for (const name of ['large', 'small', 'empty']) expect(pack.read(name).toString()).toBe(parts[name]);
  expect(pack.read('other')).toBeUndefined();
  expect(pack.read('constructor')).toBeUndefined();
});

test('a pack that is cut short says so', () => {
  const file = join(folder, 'pack');
  writePack(file, packed({ part: 'abc' }));
  truncateSync(file, readFileSync(file).length - 1);
  expect(() => new Pack(file).read('part')).toThrow(/cut short/);
});

test('chunks import each other and Node, run once, and load lazily', async () => {
  const launcher = launcherOf({
    './count.js': 'var n=0,next=()=>++n;export{next as a};',
    './later.js': 'import{a}from"./count.js";var second=a();export{second};',
    './main.js': `import{a as next}from"./count.js";import path,{sep}from"node:path";import*as os from"node:os";
      var first=next(),later=()=>import("./later.js"),node=[path.sep===sep,os.EOL.length>0],accent=/é/.test("\\xe9");
      export{first,later,node,accent};`,
  });
  const main = launcher.load('./main.js');
  expect(main).toMatchObject({ first: 1, node: [true, true], accent: true });
  expect([...launcher.scripts.keys()]).toEqual(['./main.js', './count.js']);
  expect(await main.later()).toEqual({ second: 2 });
});

test.each([
  ['is not V8’s', (file) => writePack(file, packed({ './main.js': 'no code cache' }))],
  ['is empty', (file) => writeFileSync(file, '')],
])('a chunk runs from its source if the cache %s', (_, spoil) => {
  spoil(join(folder, CACHE_FILE));
  expect(launcherOf({ './main.js': 'var a=7;export{a};' }).load('./main.js')).toEqual({ a: 7 });
});

test.each(['figure.eps', 'invoice.pcl', 'gear.hpgl'])('V8 accepts the cache of every chunk that %s needs', (job) => {
  const spy = join(folder, 'spy.cjs');
  writeFileSync(
    spy,
    `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(...all) { super(...all); require('node:fs').writeSync(1, this.cachedDataRejected + '\\n'); }
    };`,
  );
  const args = ['-r', spy, PLATEN, 'render', `programs/${job}`, '--dpi', '30', '-o', join(folder, '%d.png')];
  const rejected = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }).trim().split('\n');
  expect(new Set(rejected)).toEqual(new Set(['false']));
  expect(readdirSync(folder)).toContain('1.png');
});
