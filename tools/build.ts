/** Builds dist/: the command, the library and its types, the workers, the web pages' code and the bundled fonts. */
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { buildKernel } from './build/kernel.js';
import { noticesFor } from './build/notices.js';
import { quickStart } from './build/start-up.js';
import { bundleFonts } from './bundle-fonts.js';

/** The types take longer than all the rest, and only a package needs them. */
const withTypes = process.argv.includes('--types');

/** For profiles. Short names start sooner. */
const withNames = process.argv.includes('--names');

const MODULES = { index: 'src/index.ts', testing: 'src/testing/index.ts' };
const WEB_FILES = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => /web[\\/](tray|inspector)\.(ts|css|html)$/.test(file))
  .map((file) => `src/${file}`);

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist/lib',
  external: ['pngjs', 'vitest'],
  // Folding syntax inlines constants across modules, which the hot loops rely on.
  minifySyntax: true,
  minifyWhitespace: true,
  minifyIdentifiers: !withNames,
  lineLimit: 500,
  legalComments: 'none',
  metafile: true,
  plugins: [quickStart],
} satisfies BuildOptions;

/** Programs are CommonJS, which Node starts sooner than a module, and which has a code cache. */
const asProgram = {
  ...forNode,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
} satisfies BuildOptions;

const PROLOGUE = `'use strict';const moduleUrl=require('node:url').pathToFileURL(__filename).href;`;
const COMMAND = 'dist/lib/cli.cjs';

/** esbuild leaves other characters as they are in regular expressions. */
const inAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);

async function bundle(): Promise<void> {
  const results = await Promise.all([
    build({ ...forNode, entryPoints: MODULES, format: 'esm', splitting: true }),
    build({ ...asProgram, entryPoints: { platen: 'src/cli/bin.ts' } }),
    build({ ...asProgram, entryPoints: { cli: 'src/cli/main.ts' } }),
    build({ ...asProgram, entryPoints: ['src/job/threads/render-worker.ts'], banner: { js: PROLOGUE } }),
    build({
      entryPoints: WEB_FILES,
      outdir: 'dist/web',
      entryNames: '[name]',
      bundle: true,
      minify: true,
      metafile: true,
      loader: { '.html': 'copy' },
    }),
  ]);
  writeFileSync(COMMAND, `(function(require,__filename){${PROLOGUE}${inAscii(readFileSync(COMMAND, 'utf8'))}})`);
  chmodSync('dist/lib/platen.cjs', 0o755);
  writeFileSync('dist/LICENSES.txt', noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
}

/** All that is cached is loaded at every start, so only what nearly every PostScript job runs is warmed up. */
async function cacheCode(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'platen-'));
  const warmUp = join(scratch, 'warm-up.cjs');
  try {
    await build({ entryPoints: ['tools/build/warm-up.ts'], outfile: warmUp, bundle: true, platform: 'node' });
    const args = ['render', 'programs/figure.eps', 'programs/koch.ps', '--dpi', '72', '-o', join(scratch, '%d.png')];
    spawnSync(process.execPath, [warmUp, ...args], { stdio: 'ignore' });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

for (const folder of ['lib', 'web', ...(withTypes ? ['types'] : [])])
  rmSync(`dist/${folder}`, { recursive: true, force: true });
bundleFonts('dist/fonts');
await bundle();
buildKernel('dist/lib/rows.wasm');
await cacheCode();
if (withTypes) (await import('./build/declarations.js')).writeDeclarations(Object.values(MODULES), 'dist/types');
