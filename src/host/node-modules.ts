/** Node's modules that few jobs need. Each of these loads Node's streams, which takes several milliseconds. */
import { createRequire } from 'node:module';
import { lazy } from '../common/lazy.js';

/** Node has this from 20.16. */
const { getBuiltinModule } = process as { getBuiltinModule?(name: string): unknown };

const onDemand = <T>(name: string): (() => T) =>
  lazy(() => (getBuiltinModule ?? createRequire(process.execPath))(name) as T);

export const zlib = onDemand<typeof import('node:zlib')>('node:zlib');
export const v8 = onDemand<typeof import('node:v8')>('node:v8');
export const vm = onDemand<typeof import('node:vm')>('node:vm');
