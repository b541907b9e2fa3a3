import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { crc32 } from '../codecs/crc32.js';
import type { Host } from '../job/host.js';
import { NODE_ASSETS } from './asset-files.js';
import { bundledProfile, rowKernel } from './built-in.js';
import { deviceNamed } from './device-files.js';
import { fontFiles } from './font-files.js';
import { GAUGES } from './gauges.js';
import { zlib } from './node-modules.js';
import { isInstalled } from './package-root.js';

/** Node's own CRC, which it has from 20.15, is much quicker. It is worth loading once this much has been summed. */
const WORTH_ZLIB_BYTES = 1 << 20;
let summedBytes = 0;

function checksum(bytes: Uint8Array, before?: number): number {
  summedBytes += bytes.length;
  return ((summedBytes > WORTH_ZLIB_BYTES && zlib().crc32) || crc32)(bytes, before);
}

export const NODE_HOST: Host = {
  ...GAUGES,
  assets: NODE_ASSETS,
  nextTurn: () => setImmediate(),
  fontFiles: ({ fonts = 'system', fontPath = [] }) => fontFiles({ fonts, fontPath: [...fontPath] }),
  device: deviceNamed,
  cmykProfile: (path) => (path === undefined ? bundledProfile() : readFileSync(path)),
  rowKernel,
  crc32: checksum,
  join: (parts) => Buffer.concat(parts),
  cores: availableParallelism,
  startPool: async (size) => (isInstalled() ? (await import('./render-threads.js')).startThreads(size) : undefined),
};
