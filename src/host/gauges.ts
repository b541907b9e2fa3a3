import type { Gauges } from '../job/governor.js';
import { v8, vm } from './node-modules.js';

/** V8's statistics are much quicker to read than the process's, but a short job is over before that repays their loading. */
const WORTH_V8_LOOKS = 40;
let looks = 0;

function heapBytes(): number {
  if (++looks < WORTH_V8_LOOKS) {
    try {
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    } catch {
      // It reads /proc, which may be missing, and needs a free descriptor.
    }
  }
  const { used_heap_size: objects, external_memory: buffers } = v8().getHeapStatistics();
  return objects + buffers;
}

let collect: (() => void) | undefined;

/** Slow, and needed only to tell a job that is over its limit from one that has made much garbage. */
function collectGarbage(): void {
  if (!collect) {
    v8().setFlagsFromString('--expose-gc');
    collect = vm().runInNewContext('gc') as () => void;
  }
  // Buffers are freed in the background after one collection, and the next waits for that.
  collect();
  collect();
}

/** The clock is not `performance`, since loading that takes a few milliseconds. */
export const GAUGES: Gauges = { now: () => 1000 * process.uptime(), heapBytes, collectGarbage };
