import { expect, onTestFinished, test, vi } from 'vitest';
import { Bench } from '../../src/inspect/bench.js';
import { DumpWriter } from '../../src/inspect/dump.js';
import { trace } from '../../src/inspect/trace.js';
import { startJob } from '../../src/job/print-job.js';
import { BLANK, tinyDevice } from '../support/bench.js';
import { scratchFolder } from '../support/print.js';

test('writing a dump counts against the time limit', async () => {
  let now = 0;
  const clock = vi.spyOn(process, 'uptime').mockImplementation(() => now / 1000);
  onTestFinished(() => clock.mockRestore());
  const dump = new DumpWriter(scratchFolder());
  vi.spyOn(dump, 'add').mockImplementation(async () => void (now += 600));
  const bench = new Bench({ device: tinyDevice(), timeLimit: 1 });
  const lines = trace(bench, startJob(bench.printer.settings, BLANK, {}), dump);
  expect((await lines.next()).value).toMatchObject({ band: 0 });
  await expect(lines.next()).rejects.toThrow('--time-limit');
});
