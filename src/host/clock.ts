/** Milliseconds since the process began. The global `performance` would do, but loading it takes a few of them. */
export const now = (): number => 1000 * process.uptime();
