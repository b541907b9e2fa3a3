/**
 * The standard fonts, parsed once for all the jobs that are given the same files. Nothing here depends on a job or can be
 * changed by one, and the parsing of a glyph counts against the job that first asks for it.
 */
import type { Budget } from '../common/budget.js';
import type { Face, Glyph } from './face.js';
import { readFace, type FontFile } from './font-file.js';

/** Passes each call on to the job that is reading the font. */
class Relay implements Budget {
  constructor(public budget: Budget) {}

  get limits(): Budget['limits'] {
    return this.budget.limits;
  }

  spend(work: number): void {
    this.budget.spend(work);
  }

  reserve(bytes: number): void {
    this.budget.reserve(bytes);
  }

  check(...limit: Parameters<Budget['check']>): void {
    this.budget.check(...limit);
  }
}

interface Kept {
  readonly face: Face;
  readonly relay: Relay;
  readonly glyphs: Map<number, Glyph>;
}

const kept = new WeakMap<FontFile, Kept>();

function keep(file: FontFile, budget: Budget): Kept {
  const relay = new Relay(budget);
  const entry = { face: readFace(file, relay), relay, glyphs: new Map<number, Glyph>() };
  kept.set(file, entry);
  return entry;
}

/** As `readFace`. */
export function keptFace(file: FontFile, budget: Budget): Face {
  const { face, relay, glyphs } = kept.get(file) ?? keep(file, budget);
  const reading = (): Face => ((relay.budget = budget), face);
  const { name, matrix, bounds, italicAngle, fixedPitch, names, encoding } = reading();
  return {
    ...{ name, matrix, bounds, italicAngle, fixedPitch, names, encoding },
    glyph: (id) => glyphs.get(id) ?? glyphs.set(id, reading().glyph(id)).get(id)!,
    idOfName: (glyphName) => reading().idOfName(glyphName),
    idOfUnicode: (codePoint) => reading().idOfUnicode(codePoint),
  };
}
