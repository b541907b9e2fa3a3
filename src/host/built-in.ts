/** What every host has, with no file to read. */
import { ASSET_NAMES, CMYK_PROFILE, DEVICES, ROW_KERNEL } from '#built-in';
import { latin1Bytes } from '../common/bytes.js';
import { AssetPending, PlatenError } from '../common/errors.js';
import { lazy } from '../common/lazy.js';
import type { Device } from '../engine/device.js';
import type { FontFiles } from '../fonts/resident.js';
import type { Assets } from '../job/host.js';
import { checkDevice } from '../job/validate.js';
import { kernelOf } from '../spool/row-kernel.js';

const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => latin1Bytes(atob(text)) as Uint8Array<ArrayBuffer>;

export const DEVICE_NAMES = Object.keys(DEVICES);

export const builtInDevice = (name: string): Device | undefined =>
  DEVICE_NAMES.includes(name) ? checkDevice(DEVICES[name], `device ${name}`) : undefined;

/** The models that come with Platen. */
export const listDevices = (): Device[] => DEVICE_NAMES.flatMap((name) => builtInDevice(name) ?? []);

export const bundledProfile = lazy(() => fromBase64(CMYK_PROFILE));

export function bundledFonts(assets: Assets): FontFiles {
  const none = (): undefined => undefined;
  return {
    inPath: none,
    urw: none,
    installed: none,
    bundled: ({ bundledFile }) => ({ bytes: required(assets, `fonts/${bundledFile}`), index: 0 }),
  };
}

export const rowKernel = lazy(() => kernelOf(new WebAssembly.Module(fromBase64(ROW_KERNEL))));

function required(assets: Assets, name: string): Uint8Array {
  const bytes = assets.read(name);
  if (!bytes) throw new PlatenError(`${name} is missing; build or install Platen again`);
  return bytes;
}

export const isAsset = (name: string): boolean => ASSET_NAMES.includes(name);

/** Assets by `import()`, which bundlers follow and browsers fetch. `inflate` undoes zlib's format. */
export function importedAssets(inflate: (bytes: Uint8Array<ArrayBuffer>) => Promise<Uint8Array> | Uint8Array): Assets {
  const loaded = new Map<string, Uint8Array>();
  async function load(name: string): Promise<void> {
    try {
      const { ASSET_MODULES } = await import('#assets');
      loaded.set(name, await inflate(fromBase64((await ASSET_MODULES[name]()).default)));
    } catch (cause) {
      throw new PlatenError(`cannot load ${name}: ${cause instanceof Error ? cause.message : cause}`, { cause });
    }
  }
  return {
    read(name) {
      if (isAsset(name) && !loaded.has(name)) throw new AssetPending(name);
      // A copy, so that no job can change what another reads.
      return loaded.get(name)?.slice();
    },
    async load(wanted) {
      const names = ASSET_NAMES.filter((name) => (wanted.endsWith('/') ? name.startsWith(wanted) : name === wanted));
      await Promise.all(names.filter((name) => !loaded.has(name)).map(load));
    },
  };
}
