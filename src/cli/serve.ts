import type { Command } from 'commander';
import { SERVER_DEFAULTS as DEFAULTS } from '../server/core/defaults.js';
import type { ServerOptions } from '../server/core/options.js';
import { interruptibly } from './exit.js';
import { parseNumber, withPrinterFlags } from './declare.js';
import { say } from './terminal.js';

const EXAMPLES = `
Examples:
  platen serve --spool tray
  platen serve --spool tray --device laser-600 --port 8631 --raw-port 9100`;

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('be a printer on the network: a raw port, IPP, and a paper tray in the browser')
    .option('--spool <folder>', 'where jobs and pages are kept', 'platen-spool')
    .option('--host <address>', 'the address to listen on', DEFAULTS.host)
    .option('--port <n>', 'for IPP, the tray and the API; 0 takes a free one', parseNumber, DEFAULTS.port)
    .option('--raw-port <n>', 'for raw jobs and PJL; 0 takes a free one', parseNumber, DEFAULTS.rawPort)
    .option(
      '--token <secret>',
      'what the tray and API ask for (default: $PLATEN_TOKEN; off loopback, else a random one)',
    )
    .option('--allow-host <name>', 'a further name that clients may use; may be repeated', addName)
    .option('--announce', 'publish the printer by DNS-SD, so that print dialogs find it')
    .option('--keep-jobs <n>', 'finished jobs to keep', parseNumber, DEFAULTS.keepJobs)
    .option('--keep-hours <n>', 'how long to keep them', parseNumber, DEFAULTS.keepHours)
    .option(
      '--workers <n>',
      'jobs that print at once, besides long ones (default: the cores, and at least 4)',
      parseNumber,
    )
    .option('--idle-timeout <seconds>', 'silence that ends a job on the raw port', parseNumber, DEFAULTS.idleTimeout);
  withPrinterFlags(command)
    .optionsGroup('Limits:')
    .option('--job-size-limit <MB>', 'size of one job', parseNumber, DEFAULTS.jobSizeLimit)
    .option('--connection-limit <n>', 'connections on each port', parseNumber, DEFAULTS.connectionLimit)
    .option('--queue-limit <jobs>', 'jobs that are not finished', parseNumber, DEFAULTS.queueLimit)
    .addHelpText('after', EXAMPLES)
    .action(serve);
  for (const option of command.options) {
    if (option.long === '--time-limit') option.description = option.description.replace(/\d+/, `${DEFAULTS.timeLimit}`);
    if (option.long === '--transparent') option.hideHelp();
  }
}

const addName = (name: string, earlier: string[] = []): string[] => [...earlier, name];

async function serve(flags: ServerOptions): Promise<void> {
  const { startServer } = await import('../server/index.js');
  const given = flags.token ?? (process.env.PLATEN_TOKEN || undefined);
  // Nobody reading the log is no reason to stop printing.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  await interruptibly(async (signal) => {
    const server = await startServer({ ...flags, token: given, onLog: say });
    const { url, token, ippUri, rawUri, description, announcedAs, queue } = server;
    const announced = announcedAs ? `  DNS-SD ${announcedAs}\n` : '';
    const tray = token ? `${url}?token=${given ? '...' : token}` : url;
    process.stdout.write(
      `Platen is ready: ${description}\n  tray   ${tray}\n  IPP    ${ippUri}\n  raw    ${rawUri}\n  spool  ${queue.spool.root}\n${announced}`,
    );
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
    await server.close();
  });
}
