/** Runs the command on the arguments given, and saves all that V8 compiled on the way as the programs' code cache. */
import { resolve } from 'node:path';
import { CACHE_FILE, Launcher } from '../../src/host/launcher.js';
import { writePack } from '../../src/host/pack.js';
import { tuneV8 } from '../../src/host/v8-tuning.js';

const launcher = new Launcher(resolve('dist/lib'), require);
launcher.load('./cli.js');
process.on('exit', () => {
  // A cache suits only the flags that it was saved under, and it is loaded before the command sets any.
  tuneV8('usual');
  const caches = [...launcher.scripts].map(([name, script]) => [name, script.createCachedData()] as const);
  writePack(resolve('dist/lib', CACHE_FILE), new Map(caches));
});
