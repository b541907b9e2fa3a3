/**
 * Reads the arguments of a `render` that needs no help and has no mistake. Commander takes longer to load than a small
 * figure takes to interpret, so it is left for every other command line, and words all errors.
 */
import { parseArgs } from 'node:util';
import { JOB_FLAGS, OUTPUT_FLAGS, PRINTER_FLAGS, type RenderFlags, type ValueParser } from './flags.js';

interface Reading {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
  readonly parse?: ValueParser;
}

function readings(): Record<string, Reading> {
  const all: Record<string, Reading> = {};
  for (const [usage, , parse] of [OUTPUT_FLAGS, JOB_FLAGS, ...Object.values(PRINTER_FLAGS)].flat()) {
    const [, short, long, value] = /^(?:-(\w), )?--(\S+)( <)?/.exec(usage)!;
    all[long] = { type: value ? 'string' : 'boolean', parse, ...(short && { short }) };
  }
  return all;
}

/** `args` follow the word `render`. Nothing if they are not plain. */
export function plainArguments(args: string[]): [files: string[], flags: RenderFlags] | undefined {
  const options = readings();
  const flags: Record<string, unknown> = {};
  try {
    const { positionals, tokens } = parseArgs({ args, options, allowPositionals: true, tokens: true });
    for (const token of tokens) {
      if (token.kind !== 'option') continue;
      const { name, value } = token;
      const { parse } = options[name];
      const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      flags[key] = value === undefined ? true : parse ? parse(value, flags[key] as never) : value;
    }
    return [positionals, flags];
  } catch {
    return undefined;
  }
}
