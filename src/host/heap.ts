import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Bytes in this thread's objects and buffers, garbage included. */
export function heapBytes(): number {
  const { used_heap_size: objects, external_memory: buffers } = getHeapStatistics();
  return objects + buffers;
}

let collect: (() => void) | undefined;

/** Slow, and needed only to tell a job that is over its limit from one that has made much garbage. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  // Buffers are freed in the background after one collection, and the next waits for that.
  collect();
  collect();
}
