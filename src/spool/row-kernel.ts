/** What rows.as.ts exports, where each is described. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly COUNTS: { readonly value: number };
  readonly CODES: { readonly value: number };
  readonly ROWS: { readonly value: number };
  readonly OUTPUT: { readonly value: number };
  readonly BLOCK_TOKENS: { readonly value: number };
  reset(): void;
  tokenCount(): number;
  checksum(): number;
  addRows(count: number, stride: number, pixelBytes: number, inverted: boolean, firstFilter: number): void;
  tally(): void;
  emit(position: number): number;
}

export const TOKEN_KINDS = 512;

/** The kernel, with views of its memory. */
export interface RowKernel {
  readonly run: Exports;
  readonly counts: Int32Array;
  readonly codes: Int32Array;
  readonly rows: Uint8Array;
  readonly output: Uint8Array<ArrayBuffer>;
  readonly blockTokens: number;
}

/** `module` is rows.as.ts, compiled. */
export function kernelOf(module: WebAssembly.Module): RowKernel {
  const run = new WebAssembly.Instance(module).exports as unknown as Exports;
  const { buffer } = run.memory;
  return {
    run,
    counts: new Int32Array(buffer, run.COUNTS.value, TOKEN_KINDS),
    codes: new Int32Array(buffer, run.CODES.value, TOKEN_KINDS),
    rows: new Uint8Array(buffer, run.ROWS.value),
    output: new Uint8Array(buffer, run.OUTPUT.value),
    blockTokens: run.BLOCK_TOKENS.value,
  };
}
