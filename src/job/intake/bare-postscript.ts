/** Tells PostScript that has no `%!` from plain text. */
import { afterPadding, hasText, latin1, lineEnd } from './bytes.js';

const SAMPLE_BYTES = 8192;
const DSC_COMMENT = /^%%(?:(?:BoundingBox|Title|Creator|Pages):|Begin[A-Z])/;

/** Operators that are no word of English or of a common programming language. */
const TELLING = new RegExp(
  `^(?:r?(?:move|line|curve)to|(?:new|close|char|clip|stroke|flatten)path|(?:show|copy|erase)page|g(?:save|restore)|
    (?:find|scale|select|make|define)font|(?:find|define)resource|rect(?:fill|stroke|clip)|eo(?:fill|clip)|arc(?:n|t|to)|
    (?:set|current)(?:gray|(?:rgb|hsb|cmyk)?color|colorspace|line(?:width|cap|join)|dash|font|matrix|pagedevice|point|
    file|dict|global|packing|flat|screen|transfer|pattern|miterlimit|(?:user|system)params)|(?:system|user|error|status|
    global|server)dict|exch|ifelse|forall|cv(?:x|i|r|s|n|rs|lit)|pstack|imagemask|colorimage|shfill|
    (?:a|k|x|y|xy|width|awidth|glyph)show|stringwidth|(?:get|put)interval|read(?:hex)?string|a(?:load|store)|idiv|
    c(?:ount|lear)tomark|(?:delete|rename)file|filenameforall|languagelevel|exitserver)$`.replace(/\s/g, ''),
);

const ORDINARY = new Set(
  `= == abs add and arc array atan begin bind bitshift ceiling clear clip concat copy cos count def dict div dup end eq
  exec exit exp false file fill filter floor flush for ge get gt if image index known le length ln load log loop lt mark
  matrix mod mul ne neg not null or pop print put quit rand repeat restore roll rotate round run save scale search show
  sin sqrt stack stop stopped store string stroke sub token transform translate true truncate type version where
  xor`.split(/\s+/),
);

/** A comment, a string, a hexadecimal string, a bracket, or a name or number. */
const TOKEN = /%[^\r\n]*|\((?:\\[^]|[^\\()]|\([^()]*\))*\)|<[\da-f\s]*>|[[\]{}]|\/{0,2}[^\s()<>[\]{}/%]+/gi;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$|^\d+#\w+$/i;

/** Prose is mostly words that no PostScript program has defined; a program has next to none. */
export function looksLikePostScript(bytes: Uint8Array): boolean {
  let start = afterPadding(bytes);
  for (; hasText(bytes, start, '%'); start = afterPadding(bytes, lineEnd(bytes, start))) {
    if (hasText(bytes, start, '%%') && DSC_COMMENT.test(latin1(bytes, start, start + 16))) return true;
  }
  const head = latin1(bytes, start, start + SAMPLE_BYTES);
  const defined = new Set<string>();
  let [operands, telling, known, unknown] = [0, 0, 0, 0];
  let opensWell: boolean | undefined;
  for (const [token] of head.matchAll(TOKEN)) {
    if (token[0] === '%') continue;
    if (token[0] === '/') defined.add(token.slice(1));
    if ('/(<[]{}'.includes(token[0]) || NUMBER.test(token)) {
      operands++;
      continue;
    }
    const tells = TELLING.test(token) || (token === 'def' && defined.size > 0);
    const isKnown = tells || ORDINARY.has(token) || defined.has(token);
    if (tells) telling++;
    if (isKnown) known++;
    else unknown++;
    opensWell ??= isKnown;
  }
  if (telling === 0) return known > 0 && unknown === 0 && operands > 0 && /[a-z]|[)\d] ==?\s*$/.test(head);
  return opensWell ? known >= unknown : known >= 3 * unknown;
}
