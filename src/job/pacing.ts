import type { PrintedPage } from './page.js';

/** Called for each finished page before it is put out, to run it past the device's print engine. */
export function paceBands(_page: PrintedPage): void {}
