import { readFileSync } from 'node:fs';
import type { Assets } from '../job/host.js';
import { importedAssets, isAsset } from './built-in.js';
import { zlib } from './node-modules.js';
import { isInstalled, packagePath } from './package-root.js';

function inflate(deflated: Uint8Array): Uint8Array {
  const { buffer, byteOffset, length } = zlib().inflateSync(deflated);
  return new Uint8Array(buffer, byteOffset, length);
}

const imported = importedAssets(inflate);

/** Where the modules lie as files, the text between their quotes can be read at once, and no job has to wait. */
function readInstalled(name: string): Uint8Array | undefined {
  if (!isAsset(name)) return undefined;
  const [, text] = readFileSync(packagePath('dist', 'assets', `${name}.js`), 'latin1').split('"');
  return inflate(Buffer.from(text, 'base64'));
}

export const NODE_ASSETS: Assets = {
  read: (name) => (isInstalled() ? readInstalled(name) : imported.read(name)),
  load: async (name) => (isInstalled() ? undefined : imported.load(name)),
};
