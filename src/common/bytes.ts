/** Bytes as text and back, a character for each. */
import { lazy } from './lazy.js';

/** Arguments that one call can take on any runtime. */
const TEXT_CHUNK = 8192;
/** From this length on, a call into the runtime is quicker than taking the bytes one by one. */
const LONG_TEXT = 128;
const LONG_COPY = 32;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

const utf8 = lazy(() => new TextDecoder());

/** Nothing unless all bytes are ASCII: any other is merged with its neighbours, or replaced. */
function asciiText(bytes: Uint8Array): string | undefined {
  // Browsers do not decode shared memory.
  if (bytes.length < LONG_TEXT || !(bytes.buffer instanceof ArrayBuffer)) return undefined;
  const text = utf8().decode(bytes);
  return text.length === bytes.length && !text.includes('\ufffd') ? text : undefined;
}

/** Not TextDecoder's `latin1`, which is Windows-1252. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += TEXT_CHUNK) {
    const chunk = bytes.subarray(at, at + TEXT_CHUNK);
    text += asciiText(chunk) ?? Reflect.apply(String.fromCharCode, undefined, chunk);
  }
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Within one array the ranges may overlap. A few bytes are copied without making a view, which costs more than they do. */
export function copyBytes(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  if (count >= LONG_COPY) target.set(source.subarray(from, from + count), to);
  else if (to <= from) for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  else for (let i = count - 1; i >= 0; i--) target[to + i] = source[from + i];
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
