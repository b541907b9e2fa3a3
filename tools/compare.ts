/** Prints every PostScript job in a folder with the built Platen and with Ghostscript, and compares the pages. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { PNG } from 'pngjs';
import { packagePath } from '../src/host/package-root.js';
import { comparePages } from './compare-pages.js';

const PLATEN = packagePath('dist', 'lib', 'platen.cjs');
const TIMEOUT_MS = 120_000;

interface Options {
  readonly dpi: string;
  readonly pages: string;
  readonly out: string;
}

interface Printing {
  readonly pages: string[];
  readonly failure: string | undefined;
}

/** Runs a program that writes 1.png, 2.png and so on into its working folder. */
function printWith(program: string, args: string[], folder: string): Printing {
  mkdirSync(folder);
  const run = spawnSync(program, args, { cwd: folder, encoding: 'utf8', timeout: TIMEOUT_MS, maxBuffer: 1 << 28 });
  const pages = readdirSync(folder).map((_, i) => join(folder, `${i + 1}.png`));
  if (run.status === 0) return { pages, failure: undefined };
  const said = /^Error: .*/m.exec(run.stdout)?.[0] ?? run.stderr?.trim().split('\n').at(-1);
  return { pages, failure: said || `${run.error?.message ?? run.signal ?? run.status}` };
}

function ghostscript(job: string, { dpi, pages }: Options, folder: string): Printing {
  // Fast colour is the Reference's formulas, in place of ICC profiles.
  const flags = ['-q', '-dSAFER', '-dEPSCrop', '-dUseFastColor', '-sPAPERSIZE=letter', '-sDEVICE=png16m'];
  return printWith('gs', [...flags, `-r${dpi}`, `-dLastPage=${pages}`, '-o', '%d.png', '-f', job], folder);
}

function platen(job: string, { dpi, pages }: Options, folder: string, more: string[]): Printing {
  // Ghostscript paints every pixel that a shape touches.
  const flags = ['--pixel-rule', 'touch', '--paper', 'letter', '--color', 'rgb', ...more, '--pages', `1-${pages}`];
  return printWith(process.execPath, [PLATEN, 'render', job, ...flags, '--dpi', dpi, '-o', '%d.png'], folder);
}

type Verdict = readonly ['match' | 'differ' | 'skipped', string];

function judge(folder: string, name: string, options: Options, scratch: string): Verdict {
  const job = resolve(folder, name);
  const expected = ghostscript(job, options, join(scratch, 'ghostscript'));
  const read = (file: string): PNG => PNG.sync.read(readFileSync(file));
  // Ghostscript leaves some figures uncropped, such as those with `BoundingBox: (atend)`.
  const first = expected.pages.length > 0 ? read(expected.pages[0]) : undefined;
  const onLetter = first?.width === Math.round(8.5 * +options.dpi) && first.height === Math.round(11 * +options.dpi);
  const actual = platen(job, options, join(scratch, 'platen'), onLetter ? ['--crop', 'none'] : []);
  if (expected.failure) return ['skipped', `Ghostscript: ${expected.failure}; Platen: ${actual.failure ?? 'printed'}`];
  if (actual.failure) return ['differ', actual.failure];
  if (expected.pages.length === 0) return ['skipped', `Ghostscript prints no page, and Platen ${actual.pages.length}`];
  if (actual.pages.length !== expected.pages.length)
    return ['differ', `${actual.pages.length} pages, not ${expected.pages.length}`];
  for (const [i, page] of expected.pages.entries()) {
    const difference = comparePages(read(page), read(actual.pages[i]));
    if (difference?.picture) writeFileSync(join(options.out, `${name}.png`), PNG.sync.write(difference.picture));
    if (difference) return ['differ', `page ${i + 1}: ${difference.reason}`];
  }
  return ['match', ''];
}

const command = new Command('compare')
  .description('Compare Platen with Ghostscript on the .ps and .eps files of a folder. Exits 1 if any differ.')
  .argument('<folder>')
  .argument('[words...]', 'only the jobs with one of these in their name')
  .option('--dpi <n>', 'resolution', '150')
  .option('--pages <n>', 'how many pages of each job to compare', '4')
  .option('--out <folder>', 'where the difference pictures go', 'out/compare')
  .parse();
const [folder, ...words] = command.args;
const options = command.opts<Options>();
if (!existsSync(folder)) command.error(`there is no folder ${folder}`, { exitCode: 2 });
if (!existsSync(PLATEN)) command.error('run `npm run build` first', { exitCode: 2 });
if (spawnSync('gs', ['--version']).error) command.error('Ghostscript (gs) is not installed', { exitCode: 2 });

mkdirSync(options.out, { recursive: true });
const counts = { match: 0, differ: 0, skipped: 0 };
for (const name of readdirSync(folder).sort()) {
  if (!/\.(ps|eps[fi]?)$/i.test(name) || (words.length > 0 && !words.some((word) => name.includes(word)))) continue;
  rmSync(join(options.out, `${name}.png`), { force: true });
  const scratch = mkdtempSync(join(tmpdir(), 'platen-compare-'));
  try {
    const [verdict, why] = judge(folder, name, options, scratch);
    counts[verdict]++;
    if (verdict !== 'match') console.log(`${verdict} ${name}: ${why}`);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
console.log(`${counts.match} match, ${counts.differ} differ, ${counts.skipped} skipped`);
process.exitCode = counts.differ > 0 ? 1 : 0;
