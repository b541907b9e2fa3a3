/** A render thread. It claims strips of each page that it is sent until none is left. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { Governor } from '../job/governor.js';
import { bytesOfStrip, MOST_BACKLOG, Tally, type Assignment, type Delivery } from '../job/render-pool.js';
import { stripCount, StripMaker } from '../job/strips.js';
import { rowKernel } from './built-in.js';
import { GAUGES } from './gauges.js';

const deliveries = workerData as MessagePort;

function work(assignment: Assignment): void {
  const { id, tally, plan, limits } = assignment;
  // The job's own thread keeps the time, or is told it with each strip, and cancels the page when it has run out.
  const governor = new Governor({ ...limits, timeLimit: Infinity }, GAUGES, () => {
    if (Atomics.load(tally, Tally.Cancelled)) throw new Error('cancelled');
  });
  let maker: StripMaker | undefined;
  for (;;) {
    for (let backlog; (backlog = Atomics.load(tally, Tally.Backlog)) > MOST_BACKLOG;)
      Atomics.wait(tally, Tally.Backlog, backlog);
    const index = Atomics.add(tally, Tally.NextStrip, 1);
    if (index >= stripCount(plan)) return;
    const before = governor.elapsed;
    try {
      const strip = governor.timed(() => (maker ??= new StripMaker(assignment, governor, rowKernel())).make(index));
      Atomics.add(tally, Tally.Backlog, bytesOfStrip(strip));
      deliveries.postMessage({ id, index, strip, ms: governor.elapsed - before } satisfies Delivery);
    } catch {
      return deliveries.postMessage({ id, index, ms: 0 } satisfies Delivery);
    }
  }
}

parentPort?.on('message', work);
