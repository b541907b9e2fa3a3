/**
 * Runs the bundled programs, a chunk at a time, from V8's code cache. That spares parsing and compiling, which would be
 * most of a small job's time, and Node 20 offers it for scripts but not for modules. The build makes the cache. It
 * suits one version of Node on one kind of machine, and any other does without.
 */
import { join } from 'node:path';
import { Script } from 'node:vm';
import { Pack } from './pack.js';

export const CHUNKS_FILE = 'chunks.pack';
export const CACHE_FILE = `chunks.${process.version}-${process.platform}-${process.arch}.cache`;

/** A chunk is one function expression, in ASCII, that returns its exports. */
type Chunk = (load: (name: string) => unknown, filename: string) => unknown;

function openCache(file: string): Pack | undefined {
  try {
    return new Pack(file);
  } catch {
    return undefined;
  }
}

export class Launcher {
  readonly scripts = new Map<string, Script>();
  private readonly exports = new Map<string, unknown>();
  private readonly file: string;
  private readonly sources: Pack;
  private readonly caches: Pack | undefined;

  constructor(
    folder: string,
    private readonly require: (name: string) => unknown,
  ) {
    this.sources = new Pack((this.file = join(folder, CHUNKS_FILE)));
    this.caches = openCache(join(folder, CACHE_FILE));
  }

  /** The exports of a chunk, or else of one of Node's modules or of a package. */
  readonly load = (name: string): unknown => {
    if (!this.exports.has(name)) {
      const source = this.sources.read(name)?.toString('latin1');
      this.exports.set(name, source === undefined ? this.require(name) : this.run(name, source));
    }
    return this.exports.get(name);
  };

  private run(name: string, source: string): unknown {
    const script = new Script(source, { filename: `${this.file}/${name}`, cachedData: this.caches?.read(name) });
    this.scripts.set(name, script);
    return (script.runInThisContext() as Chunk)(this.load, this.file);
  }
}
