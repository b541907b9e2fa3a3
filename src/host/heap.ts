import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Bytes in this thread's objects and buffers, garbage included. */
export function heapBytes(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

let collect: (() => void) | undefined;

/** Slow, and needed only to tell a job that is over its limit from one that has made much garbage. */
export function collectGarbage(): void {
  if (!collect) {
    // Loaded here because it costs milliseconds at start-up.
    const v8 = createRequire(import.meta.url)('node:v8') as typeof V8;
    v8.setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  // Buffers are freed in the background after one collection, and the next waits for that.
  collect();
  collect();
}
