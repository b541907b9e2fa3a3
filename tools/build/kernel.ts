import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';

const SOURCE = 'src/spool/rows.as.ts';
/** In pages of 64 KiB, enough for the layout that the source states. */
const MEMORY = '112';
const OPTIONS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--initialMemory',
  MEMORY,
  '--maximumMemory',
  MEMORY,
];

/** Compiles the row deflater's kernel. That takes seconds, so the result is kept until the source changes. */
export async function buildKernel(target: string): Promise<void> {
  const hash = createHash('sha256').update(readFileSync(SOURCE)).update(OPTIONS.join()).digest('hex');
  const kept = `node_modules/.cache/platen/${hash}.wasm`;
  if (!existsSync(kept)) {
    const { main } = await import('assemblyscript/asc');
    const { error } = await main([SOURCE, '--outFile', kept, ...OPTIONS], { stderr: process.stderr });
    if (error) throw error;
  }
  copyFileSync(kept, target);
}
