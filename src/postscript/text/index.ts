/** Fonts and text. */
import type { PsDict } from '../dictionary.js';
import type { Machine } from '../machine.js';
import type { OperatorTable } from '../objects.js';

/** The graphics state's font. It is shared between saved states, so it must not change. */
export type FontState = PsDict | undefined;

export const INITIAL_FONT: FontState = undefined;

export const textOperators: OperatorTable = {};

/** Runs once for each machine, before the job, while systemdict can still be written. */
export function setUpText(_m: Machine): void {}
