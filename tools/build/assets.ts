/** Writes dist/assets, in which data is JavaScript, so that it goes wherever a bundler takes the code. */
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { deflateSync } from 'node:zlib';
import { ASSETS, LICENCES, PROFILE } from '../assets.js';

const FOLDER = 'dist/assets';
const CACHE = 'node_modules/.cache/platen';

function write(name: string, text: string): void {
  mkdirSync(dirname(`${FOLDER}/${name}`), { recursive: true });
  writeFileSync(`${FOLDER}/${name}`, text);
}

/** Compressing them all takes longer than the rest of the build, so each result is kept. */
function deflated(bytes: Uint8Array): Buffer {
  const kept = `${CACHE}/${createHash('sha256').update(bytes).digest('hex')}.z`;
  if (!existsSync(kept)) writeFileSync(kept, deflateSync(bytes, { level: 9 }));
  return readFileSync(kept);
}

/** `kernel` is the file of the row deflater's kernel. */
export function writeAssets(kernel: string): void {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  for (const [name, source] of Object.entries(ASSETS)) {
    const bytes = typeof source === 'string' ? readFileSync(source) : source();
    write(`${name}.js`, `export default "${deflated(bytes).toString('base64')}";\n`);
  }
  const names = Object.keys(ASSETS);
  const imports = names.map((name) => `  '${name}': () => import('./${name}.js'),\n`);
  write('index.js', `export const ASSET_MODULES = {\n${imports.join('')}};\n`);

  const devices = readdirSync('devices')
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length))
    .sort()
    .map((name) => [name, JSON.parse(readFileSync(`devices/${name}.json`, 'utf8')) as unknown] as const);
  const builtIn = {
    DEVICES: Object.fromEntries(devices),
    CMYK_PROFILE: readFileSync(PROFILE, 'base64'),
    ROW_KERNEL: readFileSync(kernel, 'base64'),
    ASSET_NAMES: names,
  };
  const lines = Object.entries(builtIn).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`);
  write('built-in.js', lines.join(''));
  for (const [name, file] of Object.entries(LICENCES)) copyFileSync(file, `${FOLDER}/LICENSE-${name}.txt`);
}
