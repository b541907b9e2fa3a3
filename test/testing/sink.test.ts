import { describe, expect, it } from 'vitest';
import { Printer } from '../../src/index.js';
import { BandSink } from '../../src/testing/index.js';
import { BLANK, TRIANGLE } from '../support/bench.js';
import { print } from '../support/print.js';

const SMALL = { dpi: 72, paper: '64x64pt', bandHeight: 32 };
const printer = new Printer(SMALL);
const places = (sink) => sink.received.map(({ page, band }) => `${page}.${band}`);

describe('BandSink', () => {
  it('holds the job back while it stalls, and loses nothing', async () => {
    let output = '';
    let meanwhile;
    const until = () => (meanwhile = [output, ...places(sink)]);
    const sink = new BandSink({ stalls: [{ page: 1, band: 1, ms: 20, until }] });
    await sink.drain(
      printer.print(`${TRIANGLE}(on) print showpage`, { onOutput: (text) => (output += Buffer.from(text)) }),
    );
    expect(meanwhile).toEqual(['', '1.0']);
    expect([output, ...places(sink)]).toEqual(['on', '1.0', '1.1', '2.0', '2.1']);
    const firstPage = Buffer.concat(sink.received.slice(0, 2).map((band) => band.data));
    expect(firstPage).toEqual((await print(TRIANGLE, SMALL)).page.data);
  });

  it('ends the job at a fault', async () => {
    const sink = new BandSink({ faults: [{ page: 2, band: 1 }] });
    await expect(sink.drain(printer.print(BLANK.repeat(3)))).rejects.toMatchObject({
      name: 'OutputError',
      message: 'injected fault at page 2, band 1',
    });
    expect(places(sink)).toEqual(['1.0', '1.1', '2.0']);
  });

  it('takes a band again once a fault has passed', async () => {
    const sink = new BandSink({ faults: [{ band: 0, times: 2, error: new Error('jam') }] });
    const band = { y: 0, height: 1, width: 1, stride: 1, data: Uint8Array.of(7) };
    await expect(sink.write(band)).rejects.toThrow('jam');
    await expect(sink.write(band)).rejects.toThrow('jam');
    await sink.write(band);
    expect(places(sink)).toEqual(['1.0']);
  });
});
