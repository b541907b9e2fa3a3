/** Builds dist/: the command, the library and its types, the workers, the web pages' code and the assets. */
import { chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { writeAssets } from './build/assets.js';
import { buildCommand } from './build/command.js';
import { copyTypesForRequire, writeRequireShims } from './build/commonjs.js';
import { buildKernel } from './build/kernel.js';
import { noticesFor } from './build/notices.js';

/** The types take longer than all the rest, and only a package needs them. */
const withTypes = process.argv.includes('--types');

/** For profiles. Short names start sooner. */
const withNames = process.argv.includes('--names');

const MODULES = { index: 'src/index.ts', testing: 'src/testing/index.ts', worker: 'src/library/worker.ts' };
/** These share the others' chunks, but for those that import Node's modules. */
const WEB_MODULES = { web: 'src/library/web.ts', 'web-worker': 'src/library/web-worker.ts' };
const WEB_FILES = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => /web[\\/](tray|inspector)\.(ts|css|html)$/.test(file))
  .map((file) => `src/${file}`);

/** The command and the library share one copy of the assets. */
const sharedAssets: Plugin = {
  name: 'shared-assets',
  setup: (build) => build.onResolve({ filter: /^#assets$/ }, () => ({ path: '../assets/index.js', external: true })),
};

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist/lib',
  external: ['bonjour-service', 'pngjs', 'vitest'],
  plugins: [sharedAssets],
  // Folding syntax inlines constants across modules, which the hot loops rely on.
  minifySyntax: true,
  minifyWhitespace: true,
  minifyIdentifiers: !withNames,
  lineLimit: 500,
  legalComments: 'none',
  metafile: true,
} satisfies BuildOptions;

const asModules = { ...forNode, format: 'esm', splitting: true } satisfies BuildOptions;

async function bundle(): Promise<void> {
  mkdirSync('dist/lib', { recursive: true });
  const [commandInputs, ...results] = await Promise.all([
    buildCommand(forNode.external, withNames),
    build({ ...asModules, entryPoints: { ...MODULES, ...WEB_MODULES } }),
    build({
      ...forNode,
      entryPoints: { platen: 'src/cli/bin.ts' },
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
      external: ['./main.cjs'],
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
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync('dist/LICENSES.txt', noticesFor([...inputs, ...commandInputs]));
}

for (const folder of ['lib', 'web', 'fonts', 'profiles', ...(withTypes ? ['types', 'types-cjs'] : [])])
  rmSync(`dist/${folder}`, { recursive: true, force: true });
writeAssets(buildKernel());
await bundle();
writeRequireShims(Object.keys(MODULES));
if (withTypes) {
  (await import('./build/declarations.js')).writeDeclarations(Object.values(MODULES), 'dist/types');
  copyTypesForRequire('dist/types', 'dist/types-cjs');
}
