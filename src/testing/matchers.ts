/** Matchers for vitest's `expect.extend`. Nothing here loads vitest. */
import { rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type {} from 'vitest';
import { GoldenPages, type UpdateMode } from './golden.js';
import { checkInvariance, type InvarianceOptions } from './invariance.js';
import { pagesOf, type Findings, type PrintOptions } from './subject.js';

declare module 'vitest' {
  interface Matchers {
    /** The job's pages equal the PNG files named after `file`, which is relative to the test's own file. */
    toMatchGoldenPages(file: string, options?: PrintOptions): Promise<void>;
    /** The job's pages are the same at every band height and with every fill engine. */
    toBeBandInvariant(options?: InvarianceOptions): Promise<void>;
  }
}

/** What the matchers read of vitest's state. */
interface TestState {
  readonly isNot: boolean;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly snapshotState?: object;
}

interface Verdict {
  readonly pass: boolean;
  message(): string;
}

const LONGEST_NAME = 100;

export const matchers = {
  async toMatchGoldenPages(
    this: TestState,
    subject: unknown,
    file: string,
    options: PrintOptions = {},
  ): Promise<Verdict> {
    if (this.isNot) throw new Error('toMatchGoldenPages cannot be used with .not');
    const golden = new GoldenPages(dirname(this.testPath ?? '.'), file);
    return verdictOf(await golden.check(await pagesOf(subject, options), updateModeOf(this)));
  },

  async toBeBandInvariant(this: TestState, subject: unknown, options: InvarianceOptions = {}): Promise<Verdict> {
    const picture = this.isNot ? undefined : pictureFor(this);
    if (picture) rmSync(picture, { force: true });
    return verdictOf(await checkInvariance(subject, options, picture));
  },
};

const verdictOf = (findings: Findings): Verdict => ({
  pass: findings.length === 0,
  message: () => findings.join('\n') || 'the pages are the same at every band height and with every fill engine',
});

/** Vitest decides it from `-u` and from CI. Before vitest 4 it was only kept in a private field. */
function updateModeOf({ snapshotState = {} }: TestState): UpdateMode {
  const mode: unknown =
    Reflect.get(snapshotState, 'snapshotUpdateState') ?? Reflect.get(snapshotState, '_updateSnapshot');
  return mode === 'all' || mode === 'new' ? mode : 'none';
}

/** A file beside the test's own, named after both. */
function pictureFor({ testPath = 'test', currentTestName = '' }: TestState): string {
  const test = currentTestName.replace(/[^A-Za-z0-9]+/g, '-').slice(-LONGEST_NAME);
  return join(dirname(testPath), `${basename(testPath).split('.')[0]}.${test}.diff.png`);
}
