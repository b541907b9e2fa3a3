/**
 * The command, as CommonJS. Node loads that several times faster than ES modules, and `require` of one of its own
 * modules does not load all that the module's getters lead to, as `import` does. esbuild cannot split CommonJS.
 */
import { dirname, relative, resolve } from 'node:path';
import { build, type BuildOptions, type ChunkingContext } from 'rolldown';

const MAIN = 'src/cli/main.ts';
const POSTSCRIPT = 'src/languages/postscript/index.ts';

/**
 * Each file costs time to load. So all that the command starts with is one file, and what PostScript shares with other
 * languages is another. The rest is split as it is imported.
 */
function chunkNamer(): (id: string, context: ChunkingContext) => string | null {
  const postScriptFolder = dirname(resolve(POSTSCRIPT));
  let first: Set<string> | undefined;
  let second: Set<string> | undefined;
  return (id, context) => {
    if ((first ??= importsOf(MAIN, context)).has(id)) return 'main';
    const isShared = !id.startsWith(postScriptFolder) && !id.includes('node_modules');
    return isShared && (second ??= importsOf(POSTSCRIPT, context)).has(id) ? 'languages' : null;
  };
}

/** The modules that load with `entry`. */
function importsOf(entry: string, context: ChunkingContext): Set<string> {
  const ids = new Set([resolve(entry)]);
  for (const id of ids) for (const imported of context.getModuleInfo(id)?.importedIds ?? []) ids.add(imported);
  return ids;
}

/** Returns the files that went in. */
export async function buildCommand(external: readonly string[], withNames: boolean): Promise<string[]> {
  const program = (name: string, entry: string, more?: BuildOptions['output']): BuildOptions => ({
    input: { [name]: entry },
    platform: 'node',
    external: [...external, '#assets'],
    transform: { target: 'node20' },
    // The hot loops rely on constants being inlined across modules.
    optimization: { inlineConst: { mode: 'all', pass: 3 } },
    // Chevrotain does not say so itself. PostScript and PDF need only its lexer.
    treeshake: { moduleSideEffects: [{ test: /node_modules.@?chevrotain/, sideEffects: false }] },
    preserveEntrySignatures: false,
    output: {
      dir: 'dist/lib',
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: 'cli-[name]-[hash].cjs',
      dynamicImportInCjs: false,
      externalLiveBindings: false,
      topLevelVar: true,
      strict: true,
      // Text that is all ASCII is read faster, and takes half the memory.
      charset: 'ascii',
      comments: withNames,
      minify: !withNames,
      ...more,
    },
  });
  const groups = [{ name: chunkNamer(), debugName: 'start' }];
  const results = await build([
    program('main', MAIN, { codeSplitting: { groups, includeDependenciesRecursively: false } }),
    program('render-worker', 'src/host/render-worker.ts'),
  ]);
  const files = results.flatMap(({ output }) => output);
  return files.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : [])).map((id) => relative('.', id));
}
