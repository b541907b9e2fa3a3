/**
 * V8's defaults suit programs that run for minutes. In a job of a second or two, its compiler and its collector take
 * more from the job's own threads than they give back, not least by touching fresh memory. These settings are only for
 * a process of our own, and for Node 20 alone, since the flags differ from one V8 to the next. Add one with care:
 * some that look as harmless, such as --no-parallel-marking, make V8 crash now and then.
 */
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

const FLAGS = {
  /** V8's own. A code cache is accepted only under the flags that it was saved under. */
  usual: '--interrupt-budget=67584 --wasm-tiering-budget=1800000 --turbo-loop-peeling --semi-space-growth-factor=2',
  /** Optimises fewer functions, and more cheaply. */
  sparing:
    '--interrupt-budget=200000 --wasm-tiering-budget=1800000 --no-turbo-loop-peeling --semi-space-growth-factor=2',
  /** Optimises next to nothing. */
  frugal:
    '--interrupt-budget=1000000 --wasm-tiering-budget=30000000 --no-turbo-loop-peeling --semi-space-growth-factor=1',
  /** Keeps the young generation at its present size. */
  grown: '--semi-space-growth-factor=1',
  /** Wakes no threads to collect the young generation. Code caches do not mind this one. */
  serial: '--no-parallel-scavenge',
};

const SMALL_JOB_MS = 200;
/** A quarter of what V8 would grow it to. */
const YOUNG_BYTES = 8e6;
const MS_PER_LOOK = 10;
const KEPT_BLOCK_BYTES = 4 << 20;

export function tuneV8(manner: keyof typeof FLAGS): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(FLAGS[manner]);
}

/** Call once the job's code has been loaded. A small job is over before optimising it could pay. */
export function tuneForJob(isSmall: boolean): void {
  if (!isSmall) return tuneForLargeJob();
  tuneV8('frugal');
  setTimeout(tuneForLargeJob, SMALL_JOB_MS).unref();
}

function tuneForLargeJob(): void {
  tuneV8('sparing');
  // Once glibc has freed a block this large, it keeps smaller ones for reuse, and the compiler stops faulting them in.
  Buffer.allocUnsafeSlow(KEPT_BLOCK_BYTES);
  const watch = setInterval(() => {
    if (!getHeapSpaceStatistics().some((space) => space.space_name === 'new_space' && space.space_size >= YOUNG_BYTES))
      return;
    tuneV8('grown');
    clearInterval(watch);
  }, MS_PER_LOOK).unref();
}
