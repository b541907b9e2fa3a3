import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/host/package-root.js';
import { scratchFolder } from '../support/print.js';

const GUIDE = readFileSync(packagePath('docs', 'testing.md'), 'utf8');
const blocks = (language) =>
  [...GUIDE.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, text]) => text);

/** An empty project with the built package in it. */
function project(...packages) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packagePath(), join(cwd, 'node_modules', 'platen'));
  for (const name of packages)
    symlinkSync(realpathSync(packagePath('node_modules', name)), join(cwd, 'node_modules', name));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  const node = (args, env = {}) =>
    spawnSync('node', args, { cwd, encoding: 'utf8', env: { PATH: process.env.PATH, NO_COLOR: '1', ...env } });
  return { cwd, node };
}

it("the guide's band test fails as it says, and passes once mended", () => {
  const { cwd, node } = project('vitest');
  const vitest = (env = {}, ...flags) => node(['node_modules/vitest/vitest.mjs', 'run', ...flags], env);
  const files = Object.fromEntries(blocks('ts').map((text) => [/^\/\/ (\S+\.ts)/.exec(text)?.[1], text]));
  const write = (name, text = files[name]) => writeFileSync(join(cwd, name), text);
  write('draft.ts');
  write('draft.test.ts');
  const failing = vitest();
  expect(failing.status).toBe(1);
  expect(failing.stderr).toContain(blocks('text')[0]);
  expect(existsSync(join(cwd, /picture: (\S+)/.exec(failing.stderr)[1]))).toBe(true);

  const [wrong, right] = blocks('diff')[0]
    .split('\n')
    .map((line) => line.slice(1).trim());
  write('draft.ts', files['draft.ts'].replace(wrong, right));
  write('label.test.ts');
  write('link.test.ts');
  const underCi = vitest({ CI: '1' });
  expect(underCi.stdout).toContain('1 failed | 2 passed');
  expect(underCi.stderr).toContain('there is no golden page golden/label.png');
  expect(vitest({ CI: '1' }, '-u').status).toBe(0);
  expect(existsSync(join(cwd, 'golden', 'label.png'))).toBe(true);
});

it('platen/testing loads no part of vitest', () => {
  const { node } = project();
  const script = "console.log(typeof (await import('platen/testing')).BandSink)";
  expect(node(['--input-type=module', '-e', script]).stdout).toBe('function\n');
  expect(readFileSync(packagePath('dist', 'lib', 'testing.js'), 'utf8')).not.toMatch(/(from|import)\W+vitest/);
});
