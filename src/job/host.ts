/** All that a job needs of the program that it runs in. `src/host` has Node's and a browser's. */
import type { Device } from '../engine/device.js';
import type { FontFiles } from '../fonts/resident.js';
import type { RowKernel } from '../spool/row-kernel.js';
import type { Gauges } from './governor.js';
import type { PrinterOptions } from './options.js';
import type { RenderPool } from './render-pool.js';

/** The data that comes with Platen, such as fonts, by name. */
export interface Assets {
  /** Nothing if there is none of that name. Throws `AssetPending` if it must be loaded first. */
  read(name: string): Uint8Array | undefined;
  /** Loads one, or with a name that ends in `/`, all in that folder. */
  load(name: string): Promise<void>;
}

export interface Host extends Gauges {
  readonly assets: Assets;
  /** Settles after signals, timers and other jobs have had a turn. */
  nextTurn(): Promise<void>;
  fontFiles(options: Pick<PrinterOptions, 'fonts' | 'fontPath'>): FontFiles;
  /** A built-in model by name, or a device file by path. Throws a `UsageError`. */
  device(name: string): Device;
  /** The ICC profile at a path that the user gave, or else the bundled one. */
  cmykProfile(path?: string): Uint8Array;
  /** This thread's. A strip is compressed from start to end without a pause, so jobs can share it. */
  rowKernel(): RowKernel;
  crc32(bytes: Uint8Array, before?: number): number;
  /** Joins bytes into what callers expect here: a Buffer in Node. */
  join(parts: readonly Uint8Array[]): Uint8Array;
  /** How many threads can run at once. */
  cores(): number;
  /** Absent, or gives nothing, where there are no threads with shared memory. */
  startPool?(size: number): Promise<RenderPool | undefined>;
}
