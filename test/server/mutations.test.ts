import { describe, expect, it } from 'vitest';
import { JobError, PlatenError } from '../../src/index.js';
import { Body } from '../../src/server/body.js';
import * as is from '../../src/server/ipp/values.js';
import { takeIn } from '../job/intake/documents.js';
import { pwgRaster } from '../pwg/writer.js';
import { print } from '../support/print.js';
import { readGroups, readHeader } from '../../src/server/ipp/message.js';
import { http, ippRequest, Operation, readResponse, testPrinter, UEL } from './clients.js';

/** Seeded variants of a sample, each with a few bytes changed, dropped or repeated. `spots` are where most changes go. */
function* mutations(sample, count, spots) {
  let state = 12345;
  const below = (bound) => ((state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 8) % bound;
  while (count-- > 0) {
    const bytes = [...Buffer.from(sample, 'latin1')];
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = spots ? spots[below(spots.length)] + below(4) : below(bytes.length);
      const kind = below(8);
      if (kind === 0) bytes.splice(at, 1 + below(12));
      else if (kind === 1) bytes.splice(at, 0, ...bytes.slice(at, at + below(24)));
      else bytes[at] = kind < 4 ? [0, 1, 0x7f, 0x80, 0xff][below(5)] : below(256);
    }
    yield Buffer.from(bytes);
  }
}

const size = is.collection({ 'x-dimension': is.integer(21000), 'y-dimension': is.integer(29700) });
const REQUEST = ippRequest(Operation.create, {
  operation: { 'job-name': is.name('a'), 'job-id': is.integer(1), 'document-format': is.mimeType('text/plain') },
  job: {
    'media-col': is.collection({ 'media-size': size }),
    'page-ranges': is.range([1, 2], [4, 5]),
    'printer-resolution': is.resolution(300),
    copies: is.integer(2),
  },
});

describe('damaged input', () => {
  it('gives the IPP parser attributes or a typed error', async () => {
    const outcomes = new Set();
    for (const bytes of mutations(REQUEST, 3000)) {
      const body = new Body([bytes]);
      const read = readHeader(body).then(() => readGroups(body));
      outcomes.add(
        await read.then(
          () => 'read',
          (error) => (error instanceof PlatenError ? 'refused' : error),
        ),
      );
    }
    expect(outcomes).toEqual(new Set(['read', 'refused']));
  });

  it('gets a well-formed IPP response', async () => {
    const printer = await testPrinter();
    for (const body of mutations(REQUEST, 300)) {
      const { status, bytes } = await http(printer, 'POST', '/ipp/print', {
        body,
        headers: { 'content-type': 'application/ipp' },
      });
      expect(status).toBe(200);
      expect(is.stringIn((await readResponse(bytes)).groups[0].attributes, 'attributes-charset')).toBe('utf-8');
    }
  });

  it('gives PJL documents or a typed error', async () => {
    const commands = [
      'JOB NAME="a" START=1',
      'SET PAPER=A4',
      'SET LPARM:PCL PITCH=10.5',
      'USTATUS JOB=ON',
      'INFO VARIABLES',
      'FSAPPEND FORMAT:BINARY SIZE=2',
      'ENTER LANGUAGE=PCL',
    ];
    const job = `${UEL}${commands.map((line) => `@PJL ${line}\r\n`).join('')}\x1b*b2Wab${UEL}%!PS-Adobe-3.0 EPSF\n%%BeginData: 1\nx\n%%EOF${UEL}@PJL EOJ\n`;
    for (const bytes of mutations(job, 2000)) {
      const { error, documents } = await takeIn(bytes);
      if (error) expect(error).toBeInstanceOf(JobError);
      for (const { boundingBox, locate } of documents)
        expect([boundingBox, locate(0).offset < bytes.length]).toEqual([undefined, true]);
    }
  });

  it('gives PWG raster pages or a typed error', async () => {
    const job = pwgRaster([
      { space: 19, colors: 3, width: 3, height: 4, data: [1, 255, 1, 2, 3, 4, 5, 6, 0, 7, 8, 9, 1, 0, 1, 2, 3, 128] },
    ]);
    const spots = [276, 280, 340, 372, 376, 384, 388, 392, 400, 456, 1796, 1800, 1804, 1808].map(
      (offset) => offset + 4,
    );
    const outcomes = new Set();
    for (const bytes of mutations(job, 500, spots)) {
      const printed = print(bytes, { pageLimit: 3, pageSizeLimit: 1, imageLimit: 1 });
      outcomes.add(
        await printed.then(
          () => 'printed',
          (error) => (error instanceof JobError && error.code !== 'internal' ? 'refused' : error),
        ),
      );
    }
    expect(outcomes).toEqual(new Set(['printed', 'refused']));
  });
});
