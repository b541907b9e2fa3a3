import type { Command } from 'commander';
import type { ConformOptions } from '../inspect/conform/index.js';
import { FAILED } from './exit.js';
import { parseNumber } from './declare.js';
import { STDOUT, writeAll } from './standard-output.js';
import { harmless } from './terminal.js';

const EXAMPLES = `
The renderer reads polygons on standard input, and answers with each band's rows. The manual gives the protocol, and
examples/band-renderer/renderer.c in Platen's package is one to start from.

Examples:
  platen conform -- ./renderer
  platen conform --device receipt-576 --ties top-left -- qemu-arm ./renderer

Exit status: 0 it conforms; 1 it does not; 2 wrong usage, or a program that cannot be run.`;

const parseNumbers = (text: string): number[] => text.split(',').map(parseNumber);

export function addConformCommand(program: Command): void {
  program
    .command('conform')
    .description('test your own band renderer against the exact definition of a filled polygon')
    .usage('[options] -- <renderer> [its arguments...]')
    .argument('<renderer...>', 'the program to run, and its arguments')
    .option(
      '--ties <convention>',
      'paper (top and right edges keep a centre), top-left or bottom-left (default: paper)',
    )
    .option('--seed <n>', 'chooses the cases (default: 1)', parseNumber)
    .option('--cases <n>', 'how many (default: 600)', parseNumber)
    .option('--device <name|file>', "take the page's width and the band height from this device")
    .option('--width <pixels>', "the page's width (default: 61)", parseNumber)
    .option('--band-heights <list>', 'the heights to try (default: 1,2,3,7,8,16,24)', parseNumbers)
    .option('--reach <pixels>', 'how far from the origin a vertex may lie (default: 32000)', parseNumber)
    .option('--timeout <seconds>', 'for each band (default: 10)', parseNumber)
    .option('-o, --output <stem>', "a failure's files are this with .ps, .png and .raw", 'failure')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(command: string[], options: ConformOptions): Promise<void> {
  const { conform, describePass, suiteOf } = await import('../inspect/conform/index.js');
  const { Program } = await import('../inspect/conform/program.js');
  const suite = suiteOf(options);
  const program = new Program(command, suite.timeout);
  const findings = await conform((request) => program.render(request), suite).finally(() => program.stop());
  if (findings.length > 0) process.exitCode = FAILED;
  for (const line of findings.length > 0 ? findings : [describePass(suite)])
    writeAll(STDOUT, Buffer.from(`${harmless(line)}\n`));
}
