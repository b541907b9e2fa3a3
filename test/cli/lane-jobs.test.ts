import { afterEach, expect, it, vi } from 'vitest';
import { LaneJobs } from '../../src/cli/lane-jobs.js';

afterEach(() => void vi.useRealTimers());

/** A lane whose jobs are set aside at once, and note how they end. */
function lane() {
  const [jobs, ended, renders] = [new LaneJobs(), [], {}];
  const begin = (name, bytes = 0) =>
    jobs.begin(async (signal, setAside) => {
      await Promise.resolve();
      await setAside(new Promise((rendered) => (renders[name] = rendered)), bytes);
      ended.push(signal.aborted ? `${name} stopped` : name);
    });
  return { jobs, ended, renders, begin };
}

it('ends a job once it is rendered, whatever waits before it', async () => {
  const { jobs, ended, renders, begin } = lane();
  for (const name of 'abc') await begin(name);
  renders.b();
  await vi.waitFor(() => expect(ended).toEqual(['b']));
  await jobs.finish();
  expect(ended).toEqual(['b', 'a', 'c']);
});

it('keeps only a few jobs aside, and goes on with the oldest', async () => {
  const { jobs, ended, begin } = lane();
  for (const name of 'abcdefgh') await begin(name).then(() => jobs.makeRoom());
  expect(ended).toEqual(['a', 'b']);
});

it('keeps fewer aside when their pages are large', async () => {
  const { jobs, ended, begin } = lane();
  for (const name of 'abc') await begin(name, 10e6).then(() => jobs.makeRoom());
  expect(ended).toEqual(['a']);
});

it('when stopped, ends its current job at once, and waits a moment for the pages of the others', async () => {
  vi.useFakeTimers();
  const { jobs, ended, renders, begin } = lane();
  for (const name of 'ab') await begin(name);
  const current = jobs.begin((signal) => new Promise((end) => (signal.onabort = () => end(ended.push('c stopped')))));
  jobs.stop(new Error('stop'));
  await current;
  const finished = jobs.finish();
  renders.b();
  await vi.runAllTimersAsync();
  await finished;
  expect(ended).toEqual(['c stopped', 'b', 'a stopped']);
});
