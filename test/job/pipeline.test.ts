import { expect, it } from 'vitest';
import { NODE_HOST } from '../../src/host/node.js';
import { startJob } from '../../src/job/print-job.js';
import { Tally } from '../../src/job/render-pool.js';
import { resolveSettings } from '../../src/job/settings.js';
import { stripCount, StripMaker } from '../../src/job/strips.js';
import { testBudget } from '../support/budget.js';

const PAGE = '%!\n0 0 612 792 rectfill showpage\n';

/**
 * Prints a job whose render thread gets to its page once the job is set aside, and then claims to have taken `ms`.
 * The clock moves by `tick` at each look.
 */
async function printed(program, ms, { tick = 0, ...options } = {}) {
  const work = [];
  // The heap is full from the moment that the job prints anything.
  let heap = 0;
  let clock = 0;
  const assign = (order, deliver) => {
    work.push(() => {
      const maker = new StripMaker(order, testBudget(), NODE_HOST.rowKernel());
      for (let index = 0; index < stripCount(order.plan); index++) deliver({ index, ms, strip: maker.make(index) });
      order.tally[Tally.NextStrip] = stripCount(order.plan);
    });
    return () => {};
  };
  const settings = resolveSettings(
    { dpi: 300, threads: 1, ...options },
    { ...NODE_HOST, now: () => (clock += tick), heapBytes: () => heap, collectGarbage() {} },
  );
  const job = startJob(settings, program, { onOutput: () => (heap = 2 ** 40) });
  job.pipeline = {
    pool: { closed: false, assign, collect() {}, async wait() {}, close: () => expect.unreachable() },
    setAside: async (rendered) => (work.forEach((render) => render()), void (await rendered)),
  };
  const pages = [];
  try {
    for await (const page of job.pages('png')) pages.push(await page.toPng());
  } catch (error) {
    return { pages, error: error.message };
  }
  return { pages, totalMs: job.report.timings.totalMs };
}

it('counts what was rendered while a job was set aside as its own time', async () => {
  const within = await printed(PAGE, 1000, { timeLimit: 600 });
  expect([within.pages.length, within.totalMs >= 1000]).toEqual([1, true]);
  expect(await printed(PAGE, 1e6, { timeLimit: 600 })).toEqual({
    pages: [],
    error: expect.stringMatching(/page 1: time limit of 600 seconds/),
  });
});

it('keeps a page that is still to be rendered when its job runs out of memory', async () => {
  const { pages, error } = await printed(`${PAGE} (full) print flush { 9000000 string } loop`, 0, {
    timeLimit: 600,
    dpi: 600,
    tick: 20,
  });
  expect([pages.length, error]).toEqual([1, expect.stringMatching(/^job:3:.*memory limit/)]);
});
