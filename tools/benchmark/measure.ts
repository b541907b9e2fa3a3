import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

const GNU_TIME = '/usr/bin/time';

export interface Measurement {
  readonly seconds: number;
  /** Peak resident memory; NaN without GNU time. */
  readonly megabytes: number;
  readonly pngBytes: number;
}

function once(command: readonly string[], out: string): Measurement {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out);
  const timed = existsSync(GNU_TIME);
  const [program, ...args] = timed ? [GNU_TIME, '-f', '%M', ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const pngBytes = readdirSync(out).reduce((sum, file) => sum + statSync(join(out, file)).size, 0);
  return { seconds, megabytes: timed ? Number(stderr.trim().split('\n').at(-1)) / 1024 : NaN, pngBytes };
}

/** Runs whole processes that write to `out`, in turn so that noise falls on all alike, and gives each one's median run. */
export function measure(commands: readonly (readonly string[])[], out: string, runs: number): Measurement[] {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => once(command, out)));
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
}
