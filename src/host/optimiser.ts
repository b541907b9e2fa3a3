import { setFlagsFromString } from 'node:v8';

/** Bytes of bytecode that a function runs between V8's looks at how hot it is. */
const BUDGETS = { usual: 67_584, patient: 1_000_000 };
const PATIENCE_MS = 200;

/** For Node 20 alone, since the flag differs from one V8 to the next. */
export function setOptimiser(manner: keyof typeof BUDGETS): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(`--interrupt-budget=${BUDGETS[manner]}`);
}

/**
 * Keeps V8 from optimising all but the hottest functions for a moment. A small job is over before that work could pay,
 * and the compiler's threads slow it by a fifth. This is only for a process of our own.
 */
export function postponeOptimising(): void {
  setOptimiser('patient');
  setTimeout(setOptimiser, PATIENCE_MS, 'usual').unref();
}
