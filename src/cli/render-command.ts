import type { Command } from 'commander';
import { withFlags, withJobFlags } from './declare.js';
import { OUTPUT_FLAGS } from './flags.js';
import { renderAndExit } from './render.js';

const EXAMPLES = `
Examples:
  platen render figure.eps --dpi 150 --antialias
  platen render *.eps -o out/
  platen render book.ps --device laser-600 -o 'out/page-%03d.png'
  platen render - -o capture.pdf < capture.pcl

Exit status: 0 printed; 1 a job failed, and its finished pages are kept; 2 wrong usage.`;

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('print jobs to PNG, PDF, TIFF, PNM or PAM files')
    .argument(
      '[file...]',
      'PostScript, EPS, PDF, PCL, HP-GL/2, PWG raster, JPEG, PNG or text; - or none for standard input',
    );
  withJobFlags(withFlags(command, OUTPUT_FLAGS)).addHelpText('after', EXAMPLES).action(renderAndExit);
}
