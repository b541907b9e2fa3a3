/** Runs the command on the arguments given, and saves all that V8 compiled on the way as the command's code cache. */
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cacheFileOf, launch } from '../../src/host/launcher.js';
import { tuneV8 } from '../../src/host/v8-tuning.js';

const bundle = resolve('dist/lib/cli.cjs');
const script = launch(bundle, require);
process.on('exit', () => {
  // A cache suits only the flags that it was saved under, and it is loaded before the command sets any.
  tuneV8('usual');
  writeFileSync(cacheFileOf(bundle), script.createCachedData());
});
