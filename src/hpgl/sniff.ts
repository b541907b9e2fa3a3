/** Tells a plot from text by its first bytes, without loading the parser. */
import { latin1 } from '../fonts/reader.js';

const SAMPLE = 2048;

const MNEMONICS =
  'AA AC AD AF AH AP AR AS AT BF BL BP BR BZ CA CC CF CI CM CO CP CR CS CT CV DC DF DI DL DP DR DS DT DV EA EC EP ER ES ' +
  'EW FI FN FP FR FS FT GC GM GP IM IN IP IR IV IW KY LA LB LM LO LT MC MG MT NP NR OA OC OD OE OF OG OH OI OK OL OO OP ' +
  'OS OT OW PA PB PC PD PE PG PM PP PR PS PT PU PW QL RA RF RO RP RR RT SA SB SC SD SG SI SL SM SP SR SS ST SV TD TL TR ' +
  'UC UF UL VA VN VS WD WG WU XT YT';

/** Perhaps after a reset and other set-up, the PCL escape that starts a plot on its own. */
const STANDALONE = /^[\0-\x1a\s]*(?:\x1bE\s*|\x1b%0A|\x1b[&*][a-z][-+.\da-z]*[A-Z])*\x1b%-1B/;
/** Control characters, separators and device controls. */
const FILLER = /(?:[\0-\x1a\x1c- ,;\x7f\xff]|\x1b\.[^](?:[\d; ]*:)?)*/y;
const PARAMETERS = /(?:[-+\d.,\s]|"[^"]*")*/y;

/** Whether `bytes` are HP-GL or HP-GL/2 on its own. A plot inside a PCL job is not. */
export function looksLikeHpgl(bytes: Uint8Array): boolean {
  const text = latin1(bytes.subarray(0, SAMPLE));
  if (STANDALONE.test(text)) return true;
  let at = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const taken = pattern.exec(text)?.[0] ?? '';
    at += taken.length;
    return taken;
  };
  /** Moves past `end`, and says whether it was there. */
  const passes = (end: string): boolean => {
    const found = text.indexOf(end, at);
    at = found < 0 ? text.length : found + 1;
    return found >= 0;
  };

  let [known, strays, signs] = [0, 0, 0];
  let terminator = '\x03';
  for (take(FILLER); at < text.length - 1; take(FILLER)) {
    // What follows a PCL escape is PCL's.
    if (/^\x1b[E%&*()]/.test(text.slice(at, at + 2))) break;
    const mnemonic = text.slice(at, at + 2).toUpperCase();
    if (!/^[A-Z]{2}$/.test(mnemonic) || !MNEMONICS.includes(mnemonic)) {
      strays++;
      take(/[A-Za-z]{2}[-+\d., ]*;|[^]/y);
      continue;
    }
    known++;
    at += 2;
    if (mnemonic === 'LB' || mnemonic === 'BL') signs += passes(terminator) ? 2 : 0;
    else if (mnemonic === 'CO' && /^ *"/.test(text.slice(at, at + 4))) signs += passes('"') && passes('"') ? 1 : 3;
    else if (mnemonic === 'PE' && /[<=>:7]/.test(text[at] ?? '')) signs += passes(';') ? 2 : 1;
    else {
      if (mnemonic === 'DT') terminator = text[at] === ';' ? '\x03' : text[at++];
      else if (mnemonic === 'SM' && text[at] !== ';') at++;
      const numbers = take(PARAMETERS).match(/[\d.]+/g)?.length ?? 0;
      if (text[at] === ';') signs++;
      // Words and tables of abbreviations pass for instructions, but they do not move a pen.
      if (mnemonic === 'PD' || mnemonic === 'PU') signs += Math.min(3, numbers);
      else if (mnemonic === 'SP' && numbers === 1) signs++;
    }
  }
  // A long list of coordinates is as telling as several instructions.
  const weight = known + (text.match(/\d[, ]-?\d/g)?.length ?? 0) / 4;
  return signs >= 3 && strays * 2 <= Math.min(weight, signs * 2);
}
