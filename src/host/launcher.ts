/**
 * Starts a bundled program from V8's code cache, which spares parsing and compiling it: most of a small job's time.
 * The build makes the cache. It suits one version of Node on one kind of machine, and any other does without.
 */
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';

export const cacheFileOf = (bundle: string): string =>
  `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;

/** The bundle is one function expression, in ASCII. */
export function launch(bundle: string, require: NodeJS.Require): Script {
  const cache = cacheFileOf(bundle);
  const script = new Script(readFileSync(bundle, 'latin1'), {
    filename: bundle,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  (script.runInThisContext() as (require: NodeJS.Require, filename: string) => void)(require, bundle);
  return script;
}
