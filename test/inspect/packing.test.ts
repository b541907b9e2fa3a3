import { expect, it } from 'vitest';
import { pack, unpack } from '../../src/inspect/packing.js';

it('unpacks what was packed, and keeps shared arrays shared', () => {
  const shared = Uint8Array.of(9, 1, 2, 3).subarray(1);
  const integers = Int32Array.of(0, -1, 2 ** 31 - 1, -(2 ** 31), -(2 ** 31), 2 ** 31 - 1, 77);
  const value = { a: [shared, shared], integers, none: new Int32Array(0), matrix: [0.1, -2e-9], kind: 'image' };
  const back = unpack<typeof value>(new Uint8Array(Buffer.concat(pack(value))));
  expect(back).toEqual(value);
  expect(back.a[0]).toBe(back.a[1]);
});
