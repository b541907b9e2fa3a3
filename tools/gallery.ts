/** Prints the pictures of docs/gallery.md, by running the commands that it shows. Build first. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';

const FOLDER = 'docs/pictures/gallery';
/** Browsers blur what they enlarge, so a picture whose pixels are its point is enlarged here. */
const MAGNIFIED: Readonly<Record<string, number>> = { 'pixels.png': 3 };

/** Packs the picture tighter than the printer has time to, with each pixel `factor` times as large. */
function repack(file: string, factor: number): void {
  const small = PNG.sync.read(readFileSync(file));
  const large = new PNG({ width: small.width * factor, height: small.height * factor });
  for (let y = 0; y < large.height; y++) {
    for (let x = 0; x < large.width; x++) {
      PNG.bitblt(small, large, Math.floor(x / factor), Math.floor(y / factor), 1, 1, x, y);
    }
  }
  writeFileSync(file, PNG.sync.write(large, { colorType: 2, deflateLevel: 9, deflateStrategy: 0 }));
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const [, flags, output] of readFileSync('docs/gallery.md', 'utf8').matchAll(/^platen (render .*) -o (\S+)$/gm)) {
  const command = ['dist/lib/platen.cjs', ...flags.split(' '), '--fonts', 'bundled', '-o', join(FOLDER, output)];
  execFileSync(process.execPath, command, { stdio: 'inherit' });
}
for (const name of readdirSync(FOLDER)) repack(join(FOLDER, name), MAGNIFIED[name] ?? 1);
const sizes = readdirSync(FOLDER).map((name) => statSync(join(FOLDER, name)).size);
console.log(`${FOLDER}: ${sizes.length} pictures, ${Math.round(sizes.reduce((a, b) => a + b) / 1024)} KB`);
