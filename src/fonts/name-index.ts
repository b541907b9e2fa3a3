import { NO_GLYPH } from './face.js';
import { unicodeOfName } from './glyph-names.js';

/** Finds glyphs by their names, or by the characters that their names stand for. */
export class NameIndex {
  private byName?: Map<string, number>;
  private byUnicode?: Map<number, number>;

  constructor(private readonly names: readonly string[]) {}

  idOfName(name: string): number {
    if (!this.byName) {
      this.byName = new Map();
      for (let id = this.names.length - 1; id >= 0; id--) this.byName.set(this.names[id], id);
    }
    return this.byName.get(name) ?? NO_GLYPH;
  }

  idOfUnicode(codePoint: number): number {
    if (!this.byUnicode) {
      this.byUnicode = new Map();
      for (let id = this.names.length - 1; id >= 0; id--) {
        const unicode = unicodeOfName(this.names[id]);
        if (unicode !== undefined) this.byUnicode.set(unicode, id);
      }
    }
    return this.byUnicode.get(codePoint) ?? NO_GLYPH;
  }
}
