/** The flags that several commands share. They only turn words into values; the library checks the values. */
import { statSync } from 'node:fs';
import { UsageError } from '../common/errors.js';
import { EXTENSIONS } from '../files/file-formats.js';
import { flagOf, LIMIT_NAMES, LIMITS } from '../job/limits.js';
import type { JobOptions, PrinterOptions } from '../job/options.js';

/** Throws a `UsageError` that says what the value must be. `earlier` is what the same flag has given so far. */
export type ValueParser = (text: string, earlier: never) => unknown;

/** `usage` is as the help shows it, such as `-o, --output <pattern>`. */
export type Flag = readonly [usage: string, help: string, parse?: ValueParser];

export function numberOf(text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new UsageError('It must be a number.');
  return Number(text);
}

function resolutionOf(text: string): number | [number, number] {
  const [x, y, ...rest] = text.split(/[x×]/i).map(numberOf);
  if (rest.length > 0) throw new UsageError('It must be like 300 or 204x196.');
  return y === undefined ? x : [x, y];
}

const rotationOf = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

function addFolder(folder: string, earlier: string[] = []): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError('There is no such folder.');
  return [...earlier, folder];
}

/** By their headings in the help. What they parse to are `PrinterOptions`. */
export const PRINTER_FLAGS: Readonly<Record<string, readonly Flag[]>> = {
  'Device:': [
    ['--device <name|file>', 'a model from `platen devices`, or a device file; the flags below override it'],
    ['--dpi <n|XxY>', 'resolution (default: 300)', resolutionOf],
    ['--dots-per-mm <n|XxY>', 'resolution, instead of --dpi', resolutionOf],
    ['--width <pixels>', "the picture's width, instead of a resolution", numberOf],
    ['--height <pixels>', "the picture's height, instead of a resolution", numberOf],
    [
      '--paper <name|WxH>',
      "the paper loaded, such as a4, 100x150mm or 576x800dots; a job's own size wins (default: letter)",
    ],
    ['--orientation <way>', 'portrait or landscape'],
    ['--fit', 'scale each page to the paper loaded'],
    ['--rotate <degrees|auto>', '90, 180 or 270 clockwise; auto stands sideways pages upright', rotationOf],
    ['--crop <to>', 'bbox, ink or none (default: bbox for EPS, else none)'],
    ['--color <format>', 'mono, gray, rgb or cmyk (default: rgb)'],
    ['--bits-per-ink <n>', 'for cmyk: 1 or 2 to halftone each ink (default: 8)', numberOf],
  ],
  'Rendering:': [
    ['--antialias', 'smooth edges, in gray and rgb'],
    ['--transparent', 'leave bare paper clear, in gray and rgb'],
    ['--background <color>', 'the colour of bare paper, such as fffff0 or black'],
    ['--cmyk-profile <file|formula>', 'the ICC profile by which CMYK becomes RGB or gray (default: SWOP)'],
    ['--halftone <kind>', 'for mono and halftoned cmyk: clustered, bayer, diffusion or threshold (default: clustered)'],
    ['--pixel-rule <rule>', 'center, dropout or touch (default: dropout)'],
    ['--fill-engine <engine>', 'edge-list, flag or contour; the pixels are the same'],
    ['--band-height <rows>', 'rows in the band buffer; the pixels are the same', numberOf],
    ['--threads <n>', 'threads that may render; the pixels are the same', numberOf],
    ['--fonts <source>', 'system or bundled (default: system, then bundled)'],
    ['--font-path <folder>', 'look here for fonts first; may be repeated', addFolder],
  ],
  'Limits:': LIMIT_NAMES.map((name) => {
    const { unit, meaning, standard } = LIMITS[name];
    return [`${flagOf(name)} <${unit}>`, `${meaning} (default: ${standard})`, numberOf];
  }),
};

export const JOB_FLAGS: readonly Flag[] = [
  ['--pages <list>', 'the pages to put out, such as 1,3-5'],
  [
    '--language <name>',
    'auto, postscript, pdf, pcl, pclxl, hpgl, text, pwg-raster, jpeg or png (default: auto, by content)',
  ],
  ['--password <text>', 'of an encrypted PDF'],
  ['--encoding <name>', 'of plain text, such as cp850 or koi8-r (default: found from the bytes)'],
];

export const OUTPUT_FLAGS: readonly Flag[] = [
  [
    '-o, --output <pattern>',
    'where pages go: a folder, or a name in which %d is the page number, {name} the job and the extension the format; - is standard output (default: named after the job)',
  ],
  ['--format <extension>', `${[...EXTENSIONS.keys()].join(', ')} (default: by the extension, else png)`],
  ['--report <file>', 'write pages, timings, substituted fonts, warnings and errors as JSON; - is standard output'],
];

export type JobFlags = Pick<JobOptions, 'pages' | 'language' | 'encoding' | 'password'>;

export type PrintFlags = JobFlags & PrinterOptions;

export interface RenderFlags extends PrintFlags {
  readonly output?: string;
  readonly format?: string;
  readonly report?: string;
}
