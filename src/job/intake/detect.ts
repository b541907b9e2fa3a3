/** Which language a document is in, from its first bytes alone. */
import { looksLikeHpgl } from '../../hpgl/sniff.js';
import { looksLikePostScript } from './bare-postscript.js';
import { afterPadding, hasText, textAt } from './bytes.js';
import { personalityRefusal, refusal, refuseForeignFormat } from './foreign.js';
import { TBCP_BEGIN } from './wrappers.js';

export type LanguageName = 'postscript' | 'pcl' | 'hpgl' | 'text' | 'pwg-raster';

const SIGNATURE_BYTES = 1024;
const SAMPLE_BYTES = 8192;
/** Text has no more than this share of control characters that no line printer knows. */
const STRAY_CONTROLS = 0.02;

const PERSONALITIES = new Map<string, LanguageName | undefined>([
  ['POSTSCRIPT', 'postscript'],
  ['PS', 'postscript'],
  ['PCL', 'pcl'],
  ['PCL5', 'pcl'],
  ['PCL5E', 'pcl'],
  ['PCL5C', 'pcl'],
  ['HPGL', 'hpgl'],
  ['HPGL2', 'hpgl'],
  ['PWGRASTER', 'pwg-raster'],
  ['TEXT', 'text'],
  ['AUTO', undefined],
]);

/** A reset, or a parameterized sequence. A terminal's `ESC ( B` is neither. */
const PCL_COMMAND = /\x1bE|\x1b[&*()][a-z][-+\d.]*[@-Za-z]|\x1b[()]\d+[@-Z]|\x1b%-?\d[AB]/;
/** A binary font file, pasted in front of a program. */
const PFB_FONT = /^\x80\x01[^]{4}%!/;
const EPSON_COMMAND = /\x1b[@!*\-0-5A-DF-PSTWklptx]/;

/** `personality` is what PJL's ENTER LANGUAGE named. Throws for a format that cannot be printed. */
export function detectLanguage(bytes: Uint8Array, personality: string | undefined): LanguageName {
  const start = afterPadding(bytes);
  const signature = textAt(bytes, 0, SIGNATURE_BYTES);
  if (signature.startsWith('RaS2PwgRaster') || (signature === 'RaS2' && bytes.length === 4)) return 'pwg-raster';
  refuseForeignFormat(signature);
  if (personality !== undefined) {
    if (!PERSONALITIES.has(personality)) throw personalityRefusal(personality);
    const entered = PERSONALITIES.get(personality);
    if (entered) return entered;
  }
  if (hasText(bytes, start, TBCP_BEGIN) || PFB_FONT.test(signature)) return 'postscript';
  if (hasText(bytes, start, '%!') && !/^%! ?TEX/i.test(textAt(bytes, start, start + 6))) return 'postscript';

  const head = textAt(bytes, start, start + SAMPLE_BYTES);
  if (looksLikeHpgl(bytes)) return 'hpgl';
  const isBinary = (head.match(/[\0-\x06\x10-\x19\x1c-\x1f]/g)?.length ?? 0) > 1 + STRAY_CONTROLS * head.length;
  // Any binary file has something like a PCL command in it somewhere.
  if (PCL_COMMAND.test(isBinary ? head.slice(0, 64) : head)) return 'pcl';
  if (looksLikePostScript(bytes)) return 'postscript';
  if (EPSON_COMMAND.test(head.slice(0, isBinary ? 8 : 256))) throw refusal('ESC/P (Epson printer language)');
  if (isBinary)
    throw refusal('binary data of no known format', 'if it is a print job, name its language with --language');
  return 'text';
}
