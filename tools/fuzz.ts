/**
 * Mutates samples for every parser, and saves each input that gives anything but pages or a typed error. Build first.
 *
 *     npm run tool -- tools/fuzz.ts [--seed 1] [--from 0] [--count 100000] [--findings DIR]
 *
 * The inputs run in a child process, which is started again after a hang or a crash.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { inputAt, timedOutcomeOf, type Outcome, type Target } from './fuzz/trial.js';

const HANG_MS = 30_000;
const INPUTS_PER_NOTICE = 10_000;

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    from: { type: 'string', default: '0' },
    count: { type: 'string', default: '100000' },
    findings: { type: 'string', default: join(tmpdir(), 'platen-findings') },
  },
});
const [seed, from, count] = [values.seed, values.from, values.count].map(Number);
if (![seed, from, count].every(Number.isSafeInteger)) throw new Error('--seed, --from and --count take whole numbers');
const end = from + count;

// The samples are made by the tests' builders, which have no types, so the compiler is not shown the way to them.
const samples = new URL('../test/safety/samples.js', import.meta.url).href;
const { TARGETS } = (await import(samples)) as { TARGETS: readonly Target[] };

async function runInputs(): Promise<void> {
  for (let index = from; index < end; index++) {
    const outcome = await timedOutcomeOf(inputAt(TARGETS, seed, index));
    await new Promise((sent) => process.send?.(outcome, sent));
  }
}

function save(index: number, finding: string): void {
  const { target, bytes, options } = inputAt(TARGETS, seed, index);
  const file = join(values.findings, `${target.name}-${seed}-${index}`);
  mkdirSync(values.findings, { recursive: true });
  writeFileSync(file, bytes);
  writeFileSync(`${file}.txt`, `--seed ${seed} --from ${index} --count 1\n${JSON.stringify(options)}\n${finding}\n`);
  console.log(`${file}: ${finding.split('\n', 2).join('')}`);
  process.exitCode = 1;
}

async function supervise(): Promise<void> {
  const tallies = TARGETS.map(({ name }) => ({ name, printed: 0, refused: 0, limited: 0, findings: 0 }));
  let next = from;
  const record = (outcome: Outcome): void => {
    tallies[next % TARGETS.length][typeof outcome === 'string' ? outcome : 'findings']++;
    if (typeof outcome !== 'string') save(next, outcome.finding);
    if (++next % INPUTS_PER_NOTICE === 0) console.log(`${next - from} of ${count}`);
  };
  while (next < end) {
    const child = fork(fileURLToPath(import.meta.url), [`--seed=${seed}`, `--from=${next}`, `--count=${end - next}`]);
    const watchdog = setTimeout(() => child.kill('SIGKILL'), HANG_MS);
    child.on('message', (outcome: Outcome) => {
      watchdog.refresh();
      record(outcome);
    });
    await once(child, 'close');
    clearTimeout(watchdog);
    if (next < end) record({ finding: child.killed ? 'hung' : `crashed (${child.signalCode ?? child.exitCode})` });
  }
  console.table(tallies);
}

await (process.send ? runInputs() : supervise());
