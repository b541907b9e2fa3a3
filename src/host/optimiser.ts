import { setFlagsFromString } from 'node:v8';

/** Bytes of bytecode that a function runs between V8's looks at how hot it is. */
const BUDGETS = { usual: 67_584, patient: 1_000_000 };

/**
 * A patient optimiser takes only the hottest functions. Otherwise hundreds queue for it in a job's first moments, ahead
 * of those that matter and on the cores that the job needs. This is for a process of our own, and for Node 20, since
 * the flag differs from one V8 to the next.
 */
export function setOptimiser(manner: keyof typeof BUDGETS): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(`--interrupt-budget=${BUDGETS[manner]}`);
}
