import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { DisplayList } from '../../graphics/display-list.js';
import { packagePath } from '../../host/package-root.js';
import type { Assignment, Delivery } from './protocol.js';

/** A worker's young generation is kept small: it allocates little, and the default would be 48 MB of a job's memory. */
const YOUNG_MB = 4;
const WAIT_MS = 10;

/** One job's render threads. They never keep the process alive, and the job is right without them. */
export class RenderPool {
  /** Set once no more deliveries can be expected. */
  closed = false;
  private readonly workers: Worker[] = [];
  private readonly ports: MessagePort[] = [];
  private readonly receivers = new Map<number, (delivery: Delivery) => void>();
  private lastId = 0;
  private wake: (() => void) | undefined;

  constructor(size: number) {
    for (let i = 0; i < size; i++) {
      const { port1, port2 } = new MessageChannel();
      const worker = new Worker(packagePath('dist', 'lib', 'render-worker.cjs'), {
        workerData: port2,
        transferList: [port2],
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MB },
      });
      worker.on('error', () => this.close()).unref();
      port1.on('message', (delivery: Delivery) => this.receive(delivery)).unref();
      this.workers.push(worker);
      this.ports.push(port1);
    }
  }

  /** Sends a page to at most `most` workers, and returns a function that ends the deliveries. */
  assign(assignment: Omit<Assignment, 'id'>, most: number, receiver: (delivery: Delivery) => void): () => void {
    const id = ++this.lastId;
    this.receivers.set(id, receiver);
    for (const worker of this.workers.slice(0, most)) {
      const [list, buffers] = transferable(assignment.plan.list);
      worker.postMessage({ ...assignment, id, plan: { ...assignment.plan, list } } satisfies Assignment, buffers);
    }
    return () => this.receivers.delete(id);
  }

  /** Takes in what has been delivered, without waiting for the event loop. */
  collect(): void {
    for (const port of this.ports) {
      for (let letter; (letter = receiveMessageOnPort(port));) this.receive(letter.message as Delivery);
    }
  }

  /** Settles at the next delivery, or soon anyway. */
  wait(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, WAIT_MS);
      this.wake = () => (clearTimeout(timer), resolve());
    });
  }

  close(): void {
    this.closed = true;
    for (const worker of this.workers.splice(0)) void worker.terminate();
    for (const port of this.ports.splice(0)) port.close();
  }

  private receive(delivery: Delivery): void {
    this.receivers.get(delivery.id)?.(delivery);
    this.wake?.();
  }
}

/**
 * A list whose large arrays are copies, to be moved to a worker: posting them as they are would copy them twice. They
 * are not shared instead, because a collector feels no pressure from shared memory, and pages would pile up.
 */
function transferable(list: DisplayList): [DisplayList, ArrayBuffer[]] {
  const copies = new Map<Uint8Array | Int32Array, ArrayBuffer>();
  const moved = (array: Uint8Array | Int32Array): ArrayBuffer => {
    const copy = copies.get(array) ?? array.slice().buffer;
    copies.set(array, copy);
    return copy;
  };
  const paints = list.paints.map((paint) =>
    paint.kind === 'image'
      ? { ...paint, image: { ...paint.image, data: new Uint8Array(moved(paint.image.data)) } }
      : paint,
  );
  const [items, points] = [list.items, list.points].map((array) => new Int32Array(moved(array)));
  return [{ ...list, items, points, paints }, [...copies.values()]];
}
