import type { ByteSource } from '../../../codecs/source.js';
import type { Budget } from '../../../common/budget.js';
import { binaryTokenLength } from './binary.js';
import { Char, CharacterClass, CLASSES } from './characters.js';

/**
 * Takes the bytes of the one token or comment that starts the source, and not a byte more, however many chunks it
 * spans. This is how a token that does not fit a window reaches the lexer whole, in linear time.
 */
export function takeLexeme(source: ByteSource, budget: Budget): Uint8Array {
  let bytes = new Uint8Array(64);
  let length = 0;
  const take = (): number => {
    const byte = source.readByte();
    if (byte < 0) return byte;
    if (length === bytes.length) {
      budget.reserve(4 * length);
      budget.spend(length >> 3);
      const grown = new Uint8Array(2 * length);
      grown.set(bytes);
      bytes = grown;
    }
    return (bytes[length++] = byte);
  };
  const takeIf = (byte: number): boolean => source.peekByte() === byte && take() >= 0;
  const takeUntil = (isLast: (byte: number) => boolean): void => {
    for (let byte = take(); byte >= 0 && !isLast(byte);) byte = take();
  };

  const first = take();
  if (first === Char.OpenParen) {
    let depth = 1;
    takeUntil((byte) => {
      if (byte === Char.Backslash) take();
      else if (byte === Char.OpenParen) depth++;
      return byte === Char.CloseParen && --depth === 0;
    });
  } else if (first === Char.Less) {
    if (takeIf(Char.Tilde)) takeUntil((byte) => byte === Char.Tilde && takeIf(Char.Greater));
    else if (!takeIf(Char.Less)) takeUntil((byte) => byte === Char.Greater);
  } else if (first === Char.Greater) takeIf(Char.Greater);
  else if (first === Char.Percent) {
    takeUntil((byte) => byte === Char.LineFeed || byte === Char.Return || byte === Char.FormFeed);
  } else if (first >= Char.FirstBinary && first <= Char.LastBinary) {
    const byteAt = (index: number): number => {
      while (length <= index) if (take() < 0) return 0;
      return bytes[index];
    };
    byteAt(binaryTokenLength(byteAt) - 1);
  } else if (first === Char.Slash || CLASSES[first] === CharacterClass.Regular) {
    if (first === Char.Slash) takeIf(Char.Slash);
    while (CLASSES[source.peekByte()] === CharacterClass.Regular) take();
    if (CLASSES[source.peekByte()] === CharacterClass.Space && take() === Char.Return) takeIf(Char.LineFeed);
  }
  return bytes.subarray(0, length);
}
