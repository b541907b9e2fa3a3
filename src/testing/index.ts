/** `platen/testing`: helpers for the tests of programs that print. */
export type { InvarianceOptions } from './invariance.js';
export { matchers } from './matchers.js';
export { startPrinter, type ReceivedJob, type TestPrinter, type TestPrinterOptions } from './printer-server.js';
export { BandSink, type BandSinkOptions, type ReceivedBand } from './sink.js';
export type { PrintOptions } from './subject.js';
