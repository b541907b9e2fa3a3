/**
 * V8 compiles the interpreter's loop for the paths that it has seen run, and throws the code away when another is first
 * taken. The loop is large, so a long job would wait for it to be compiled five times or more. Taking every path once
 * beforehand, on a machine of its own, makes that once.
 */
import type { Budget } from '../graphics/budget.js';
import type { Machine } from './machine.js';
import { Printer } from './printer.js';
import { createMachine } from './systemdict.js';

const EVERY_PATH = `
  /v [1 2] def /s (ab) def /i 1 def /short {i} def /long {1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 clear} def
  /tail {long} def /operator /pop load def
  10 {
    7 i add 2 sub 3 mul 2 idiv 5 mod 3 and 4 or 1 xor dup 1 eq exch dup 1 ne exch dup 1 lt exch dup 1 le exch
    dup 1 gt exch 1 ge and or or and and {1} {2} ifelse i 1 eq {1} if i 2 eq {1} if true {1} if false {1} if
    1 dup 2 copy 3 copy 3 1 roll 4 -1 roll count exch count pop count 2 index count dup count 3 1 roll count 3 -1 roll
    1 2 count add add count 1 add v i get v 0 3 put s 0 65 put s 0 get s (ab) eq /a /b eq 1.5 1 add true false or true true and
    /i exch def /i 1 def /j 1 def j currentdict /j undef i short operator long tail
    0 1 2 {pop} for 2 -1 0 {pop} for v {pop} forall {exit} loop [1] [2] 3 {} repeat
  } bind repeat
  9 {99 {} repeat 0 1 9 {} for clear} bind repeat
`;

const UNLIMITED = {
  stackDepth: Infinity,
  nesting: Infinity,
  pathSegments: Infinity,
  imagePixels: Infinity,
  decodedBytes: Infinity,
};
const FREE: Budget = { limits: UNLIMITED, spend: () => {}, reserve: () => {}, check: () => {} };

/** Objects executed. A shorter job is over before the loop is compiled at all. */
const LONG_JOB = 60000;

let warm = false;

export function warmUpFor(job: Machine): void {
  if (warm || job.executed < LONG_JOB) return;
  warm = true;
  const { sheet } = job.state(Printer).device;
  const m = createMachine({ ...job.context, budget: FREE, loadSheet: () => sheet });
  m.call(m.vm.string(EVERY_PATH).withAttributes(true));
}
