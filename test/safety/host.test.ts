import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { type1Font } from '../support/font-builders.js';
import { platen, scratchFolder } from '../support/print.js';

const CONTENT = '(private) print\n';

/** Runs a job in a folder that holds a file and a font, and checks that it leaves them as they were. */
function outputOf(jobFor) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'note'), CONTENT);
  writeFileSync(join(folder, 'Own.pfa'), type1Font('Own', { A: '0 500 hsbw endchar' }));
  const { stdout } = platen(['render', '-', '--fonts', 'bundled'], { cwd: folder, input: jobFor(folder) });
  expect(readdirSync(folder).sort()).toEqual(['Own.pfa', 'note']);
  expect(readFileSync(join(folder, 'note'), 'latin1')).toBe(CONTENT);
  return stdout;
}

const errorsOf = (attempts) => `%!\n[${attempts.map((each) => `{${each}}`).join(' ')}]
  {stopped {$error /errorname get =} {(done) =} ifelse clear} forall`;
const words = (text) => text.trim().split('\n');
const uses = (name) => ['(r) file', 'run', 'deletefile', '(other) renamefile'].map((use) => `(${name}) ${use}`);

it('an absolute path, a way out of the folder and a pipe get invalidfileaccess', () => {
  const names = (folder) => [join(folder, 'note'), 'a/../note', '%pipe%cat note', '%os%note'];
  const attempts = (folder) => names(folder).flatMap((name) => [...uses(name), `(${name}) (w) file`]);
  expect(words(outputOf((folder) => errorsOf(attempts(folder))))).toEqual(new Array(20).fill('invalidfileaccess'));
});

it("a relative name means a file of the job's own store", () => {
  const output = outputOf(() =>
    errorsOf([...uses('note'), '(*) {=} 99 string filenameforall', '(note) (w) file (x) writestring']),
  );
  expect(words(output)).toEqual([...new Array(4).fill('undefinedfilename'), 'done', 'done']);
});

it('a font name is not a path', () => {
  const names = (folder) => `(Own) (Own.pfa) (./Own.pfa) (${folder}/Own) (${folder}/Own.pfa)`;
  const output = outputOf((folder) => `%!\n[${names(folder)}] {findfont /CharStrings get /B known =} forall`);
  expect(words(output)).toEqual(new Array(5).fill('true'));
});

it("PJL's file commands reach nothing", () => {
  const commands = [
    'FSUPLOAD NAME="note" OFFSET=0 SIZE=99',
    'FSDIRLIST NAME="." ENTRY=1 COUNT=9',
    'FSDELETE NAME="note"',
    'FSMKDIR NAME="new"',
    'FSDOWNLOAD FORMAT:BINARY SIZE=0 NAME="note"',
  ];
  expect(outputOf(() => `\x1b%-12345X${commands.map((line) => `@PJL ${line}\n`).join('')}`)).not.toMatch(/private|Own/);
});
