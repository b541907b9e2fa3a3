/** What the sizes of a batch's files say about how to run it. */
import { statSync } from 'node:fs';
import type { Limits } from '../job/limits.js';
import type { LaneOrder } from './batch-lane.js';

/** Below this, a job's size says little about its time. */
const LARGE_JOB_BYTES = 500_000;
const FEW_JOBS_TO_A_THREAD = 4;
/** In megabytes. One job's compressed strips arrive while the next is measured, and must be little beside its limit. */
const LEAST_MEMORY_LIMIT = 256;
/** Any job takes about as long as this many more bytes would. */
const JOB_COST_BYTES = 200_000;
/** A lane's thread spends a second or two on compiling what the others have compiled too, so it needs this much to win. */
const WORTH_LANE_MS = 3000;
/** The first jobs are slow for being the first. */
const WARM_MS = 1000;

/** A file that cannot be looked at fails at once, when its turn comes. */
export function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

/**
 * The order in which jobs are begun. One that is much of a lane's share goes first, or it might run alone at the end.
 * The rest keep their order, so that their pages come out as the batch goes on.
 */
export function queueOf(sizes: readonly number[], lanes: number): number[] {
  const share = sizes.reduce((sum, size) => sum + size, 0) / lanes;
  const weight = (index: number): number => (sizes[index] > Math.max(LARGE_JOB_BYTES, share / 4) ? sizes[index] : 0);
  return [...sizes.keys()].sort((a, b) => weight(b) - weight(a));
}

/**
 * Whether one thread is to render for the calling thread's lane, in place of a lane of its own. Each then compiles only
 * its half of the code. With few jobs, each may be long, and is better begun at once.
 */
export const suitsRenderThread = ({ files, format, threads }: LaneOrder, { memoryLimit }: Limits): boolean =>
  format === 'png' && files.length > FEW_JOBS_TO_A_THREAD * threads && memoryLimit >= LEAST_MEMORY_LIMIT;

/**
 * Whether one more lane would pay. All that it can win is the time that the cores stand idle, which is `idleMs` so far.
 * `sizes` are in the queue's order, and `begun` have been claimed.
 */
export function isWorthLane(sizes: readonly number[], begun: number, elapsedMs: number, idleMs: number): boolean {
  const cost = (jobs: readonly number[]): number => jobs.reduce((sum, size) => sum + size + JOB_COST_BYTES, 0);
  if (elapsedMs < WARM_MS || begun >= sizes.length) return false;
  // Sizes can mislead, so a batch that has already idled for that long counts too.
  const toComeMs = (idleMs * cost(sizes.slice(begun))) / cost(sizes.slice(0, begun));
  return Math.max(idleMs, toComeMs) > WORTH_LANE_MS;
}
