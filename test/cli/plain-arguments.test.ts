import { Command } from 'commander';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { JOB_FLAGS, OUTPUT_FLAGS, PRINTER_FLAGS } from '../../src/cli/flags.js';
import { plainArguments } from '../../src/cli/plain-arguments.js';
import { addRenderCommand } from '../../src/cli/render-command.js';

/** What commander makes of the same arguments. It throws if it would print help or an error. */
function byCommander(args) {
  let read;
  const program = new Command().exitOverride().configureOutput({ writeOut() {}, writeErr() {} });
  addRenderCommand(program);
  program.commands[0].action((files, flags) => void (read = [files, flags]));
  program.parse(['render', ...args], { from: 'user' });
  return read;
}

const USAGES = [OUTPUT_FLAGS, JOB_FLAGS, ...Object.values(PRINTER_FLAGS)].flat().map(([usage]) => usage);
const NAMES = USAGES.flatMap((usage) => usage.match(/(?<!\S)-[\w-]+/g));

it.each(USAGES)('reads %s without commander', (usage) => {
  const value = usage.includes('<folder>') ? ['.'] : usage.includes('<') ? ['90'] : [];
  const args = ['a.eps', /--\S+/.exec(usage)[0], ...value, 'b.eps'];
  expect(plainArguments(args)).toEqual(byCommander(args));
});

it.each([[['--help']], [['-h']], [['--dpi']], [['--dpi', 'x']], [['--dip', '3']], [['--fit=1']], [['--constructor']]])(
  'leaves %j to commander',
  (args) => expect(plainArguments(args)).toBeUndefined(),
);

it('reads whatever it takes just as commander does', () => {
  const name = fc.constantFrom(...NAMES);
  const value = fc.constantFrom('a.ps', '-', '--', '', '72', '-5', '204x196', '.', 'auto', 'a=b', '=', 'help', '-x');
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(name, value) },
    fc.tuple(value),
    fc.tuple(name),
    fc.tuple(name, fc.constantFrom('=', ''), value).map((parts) => [parts.join('')]),
    fc.tuple(fc.constantFrom('-o', '-o='), value).map((parts) => [parts.join('')]),
  );
  let taken = 0;
  const agrees = (pieces) => {
    const plain = plainArguments(pieces.flat());
    if (plain && ++taken) expect(plain).toEqual(byCommander(pieces.flat()));
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 4 }), agrees), { seed: 1, numRuns: 2000 });
  expect(taken).toBeGreaterThan(400);
});
