/** The fonts that a job may use without downloading them. A name is only ever a key into an index. */
import type { Budget } from '../common/budget.js';
import { dingbatsEncoding, standardEncoding, symbolEncoding } from './encodings.js';
import { unlessDamaged, type Face } from './face.js';
import { readFace, type FontFile } from './font-file.js';
import { keptFace } from './kept-faces.js';
import { ResidentFace } from './resident-face.js';
import { nearestStandardFont, standardFonts, type StandardFont } from './standard-fonts.js';
import { standardWidths } from './standard-widths.js';

/** Where font files come from. */
export interface FontFiles {
  /** The font of this PostScript name in the user's font path. */
  inPath(name: string): FontFile | undefined;
  /** The installed URW twin of a standard font. */
  urw(font: StandardFont): FontFile | undefined;
  /** The installed font of this PostScript name. The first call is slow: it looks through all the system's fonts. */
  installed(name: string): FontFile | undefined;
  bundled(font: StandardFont): FontFile;
}

const COURIER_PITCH = 600;
const SYMBOLIC_ENCODINGS = new Map([
  ['Symbol', symbolEncoding],
  ['ZapfDingbats', dingbatsEncoding],
]);
/** Fonts with many scripts, which are asked last for a character, where they are installed. */
const BROAD_FONTS = ['DejaVuSans', 'NotoSansCJKjp-Regular', 'DroidSansFallback', 'ArialUnicodeMS'];

export class ResidentFonts {
  private readonly faces = new Map<string, ResidentFace | undefined>();
  private readonly bundledFaces = new Map<string, ResidentFace>();
  /** For each font that another's file draws, the font that really prints. */
  private readonly standIns = new Map<ResidentFace, string>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly files: FontFiles,
    private readonly budget: Budget,
    private readonly onSubstitution: (requested: string, used: string) => void,
  ) {}

  /** The font of this PostScript name, or else the nearest standard font, which is reported once. */
  find(name: string): ResidentFace {
    const face = this.exact(name) ?? this.standard(nearestStandardFont(name));
    const used = this.standIns.get(face) ?? face.name;
    if (used !== name) this.report(name, used);
    return face;
  }

  /** Whether `find` has a font of this very name. */
  has(name: string): boolean {
    return standardFonts().has(name) || this.exact(name) !== undefined;
  }

  /** Tells the user, once, that `used` printed in place of `requested`. */
  report(requested: string, used: string): void {
    if (this.reported.has(requested)) return;
    this.reported.add(requested);
    this.onSubstitution(requested, used);
  }

  private exact(name: string): ResidentFace | undefined {
    const font = standardFonts().get(name);
    if (font) return this.standard(font);
    if (!this.faces.has(name)) {
      const face = this.read(this.files.inPath(name)) ?? this.read(this.files.installed(name));
      const lenders = (): Iterable<ResidentFace> => this.lenders(nearestStandardFont(name));
      this.faces.set(name, face && new ResidentFace(name, face, { lenders }));
    }
    return this.faces.get(name);
  }

  private standard(font: StandardFont): ResidentFace {
    const { files } = this;
    let resident = this.faces.get(font.name);
    if (!resident) {
      const face =
        this.read(files.inPath(font.name)) ??
        this.read(files.inPath(font.urwName)) ??
        this.read(files.urw(font), keptFace);
      const options = { encoding: encodingOf(font), lenders: () => this.lenders(font) };
      resident = face ? new ResidentFace(font.name, face, options) : this.bundled(font);
      this.faces.set(font.name, resident);
    }
    return resident;
  }

  private bundled(font: StandardFont): ResidentFace {
    let resident = this.bundledFaces.get(font.name);
    if (!resident) {
      resident = new ResidentFace(font.name, keptFace(this.files.bundled(font), this.budget), {
        encoding: encodingOf(font),
        standsIn: !SYMBOLIC_ENCODINGS.has(font.name),
        pitch: font.family === 'Courier' ? COURIER_PITCH : undefined,
        widths: standardWidths(font.name),
        lenders: () => this.lenders(font),
      });
      this.bundledFaces.set(font.name, resident);
      this.standIns.set(resident, font.bundledAs);
    }
    return resident;
  }

  /** A generator, so that each font is read only if those before it lack the character. */
  private *lenders({ bold, italic }: StandardFont): Iterable<ResidentFace> {
    yield this.standard(nearestStandardFont('Symbol'));
    yield this.bundled(nearestStandardFont(`Sans${bold ? 'Bold' : ''}${italic ? 'Italic' : ''}`));
    yield this.standard(nearestStandardFont('ZapfDingbats'));
    for (const name of BROAD_FONTS) {
      const face = this.exact(name);
      if (face) yield face;
    }
  }

  /** A damaged file counts as absent. */
  private read(file: FontFile | undefined, parse = readFace): Face | undefined {
    return unlessDamaged(() => {
      const face = file && parse(file, this.budget);
      // These are parsed at first use, which must not be later.
      return face?.names && face.encoding ? face : undefined;
    });
  }
}

const encodingOf = (font: StandardFont): readonly string[] => (SYMBOLIC_ENCODINGS.get(font.name) ?? standardEncoding)();
