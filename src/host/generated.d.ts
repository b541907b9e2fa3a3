/** Modules that tools/build/assets.ts writes, and `imports` in package.json names. */

declare module '#built-in' {
  /** The files of devices/, by name. */
  export const DEVICES: Readonly<Record<string, unknown>>;
  /** In base 64. It is no asset, since a drawing needs it without waiting. */
  export const CMYK_PROFILE: string;
  /** In base 64: spool/rows.as.ts, compiled. */
  export const ROW_KERNEL: string;
  export const ASSET_NAMES: readonly string[];
}

declare module '#assets' {
  /** Each module's default export is the asset, deflated and in base 64. */
  export const ASSET_MODULES: Readonly<Record<string, () => Promise<{ default: string }>>>;
}
