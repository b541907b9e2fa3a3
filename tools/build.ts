/** Builds dist/: the command, the library, the workers and the bundled fonts. */
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { bundleFonts } from './bundle-fonts.js';

const LIB = 'dist/lib';

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: LIB,
  external: ['pngjs', 'vitest'],
  // Folding syntax inlines constants across modules, which the hot loops rely on.
  minifySyntax: true,
  plugins: existsSync('src/hpgl/index.ts') ? [] : [{ name: 'hpgl', setup: (b) => b.onResolve({ filter: /hpgl.index/ }, () => ({ external: true })) }],
  logLevel: 'warning',
};

/** Programs are CommonJS, which Node starts some 20 ms sooner than a module. */
const PROGRAMS = {
  platen: 'src/cli/main.ts',
  'render-worker': 'src/job/threads/render-worker.ts',
  'job-worker': 'src/server/job-worker.ts',
};
const MODULES = { index: 'src/index.ts', testing: 'src/testing/index.ts' };
const present = (entries: Record<string, string>) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));

/** What runs in a browser: src/server/web/tray.ts becomes dist/web/tray.js, and so do its .css and .html. */
const webFiles = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => /web[\\/](tray|inspector)\.(ts|css|html)$/.test(file))
  .map((file) => `src/${file}`);

rmSync(LIB, { recursive: true, force: true });
bundleFonts('dist/fonts');
await Promise.all([
  build({
    ...common,
    entryPoints: present(PROGRAMS),
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: `#!/usr/bin/env node\n'use strict';const moduleUrl = require('node:url').pathToFileURL(__filename).href;`,
    },
  }),
  build({ ...common, entryPoints: present(MODULES), format: 'esm', splitting: true }),
  build({
    entryPoints: webFiles,
    outdir: 'dist/web',
    entryNames: '[name]',
    bundle: true,
    minify: true,
    loader: { '.html': 'copy' },
  }),
]);
chmodSync(`${LIB}/platen.cjs`, 0o755);
