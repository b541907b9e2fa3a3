/** What the bundles leave out of their dependencies, because it costs milliseconds at every start and is never used. */
import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

/** In each file, the text to find and what replaces it. Behaviour is the same. */
const EDITS: readonly (readonly [file: RegExp, edits: readonly (readonly [RegExp, string])[]])[] = [
  // Only for subcommands that are programs of their own.
  [/commander.lib.command\.js$/, [[/require\('node:child_process'\)/, 'undefined']]],
  // A table of 65,536 entries, for characters that byte text never has. Its formula stands in.
  [
    /chevrotain.lib.src.scan.lexer\.js$/,
    [
      [/: charCodeToOptimizedIdxMap\[charCode\]/, ': 255 + ~~(charCode / 255)'],
      [/if \(isEmpty\(charCodeToOptimizedIdxMap\)\)/, 'if (false)'],
    ],
  ],
  // Recording a grammar adds some ninety methods to the parser and deletes them, which is slow once it has been made fast.
  [
    /chevrotain.lib.src.parse.parser.parser\.js$/,
    [
      [/toFastProperties\(this\);/, ''],
      [/this\.disableRecording\(\);/, '$& toFastProperties(this);'],
    ],
  ],
];

export const quickStart: Plugin = {
  name: 'quick-start',
  setup(build) {
    for (const [filter, edits] of EDITS) {
      build.onLoad({ filter }, ({ path }) => {
        let contents = readFileSync(path, 'utf8');
        for (const [pattern, replacement] of edits) {
          if (!pattern.test(contents)) throw new Error(`${path} no longer has ${pattern}`);
          contents = contents.replace(pattern, replacement);
        }
        return { contents };
      });
    }
  },
};
