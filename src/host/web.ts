/** The host wherever Node's modules are not: a page, a web worker, or an edge runtime. */
import { crc32 } from '../codecs/crc32.js';
import { joinBytes } from '../common/bytes.js';
import { UsageError } from '../common/errors.js';
import type { Host } from '../job/host.js';
import { builtInDevice, bundledFonts, bundledProfile, DEVICE_NAMES, importedAssets, rowKernel } from './built-in.js';

const assets = importedAssets(async (bytes) => {
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(inflated).arrayBuffer());
});

/** A timer would do, but a browser slows those to one a second in a hidden tab. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(0);
  });
}

export const WEB_HOST: Host = {
  now: () => performance.now(),
  // Only Chromium tells, and only on a page.
  heapBytes: () => (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize ?? 0,
  collectGarbage() {},
  nextTurn,
  assets,
  fontFiles({ fontPath }) {
    if (fontPath?.length) throw new UsageError('option fontPath needs a file system, and there is none here');
    return bundledFonts(assets);
  },
  device(name) {
    const device = builtInDevice(name);
    if (device) return device;
    throw new UsageError(`there is no device "${name}"; give a model, or one of ${DEVICE_NAMES.join(', ')}`);
  },
  cmykProfile(path) {
    if (path !== undefined) throw new Error('there is no file system here; give its bytes');
    return bundledProfile();
  },
  rowKernel,
  crc32,
  join: joinBytes,
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,
};
