/** Builds dist/: the command, the library and its types, the workers, the web pages' code and the bundled fonts. */
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { buildKernel } from './build/kernel.js';
import { noticesFor } from './build/notices.js';
import { bundleFonts } from './bundle-fonts.js';

/** The types take longer than all the rest, and only a package needs them. */
const withTypes = process.argv.includes('--types');

const MODULES = { index: 'src/index.ts', testing: 'src/testing/index.ts' };
const PROGRAMS = {
  cli: 'src/cli/main.ts',
  'render-worker': 'src/job/threads/render-worker.ts',
};
const WEB_FILES = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => /web[\\/](tray|inspector)\.(ts|css|html)$/.test(file))
  .map((file) => `src/${file}`);

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist/lib',
  external: ['pngjs', 'vitest'],
  // Folding syntax inlines constants across modules, which the hot loops rely on. Names are kept, for profiles.
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 500,
  legalComments: 'none',
  metafile: true,
} satisfies BuildOptions;

/** Programs are CommonJS, which Node starts sooner than a module, and which has a code cache. */
const asProgram = {
  ...forNode,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  supported: { 'dynamic-import': false },
} satisfies BuildOptions;

async function bundle(): Promise<void> {
  const results = await Promise.all([
    build({ ...forNode, entryPoints: MODULES, format: 'esm', splitting: true }),
    build({ ...asProgram, entryPoints: { platen: 'src/cli/bin.ts' } }),
    build({
      ...asProgram,
      entryPoints: PROGRAMS,
      define: { 'import.meta.url': 'moduleUrl' },
      banner: { js: `'use strict';const moduleUrl=require('node:url').pathToFileURL(__filename).href;` },
    }),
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
  chmodSync('dist/lib/platen.cjs', 0o755);
  writeFileSync('dist/LICENSES.txt', noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
}

/** The sample programs use all the languages, and so warm up what real jobs run. */
async function cacheCode(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'platen-'));
  const warmUp = join(scratch, 'warm-up.cjs');
  const samples = readdirSync('programs').filter((file) => /\.(e?ps|pcl|hpgl|plt)$/.test(file));
  try {
    await build({ entryPoints: ['tools/build/warm-up.ts'], outfile: warmUp, bundle: true, platform: 'node' });
    const args = ['render', ...samples.map((file) => `programs/${file}`), '--dpi', '72', '-o', join(scratch, '%d.png')];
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
