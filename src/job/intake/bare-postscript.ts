/** Tells PostScript that has no `%!` from plain text. */
import { afterPadding, hasText, textAt, lineEnd } from './bytes.js';

const SAMPLE_BYTES = 8192;
const DSC_COMMENT = /^%%(?:(?:BoundingBox|Title|Creator|Pages):|Begin[A-Z])/;

/** Operators that are no word of English or of a common programming language. */
const TELLING = new RegExp(
  `^(?:r?(?:move|line|curve)to|(?:new|close|char|clip|stroke|flatten)path|(?:show|copy|erase)page|g(?:save|
    restore)|(?:find|scale|select|make|define)font|(?:find|define)resource|rect(?:fill|stroke|clip)|eo(?:fill|
    clip)|arc(?:n|t|to)|(?:set|current)(?:gray|(?:rgb|hsb|cmyk)?color|colorspace|line(?:width|cap|join)|dash|font|
    matrix|pagedevice|point|file|dict|global|packing|flat|screen|transfer|pattern|miterlimit|(?:user|
    system)params)|(?:system|user|error|status|global|server)dict|exch|ifelse|forall|cv(?:x|i|r|s|n|rs|lit)|
    pstack|imagemask|colorimage|shfill|(?:a|k|x|y|xy|width|awidth|glyph)show|stringwidth|(?:get|put)interval|
    a(?:load|store)|idiv|c(?:ount|lear)tomark|(?:delete|rename)file|filenameforall|languagelevel|exitserver|
    (?:write|read)(?:hex)?string|(?:close|flush|reset)file|bytesavailable|fileposition|count(?:dict|exec)stack|
    (?:clear)?dictstack|execstack|[rwx]check|executeonly|noaccess|packedarray|maxlength|anchorsearch|vm(?:status|
    reclaim)|usertime|rrand|handleerror|startjob|resource(?:status|forall)|(?:ident|invert|concat|default|
    init)matrix|init(?:clip|graphics)|(?:i|d|id)transform|path(?:bbox|forall)|reversepath|makepattern|execform|
    nulldevice|setcachedevice|sethalftone|(?:Standard|ISOLatin1)Encoding|FontDirectory)$`.replace(/\s/g, ''),
);

const ORDINARY = new Set(
  `= == abs add and arc array atan begin bind bitshift ceiling clear clip concat copy cos count def dict div dup
  end eq exec exit exp file fill filter floor flush for ge get gt if image index known le length ln load log
  loop lt mark matrix mod mul ne neg not or pop print put quit rand read readonly realtime repeat restore roll
  rotate round run save scale search show sin sqrt srand stack stop stopped store string stroke sub token
  transform translate truncate type undef version where write xor`.split(/\s+/),
);

/** A comment, a string, a hexadecimal string, a bracket, another language's arrow, or a name or number. */
const TOKEN = /%[^\r\n]*|\((?:\\[^]|[^\\()]|\([^()]*\))*\)|<[\da-f\s]*>|[[\]{}]|=>|\/{0,2}[^\s()<>[\]{}/%]+/gi;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$|^\d+#\w+$/i;

const CONSTANT = /^(?:true|false|null)$/;
/** Ordinary words that a program may open with, since they take no operand. */
const NULLARY = /^(?:clear|count|mark|matrix|rand|save|version)$/;
/** Ordinary words that tell when they follow a procedure. */
const CONTROL = /^(?:bind|exec|for|if|loop|repeat|stopped)$/;

const isOperand = (token: string): boolean =>
  '/(<[]{}'.includes(token[0]) || NUMBER.test(token) || CONSTANT.test(token);

/** Whether the operator at `at`, the first outside any procedure, has its operands before it as PostScript's do. */
function isPostfix(tokens: readonly string[], at: number): boolean {
  if (at === 0) return NULLARY.test(tokens[0]);
  return !(at === 1 && NUMBER.test(tokens[0]) && NUMBER.test(tokens[2] ?? ''));
}

/** Prose is mostly words that no PostScript program has defined; a program has next to none. */
function readsAsProgram(tokens: readonly string[]): boolean {
  const defined = new Set<string>();
  let [operands, telling, known, unknown, depth] = [0, 0, 0, 0, 0];
  let opensWell: boolean | undefined;
  for (const [at, token] of tokens.entries()) {
    if (token[0] === '/') defined.add(token.slice(1));
    if (token === '{') depth++;
    if (token === '}') depth--;
    if (isOperand(token)) {
      operands++;
      continue;
    }
    const tells =
      TELLING.test(token) || (token === 'def' && defined.size > 0) || (tokens[at - 1] === '}' && CONTROL.test(token));
    const isKnown = tells || ORDINARY.has(token) || defined.has(token);
    if (tells) telling++;
    if (isKnown) known++;
    // Other languages give themselves away by their punctuation.
    else unknown += /[,;:"]/.test(token) ? 2 : 1;
    if (depth <= 0) opensWell ??= tells || (isKnown && isPostfix(tokens, at));
  }
  if (known === 0) return false;
  // One name that nothing defines may be the program's mistake.
  if (telling > 0) return opensWell ? known + (operands > 0 ? 1 : 0) >= unknown : known >= 3 * unknown;
  if (unknown > 0) return opensWell === true && unknown === 1 && operands > 0 && known + operands > 2;
  const endsWell = !isOperand(tokens[tokens.length - 1]);
  return operands > 0 && (endsWell || (opensWell === true && tokens.some((token) => /^[a-z]/.test(token))));
}

export function looksLikePostScript(bytes: Uint8Array): boolean {
  let start = afterPadding(bytes);
  for (; hasText(bytes, start, '%'); start = afterPadding(bytes, lineEnd(bytes, start))) {
    if (hasText(bytes, start, '%%') && DSC_COMMENT.test(textAt(bytes, start, start + 16))) return true;
  }
  const sample = textAt(bytes, start, start + SAMPLE_BYTES);
  const tokens = (sample.match(TOKEN) ?? []).filter((token) => token[0] !== '%');
  // What follows may be an image's or a font's data.
  return readsAsProgram(tokens.slice(0, tokens.indexOf('currentfile') + 1 || undefined));
}
