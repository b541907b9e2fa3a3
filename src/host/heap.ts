import type * as V8 from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Bytes in this thread's objects and buffers, garbage included. */
export function heapBytes(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Loading node:v8 costs milliseconds, so it waits until it is needed. Node before 20.16 has no way to do that. */
let preloaded: typeof V8 | undefined;
if (!process.getBuiltinModule) void import('node:v8').then((v8) => (preloaded = v8));

let collect: (() => void) | undefined;

/** Slow, and needed only to tell a job that is over its limit from one that has made much garbage. */
export function collectGarbage(): void {
  if (!collect) {
    const v8 = preloaded ?? process.getBuiltinModule?.('node:v8');
    if (!v8) return;
    v8.setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  // Buffers are freed in the background after one collection, and the next waits for that.
  collect();
  collect();
}
