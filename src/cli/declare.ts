/** Declares the shared flags to commander. */
import { InvalidArgumentError, type Command } from 'commander';
import { UsageError } from '../common/errors.js';
import { JOB_FLAGS, numberOf, PRINTER_FLAGS, type Flag } from './flags.js';

/** Commander names the flag in an error of its own kind. */
const forCommander =
  <T>(parse: (text: string, earlier: never) => T) =>
  (text: string, earlier: unknown): T => {
    try {
      return parse(text, earlier as never);
    } catch (error) {
      throw error instanceof UsageError ? new InvalidArgumentError(error.message) : error;
    }
  };

export const parseNumber = forCommander(numberOf);

export function withFlags(command: Command, flags: readonly Flag[]): Command {
  for (const [usage, help, parse] of flags) {
    if (parse) command.option(usage, help, forCommander(parse));
    else command.option(usage, help);
  }
  return command;
}

export function withPrinterFlags(command: Command): Command {
  for (const [heading, flags] of Object.entries(PRINTER_FLAGS)) withFlags(command.optionsGroup(heading), flags);
  return command.optionsGroup('Options:');
}

/** Adds the flags of a command that prints files: those of `JobFlags`, then the printer's. */
export const withJobFlags = (command: Command): Command => withPrinterFlags(withFlags(command, JOB_FLAGS));
