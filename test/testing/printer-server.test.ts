import { describe, expect, it } from 'vitest';
import { grayPages, graysOf, RUNAWAY, sendRaw, testPrinter, upload } from '../server/clients.js';

describe('a printer in a test', () => {
  it('gives each job once, in order, whether it is awaited before or after it is sent', async () => {
    const printer = await testPrinter();
    const early = [printer.nextJob(), printer.nextJob()];
    for (const gray of [1, 2, 3]) await sendRaw(printer, grayPages(gray));
    const jobs = [...(await Promise.all(early)), await printer.nextJob()];
    expect(jobs.map(({ pages }) => graysOf(pages))).toEqual([[1], [2], [3]]);
  });

  it('says what it was waiting for', async () => {
    const printer = await testPrinter();
    await expect(printer.nextJob({ timeout: 1 })).rejects.toThrow('no job had come after 1 ms');
    await upload(printer, RUNAWAY);
    await Promise.all([
      expect(printer.nextJob()).rejects.toThrow('job 1 was still printing when the printer was closed'),
      printer.close(),
    ]);
  });
});
