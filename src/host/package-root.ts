import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file of the installed package. This module runs two folders below its root: in src/host, or bundled in dist/lib. */
export const packagePath = (...parts: string[]): string => join(fileURLToPath(import.meta.url), '../../..', ...parts);
