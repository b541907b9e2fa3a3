/** Standard error, where every message goes. Whatever a job or a file name put into a message stays text. */
import { isTerminal, STDERR, writeAll } from './standard-output.js';

const CONTROL = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const CLEAR_LINE = '\r\x1b[K';

export const harmless = (text: string): string =>
  text.replace(CONTROL, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);

let statusShown = false;

function write(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(text));
  } catch {
    // There is nowhere left to say so, and the pages matter more.
  }
}

export function say(message: string): void {
  showStatus();
  write(`platen: ${harmless(message)}\n`);
}

/** A line that the next one replaces, on a terminal only. With no text, it is removed. */
export function showStatus(text = ''): void {
  if (!(text || statusShown) || !isTerminal(STDERR)) return;
  write(CLEAR_LINE + harmless(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = text !== '';
}
