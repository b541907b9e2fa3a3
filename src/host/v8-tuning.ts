import { setFlagsFromString } from 'node:v8';

const FLAGS = {
  usual: '--interrupt-budget=67584 --semi-space-growth-factor=2 --parallel-scavenge',
  frugal: '--interrupt-budget=1000000 --semi-space-growth-factor=1 --no-parallel-scavenge',
};
const SMALL_JOB_MS = 200;

/** For Node 20 alone, since the flags differ from one V8 to the next. */
export function tuneV8(manner: keyof typeof FLAGS): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(FLAGS[manner]);
}

/**
 * For a moment, keeps V8 from optimising all but the hottest functions, and from growing its heap and waking threads to
 * collect it. A small job is over before any of that could pay. This is only for a process of our own.
 */
export function expectSmallJob(): void {
  tuneV8('frugal');
  setTimeout(tuneV8, SMALL_JOB_MS, 'usual').unref();
}
