import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testBudget } from '../support/budget.js';
import { assertions, outcome, run } from './machine.js';

test('a bound procedure does what its tokens do one by one, errors included', () => {
  const phrases =
    `0|1|2|-1|3|7|2147483647|-2147483648|1.5|true|false|(a)|/i|/v|i|v|r|p|nothing|pop|exch|dup|add|sub|mul|idiv|mod|eq
    |ne|lt|le|gt|ge|and|or|xor|get|put|def|index|roll|copy|2 copy|3 1 roll|3 -1 roll|v i get|/i exch def|/r exch def|{1} if|{} if
    |{i} {2 add} ifelse|{dup 1 eq {exch} if} if|v 0|2 {i add} repeat|v readonly`.split('|');
  const setUp = '/i 1 def /v [4 5 6] def /r 2.0 def /p {1} def i v r p pop pop pop pop 1 2 true 3';
  const program = fc.array(fc.constantFrom(...phrases), { maxLength: 7 }).map((words) => words.join(' '));
  const same = (text) => {
    // Binding shows in the procedures that an error leaves on the stack.
    const bound = outcome(`${setUp} {${text}} bind exec i v`).replace(/--(\w+)--/g, '$1');
    expect(bound).toBe(outcome(`${setUp} ${text} i v`));
  };
  fc.assert(fc.property(program, same), { seed: 1, numRuns: 1500 });
});

describe('procedures that change', () =>
  assertions(String.raw`
    /p {1 2 add} bind def p /p load 1 5 put p => 3 6
    /b {1} def /p {true //b if} bind def p /b load 0 2 put p => 1 2
    /p {true {1} if} bind def p /p load 1 {2} put p => 1 2
    /p {1 2 3} def p /p load 1 1 getinterval exec p => 1 2 3 2 1 2 3
    /p {0 /p load 0 2 copy get 1 add put} bind def 3 /p load repeat => 0 1 2
    /p {1} def p save /p load 0 2 put p exch restore p => 1 2 1
    /a 1 def /p {a 1 add} bind def p /a {5} def p /a 1.5 def p => 2 6 2.5
    /a 1 def /p {/a exch def} bind def a save 2 p restore a => 1 1
    1 dict begin /a 1 def a currentdict readonly pop {/a exch def} bind exec => /a 1 !invalidaccess
    /v [1] def save {v 0 2 put} bind exec restore v => [1]
    errordict /typecheck {pop pop} put {(a) 1 add 2} bind exec => (a) 2
  `));

/** `call` runs a procedure from within an operator, as a tint transform or a glyph's procedure is run. */
const withCallout = (program) => outcome(program, { operators: { call: (m) => m.call(m.pop()) } });

test.each([
  ['{1 2} call 3', '1 2 3'],
  ['{{1 stop 2} call 3} stopped', '1 true'],
  ['{{{1 stop} call 2} call 3} stopped', '1 true'],
  ['{{1 stop} stopped 2} call 3', '1 true 2 3'],
  ['{{(a) 1 add} call} stopped', '(a) 1 true'],
  ['{{exit} loop 1} call', '1'],
  ['{{exit} call} loop', '!invalidexit'],
  ['{1 quit} call 2', '1'],
  ['{1 0 div} call', '1 0 !undefinedresult'],
])('across a callout: %s', (program, expected) => expect(withCallout(program)).toBe(expected));

test('callouts within callouts meet the nesting limit', () => {
  expect(withCallout('/f {{f} call 1} def {f} stopped')).toMatch(/!limit$/);
});

test.each([
  ['{1} loop', 'stackDepth'],
  ['/f {f 1} def f', 'stackDepth'],
  ['/p {true 0 if 1} bind def /p load 1 /p load put p', 'stackDepth'],
  ['{1 dict begin} loop', 'stackDepth'],
  ['{gsave} loop', 'stackDepth'],
  ['{save pop} loop', 'stackDepth'],
  ['{clipsave} loop', 'stackDepth'],
  ['1 {count copy} loop', 'stackDepth'],
  ['{} loop', 'time'],
  ['/f {f} def f', 'time'],
  ['/a /a cvx def a', 'time'],
  ['errordict /undefined {pop nothing} put nothing', 'time'],
  ['16000000 array', 'memory'],
  ['0 0 1 0 1e30 arc', 'pathSegments'],
])('%s cannot be caught at its limit', (program, limit) => {
  const budget = testBudget({ work: 3e5, stackDepth: 500, bytes: 1e6 });
  const { error } = run(`\n{${program}} stopped`, { budget });
  expect(error).toMatchObject({ limit, offset: program.length + 4 });
});
