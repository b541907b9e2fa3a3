import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testBudget } from '../support/budget.js';
import { assertions, outcome, run } from './machine.js';

/** Procedures are decoded only once they have run a few times. */
const WARM = '/warm {40 {dup mark exch stopped cleartomark} repeat pop} def';

test('a decoded procedure does what its tokens do one by one, errors included', () => {
  const phrases =
    `0|1|2|-1|3|7|2147483647|-2147483648|1.5|true|false|(a)|/i|/v|i|v|r|p|s|nothing|pop|exch|dup|add|sub|mul|idiv|mod|eq
    |ne|lt|le|gt|ge|and|or|xor|get|put|def|index|roll|copy|2 copy|3 copy|1 index|3 1 roll|3 -1 roll|4 2 roll|v i get|v i 2 put|s 0 i put
    |1 add|2 sub|2 eq|3 eq {1} if|exch|exch|dup|pop|i|/i exch def|/r exch def|/p exch def|/i {2} def|{1} if|{} if|1 eq {i} {2 add} ifelse|[|]
    |{dup 1 eq {exch} if} if|v 0|2 {i add} repeat|v readonly`.split('|');
  const setUp =
    'clear /i 1 def /v [4 5 6] def /s 2 string def /r 2.0 def /p {1 exch} def i v r s pop pop pop pop 5 1 2 3';
  const program = fc.array(fc.constantFrom(...phrases), { maxLength: 7, size: 'max' }).map((words) => words.join(' '));
  const same = (text) => {
    const decoded = `/t {${text}} bind def 24 {${setUp} {t} stopped} repeat ${setUp} t i v s`;
    // Binding shows in the procedures that are left on the stack.
    expect(outcome(decoded).replace(/--(\S+?)--/g, '$1')).toBe(outcome(`${setUp} ${text} i v s`));
  };
  fc.assert(fc.property(program, same), { seed: 1, numRuns: Number(process.env.DECODER_TRIALS ?? 600) });
});

describe('decoded procedures that change', () =>
  assertions(
    String.raw`
    /p {1 2 add} bind def {p} warm p /p load 1 5 put p => 3 6
    /b {1} def /p {true //b if} bind def {p} warm p /b load 0 2 put p => 1 2
    /p {true {1} if} bind def {p} warm p /p load 1 {2} put p => 1 2
    /b {1} def /p {b} def {p} warm /b load 0 2 put p /b {3} def p /b 4 def p => 2 3 4
    /p {1 2 3} def {p} warm /p load 1 1 getinterval exec p => 2 1 2 3
    /p {0 /p load 0 2 copy get 1 add put} bind def 6 /p load repeat => 0 1 2 3 4 5
    /n 0 def /p {/n n 1 add def /p load 10 n put 0} bind def 6 /p load repeat => 1 2 3 4 5 6
    /p {1} def {p} warm save /p load 0 2 put p exch restore p => 2 1
    /a 1 def /p {a 1 add} bind def {p} warm /a {5} def p /a 1.5 def p => 6 2.5
    /a 1 def /p {/a exch def} bind def {1 p} warm save 2 p restore a => 1
    /p {/a exch def} bind def 1 dict begin {1 p} warm currentdict readonly pop 2 p => /a 2 !invalidaccess
    /v [1] def /p {v 0 3 -1 roll put} bind def {1 p} warm save 2 p restore v => [1]
    /p {1 add 2} bind def {1 p} warm errordict /typecheck {pop pop} put (a) p => (a) 2
    /fib {dup 2 ge {dup 1 sub fib exch 2 sub fib add} if} bind def 20 fib => 6765
  `,
    { prologue: WARM },
  ));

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
