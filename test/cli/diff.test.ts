import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { platen, scratchFolder } from '../support/print.js';

it('platen diff exits 0 on the same, 1 on a difference and 2 on wrong usage', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.pbm'), 'P1 2 2 0 0 0 0');
  writeFileSync(join(cwd, 'b.pbm'), 'P1 2 2 0 0 0 1');
  const diff = (...args) => platen(['diff', ...args], { cwd });
  expect(diff('a.pbm', 'a.pbm')).toMatchObject({ status: 0, stdout: 'no difference in 1 page\n' });
  expect(diff('a.pbm', 'b.pbm', '--no-picture').status).toBe(1);
  expect(readdirSync(cwd)).toHaveLength(2);
  expect(diff('a.pbm', 'b.pbm', '--band-height', '1')).toMatchObject({
    status: 1,
    stdout: `page 1: 1 pixel differs, in 1 of 2 bands
  first band: 1 (rows 1 to 1)
  first pixel: x 1, y 1: white in a.pbm, black in b.pbm
  picture: diff.png
`,
  });
  expect(diff('a.pbm', 'missing.png')).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot read') });
  expect(diff('a.pbm').status).toBe(2);
  expect(diff('a.pbm', 'b.pbm', '--layout', '2x2').status).toBe(2);
});
