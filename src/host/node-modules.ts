/** Node's modules that few jobs need. zlib and v8 load Node's streams, which takes several milliseconds. */
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import type * as Zlib from 'node:zlib';
import { lazy } from '../common/lazy.js';

/** Node has this from 20.16. */
const { getBuiltinModule } = process as { getBuiltinModule?(name: string): unknown };

const onDemand = <T>(name: string): (() => T) =>
  lazy(() => (getBuiltinModule ?? createRequire(process.execPath))(name) as T);

export const zlib = onDemand<typeof Zlib>('node:zlib');
export const v8 = onDemand<typeof V8>('node:v8');
export const vm = onDemand<typeof Vm>('node:vm');
