import { expect, test } from 'vitest';
import { outcome } from './machine.js';

test.each([
  ['lists as many entries as its length', 'systemdict length 0 systemdict { pop pop 1 add } forall eq', 'true'],
  ['keeps its length as operators are used', 'systemdict length /sethsbcolor load pop systemdict length eq', 'true'],
  ['keeps its length when the VM changes', 'systemdict length true setglobal systemdict length eq', 'true'],
  ['lists operators that were never used', 'systemdict { pop dup /arcto ne { pop } if } forall', '/arcto'],
  ['can be copied', 'systemdict 9 dict copy dup /ustroke known exch /userdict known', 'true true'],
  ['finds an operator by a string', 'systemdict (uappend) get', '--uappend--'],
  ['has no entry for what JavaScript gives every object', 'systemdict /constructor known', 'false'],
  ['keeps an operator that was first used within a save', 'save /sqrt load pop restore 4 sqrt', '2.0'],
  ['cannot be written', 'systemdict /arcn 1 put', '-dict- /arcn 1 !invalidaccess'],
])('systemdict %s', (_, program, stack) => expect(outcome(program)).toBe(stack));
