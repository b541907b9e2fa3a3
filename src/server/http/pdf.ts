/** A PDF of spooled pages. A colour PNG's compressed rows are what a PDF image holds; others are stored smaller. */
import { open, type FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createInflate } from 'node:zlib';
import type { PageFormat } from '../../engine/bands/band.js';
import { rowKernel } from '../../host/built-in.js';
import { smallestImage } from '../../spool/pdf-image.js';
import { PdfWriter, UNMETERED } from '../../spool/pdf.js';
import { stripsOfPng } from '../../spool/png-rows.js';
import type { Word } from '../../text/word.js';

/** The spooler writes the signature, IHDR and pHYs, in that order, before the data. */
const AT = { width: 16, height: 20, depth: 24, colorType: 25, xDensity: 41, yDensity: 45, data: 54 };
const [CHUNK_HEADER, CHUNK_CRC] = [8, 4];
const TRUECOLOR = 2;
const METRES_PER_INCH = 0.0254;

async function read(file: FileHandle, position: number, length: number): Promise<Buffer> {
  return (await file.read(Buffer.alloc(length), 0, length, position)).buffer;
}

/** A PNG counts whole pixels to the metre, which a whole resolution does not quite survive. */
function dpiOf(density: number): number {
  const dpi = density * METRES_PER_INCH;
  return Math.abs(dpi - Math.round(dpi)) < METRES_PER_INCH ? Math.round(dpi) : dpi;
}

function formatOf(head: Buffer): PageFormat {
  return {
    width: head.readUInt32BE(AT.width),
    height: head.readUInt32BE(AT.height),
    color: head[AT.colorType] === TRUECOLOR ? 'rgb' : head[AT.depth] === 1 ? 'mono' : 'gray',
    alpha: false,
    xDpi: dpiOf(head.readUInt32BE(AT.xDensity)),
    yDpi: dpiOf(head.readUInt32BE(AT.yDensity)),
  };
}

async function* dataOf(file: FileHandle): AsyncGenerator<Uint8Array, void, void> {
  for (let at = AT.data; ;) {
    const header = await read(file, at, CHUNK_HEADER);
    if (header.toString('latin1', 4) !== 'IDAT') return;
    yield await read(file, at + CHUNK_HEADER, header.readUInt32BE());
    at += CHUNK_HEADER + header.readUInt32BE() + CHUNK_CRC;
  }
}

/** An error on the way reaches whoever reads the rows. */
const rowsOf = (file: FileHandle): AsyncIterable<Uint8Array> =>
  pipeline(dataOf(file), createInflate({ chunkSize: 1 << 18 }), () => {});

export interface SpooledPage {
  readonly png: string;
  words(): Promise<readonly Word[]>;
}

export async function* pdfOf(pages: readonly SpooledPage[], title: string): AsyncGenerator<Uint8Array, void, void> {
  const pdf = new PdfWriter();
  for (const page of pages) {
    const file = await open(page.png);
    try {
      const format = formatOf(await read(file, 0, AT.data));
      const image = await smallestImage({
        format,
        budget: UNMETERED,
        strips: (reduction) => stripsOfPng(format, rowsOf(file), reduction, rowKernel()),
        stream: () => dataOf(file),
        attempt: (work) => work(),
      });
      yield* pdf.add({ image, words: await page.words(), title });
    } finally {
      await file.close();
    }
  }
  yield pdf.finish();
}
