import { describe, expect, it } from 'vitest';
import { listDevices, Printer, render } from '../../src/index.js';
import { BLANK, tinyDevice, TRIANGLE } from '../support/bench.js';
import { print } from '../support/print.js';

describe('a device with an engine', () => {
  it('reports deadlines and slack, warns of an underrun, and prints the page', async () => {
    const { report, page } = await print(TRIANGLE, { device: tinyDevice() });
    expect(report.pages[0].engine).toMatchObject({
      deadlinesUs: [0, 16_000, 32_000, 48_000],
      slacksUs: [0, 16_000, -16_000, 0],
      underruns: [2],
    });
    expect(report.warnings).toEqual(['page 1: band underrun: band 2 (rows 32 to 47) is 16 ms late']);
    expect(page.inked(9, 46)).toBe(true);
  });

  it('fails the page, and keeps those before it', async () => {
    const error = await render(BLANK + TRIANGLE, { device: tinyDevice({ policy: 'fail' }) }).catch((e) => e);
    expect(error).toMatchObject({ code: 'underrun', message: expect.stringMatching(/^job: page 2: band underrun/) });
    expect(error.pages).toHaveLength(1);
  });

  it('pre-renders in silence, unless memory runs out', async () => {
    const { report } = await print(TRIANGLE, { device: tinyDevice({ policy: 'pre-render' }) });
    expect(report).toMatchObject({ warnings: [], pages: [{ engine: { preRendered: [2], underruns: [] } }] });
    const tight = await print(TRIANGLE, { device: tinyDevice({ policy: 'pre-render', ramKiB: 3 }) });
    expect(tight.report.warnings).toEqual([expect.stringContaining('no memory left to pre-render')]);
  });

  it('meets memory overflow by the same policy', async () => {
    const { report } = await print(BLANK, { device: tinyDevice({ ramKiB: 1 }) });
    expect(report.warnings).toEqual(['page 1: memory overflow: the page needs 2 KiB, and the engine has 1 KiB']);
    const failing = print(BLANK, { device: tinyDevice({ ramKiB: 1, policy: 'fail' }) });
    await expect(failing).rejects.toMatchObject({ code: 'overflow' });
  });

  it('gives the same figures with every fill engine', async () => {
    const engineOf = async (fillEngine) =>
      (await print(TRIANGLE, { device: 'slow-laser', fillEngine })).report.pages[0].engine;
    expect(await engineOf('flag')).toEqual(await engineOf('contour'));
    expect(await engineOf('edge-list')).toEqual(await engineOf('contour'));
  });

  it.each(listDevices().filter((device) => device.engine))('keeps up with a page of text, as $name', async (device) => {
    const job = new Printer({ device, fonts: 'bundled' }).print(`${'The quick brown fox. '.repeat(3)}\n`.repeat(55));
    for await (const page of job) expect(page.number).toBe(1);
    expect(job.report.pages[0].engine).toMatchObject({ underruns: [], preRendered: [], overflow: false });
  });

  it.each([
    [{ bandBuffers: 1 }, 'field "engine.bandBuffers" must be a whole number from 2'],
    [{ paperMmPerSecond: 0 }, 'field "engine.paperMmPerSecond" must be a number'],
    [{ ramKiB: '2 MB' }, 'field "engine.ramKiB" must be a whole number'],
    [{ policy: 'retry' }, 'field "engine.policy" must be one of warn, fail, pre-render'],
    [{ costsNs: { span: -1 } }, 'field "engine.costsNs.span" must be a number'],
    [{ costsNs: { spans: 1 } }, 'field "engine.costsNs.spans" is not known'],
  ])('is refused with %j', (engine, message) => {
    expect(() => new Printer({ device: tinyDevice(engine) })).toThrow(message);
  });
});

it('leaves the model out when the device has no engine', async () => {
  expect((await print(TRIANGLE)).report.pages[0]).not.toHaveProperty('engine');
});
