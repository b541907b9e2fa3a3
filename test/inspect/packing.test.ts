import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BandRenderer } from '../../src/engine/renderer.js';
import { packagePath } from '../../src/host/package-root.js';
import { Printer } from '../../src/index.js';
import { pack, unpack } from '../../src/inspect/packing.js';

it('unpacks what was packed, and keeps shared arrays shared', () => {
  const shared = Uint8Array.of(9, 1, 2, 3).subarray(1);
  const integers = Int32Array.of(0, -1, 2 ** 31 - 1, -(2 ** 31), -(2 ** 31), 2 ** 31 - 1, 77);
  const value = { a: [shared, shared], integers, none: new Int32Array(0), matrix: [0.1, -2e-9], kind: 'image' };
  const back = unpack<typeof value>(new Uint8Array(Buffer.concat(pack(value))));
  expect(back).toEqual(value);
  expect(back.a[0]).toBe(back.a[1]);
});

it('carries every kind of paint, so that the unpacked plan gives the same pixels', async () => {
  const pixels = (plan) =>
    Buffer.concat(
      Array.from(new BandRenderer(plan, { spend() {}, reserve() {} }).bands(), (band) => band.data.slice()),
    );
  const job = new Printer({ dpi: 36, fonts: 'bundled' }).print(readFileSync(packagePath('programs', 'paints.ps')));
  for await (const { plan } of job) {
    expect(plan.list.paints.length).toBeGreaterThan(2);
    expect(pixels(unpack(new Uint8Array(Buffer.concat(pack(plan))))).equals(pixels(plan))).toBe(true);
  }
  expect(job.report.pages).toHaveLength(1);
});
