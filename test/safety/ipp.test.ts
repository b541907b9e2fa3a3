import { expect, it } from 'vitest';
import { stringIn } from '../../src/server/ipp/values.js';
import { inputAt } from '../../tools/fuzz/trial.js';
import { http, readResponse, testPrinter } from '../server/clients.js';
import { TARGETS } from './samples.js';

it('a damaged IPP request gets a well-formed response', async () => {
  const printer = await testPrinter();
  const targets = TARGETS.filter(({ name }) => name === 'ipp');
  const headers = { 'content-type': 'application/ipp' };
  for (let index = 0; index < 300; index++) {
    const body = inputAt(targets, 2, index).bytes;
    // A request that is cut within its header has no ID to answer to.
    if (body.length < 8) continue;
    const { status, bytes } = await http(printer, 'POST', '/ipp/print', { body, headers });
    expect(status).toBe(200);
    expect(stringIn((await readResponse(bytes)).groups[0].attributes, 'attributes-charset')).toBe('utf-8');
  }
});
