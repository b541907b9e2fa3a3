import { describe, expect, it } from 'vitest';
import { testBudget } from '../support/budget.js';
import { PROGRESSION, scene, writeJpeg } from './jpeg-writer.js';
import { ChunkedSource, decode, decoder, hexOf, isInstalled, join, run, salvage, seeded } from './streams.js';

const [width, height] = [43, 37];
const HALVED = [
  [2, 2],
  [1, 1],
  [1, 1],
];
const picture = (options = {}) => writeJpeg({ width, height, pixel: scene, ...options });
const raster = (pixel) =>
  Array.from({ length: width * height }, (_, at) => pixel(at % width, Math.floor(at / width))).flat();
const toRgb = ([y, cb, cr]) =>
  [y + 1.402 * (cr - 128), y - 0.344136 * (cb - 128) - 0.714136 * (cr - 128), y + 1.772 * (cb - 128)].map((level) =>
    Math.max(0, Math.min(255, level)),
  );

function expectNear(actual, expected, levels) {
  expect(actual.length).toBe(expected.length);
  expect(expected.reduce((most, level, at) => Math.max(most, Math.abs(level - actual[at])), 0)).toBeLessThanOrEqual(
    levels,
  );
}

describe('DCTDecode', () => {
  const rgb = raster((x, y) => toRgb(scene(x, y)));

  it('decodes gray, whatever its sampling factors say', () => {
    const pixel = (x, y) => scene(x, y).slice(0, 1);
    expectNear(decode('DCT', picture({ pixel, sampling: [[2, 2]] })), raster(pixel), 2);
  });

  it.each(['11 11 11', '22 11 11', '21 11 11', '12 11 11', '41 11 11', '22 21 12', '32 21 11'])(
    'converts YCC sampled as %s to RGB',
    (factors) => {
      const sampling = factors.split(' ').map((pair) => [...pair].map(Number));
      expectNear(decode('DCT', picture({ sampling })), rgb, 4);
    },
  );

  it.each([
    ['restart markers', { restart: 1 }],
    ['a scan for each component', { scans: [{ members: [2] }, { members: [0] }, { members: [1] }], restart: 4 }],
    ['a scan of two components', { scans: [{ members: [0] }, { members: [1, 2] }] }],
    ['progressive scans', { progressive: true, scans: PROGRESSION }],
    ['progressive scans with restart markers', { progressive: true, scans: PROGRESSION, restart: 2 }],
    ['the height after the scan', { lateHeight: true }],
    ['one id for all components', { ids: [0, 0, 0] }],
  ])('gives the same pixels with %s', (_, options) => {
    const source = new ChunkedSource(picture({ sampling: HALVED, ...options }), 5);
    expect(hexOf(decode('DCT', source))).toBe(hexOf(decode('DCT', picture({ sampling: HALVED }))));
  });

  it('takes the colour transform from the Adobe segment, then the parameter, then the component ids', () => {
    const stored = raster(scene);
    const ids = [...Buffer.from('RGB')];
    expectNear(decode('DCT', picture({ adobe: 0 }), { ColorTransform: 1 }), stored, 2);
    expectNear(decode('DCT', picture({ adobe: 1 }), { ColorTransform: 0 }), rgb, 4);
    expectNear(decode('DCT', picture(), { ColorTransform: 0 }), stored, 2);
    expectNear(decode('DCT', picture({ ids }), { ColorTransform: 1 }), rgb, 4);
    expectNear(decode('DCT', picture({ ids })), stored, 2);
  });

  it('passes CMYK through, and converts YCCK to CMYK', () => {
    const pixel = (x, y) => [...scene(x, y), 2 * x + y];
    const cmyk = raster((x, y) => [...toRgb(scene(x, y)).map((level) => 255 - level), 2 * x + y]);
    expectNear(decode('DCT', picture({ pixel })), raster(pixel), 2);
    expectNear(decode('DCT', picture({ pixel, adobe: 2, sampling: [...HALVED, [2, 2]] })), cmyk, 4);
    expectNear(decode('DCT', picture({ pixel }), { ColorTransform: 1 }), cmyk, 4);
  });

  it('clamps colours that lie outside RGB', () => {
    const saturated = picture({ pixel: () => [128, 255, 0], sampling: HALVED });
    expectNear(
      decode('DCT', saturated),
      raster(() => [0, 176, 255]),
      0,
    );
  });

  it('gives the first rows of a single scan before it has read the last', () => {
    const random = seeded(1);
    const file = writeJpeg({ width: 64, height: 400, pixel: () => [random(256)] });
    const source = new ChunkedSource(file, 256);
    decoder('DCT', source).readByte();
    expect(source.offset).toBeLessThan(file.length / 2);
  });

  it('keeps the whole rows of a sequential picture that is cut short', () => {
    const file = picture();
    const { data, error } = salvage(decoder('DCT', file.subarray(0, file.length - 300)));
    expect(error).toBeUndefined();
    expect(hexOf(data)).toBe(hexOf(decode('DCT', file).subarray(0, 32 * width * 3)));
  });

  it('gives all of a progressive picture that is cut short, less exactly', () => {
    const file = picture({ progressive: true, scans: PROGRESSION });
    expectNear(decode('DCT', file.subarray(0, file.length - 40)), rgb, 6);
  });

  it('keeps the rows above a lost restart marker, and names it', () => {
    const file = picture({ restart: 6 });
    file[file.indexOf(join([0xff, 0xd2])) + 1] = 0xd5;
    const { data, error } = salvage(decoder('DCT', file));
    expect([data.length, error]).toEqual([24 * width * 3, 'a JPEG restart marker is missing or out of order']);
  });

  it.each([
    [1, 0xc9, /arithmetic coding/],
    [1, 0xc3, /lossless/],
    [4, 12, /12-bit samples/],
    [9, 5, /5 components/],
    [11, 0x51, /sampling factors 5 by 1/],
    [12, 3, /quantization table that was not defined/],
  ])('names what is wrong with byte %i of the frame header set to %i', (offset, value, message) => {
    const file = picture();
    file[file.indexOf(join([0xff, 0xc0])) + offset] = value;
    expect(() => decode('DCT', file)).toThrow(message);
  });

  it('asks the budget before it allocates for a huge picture', () => {
    const file = picture({ progressive: true, scans: PROGRESSION });
    const size = file.indexOf(join([0xff, 0xc2])) + 5;
    file.fill(0x70, size, size + 4);
    expect(() => decode('DCT', file, {}, testBudget({ imagePixels: 1e8 }))).toThrow(/imagePixels/);
    expect(() => decode('DCT', file, {}, testBudget({ bytes: 1e8 }))).toThrow(/memory/);
  });
});

describe.skipIf(!isInstalled('cjpeg'))('DCTDecode beside libjpeg (skipped without cjpeg and djpeg)', () => {
  const random = seeded(7);
  const noisy = raster((x, y) => [x > y ? 255 : random(60), (x * y) & 255, x & 8 ? random(256) : 0]);
  const ppm = join(`P6 ${width} ${height} 255\n`, noisy);

  it.each([
    ['-sample 2x2', 0],
    ['-sample 1x1 -quality 100 -optimize', 0],
    ['-progressive', 0],
    ['-progressive -quality 3 -restart 2B', 0],
    ['-quality 2', 0],
    ['-grayscale -progressive', 0],
    ['-rgb', 0],
    ['-sample 4x2', 0],
    ['-sample 2x1', 2],
    ['-sample 1x2', 2],
  ])('decodes cjpeg %s to within %i levels of djpeg', (options, levels) => {
    const file = run('cjpeg', options.split(' '), ppm);
    const expected = run('djpeg', [], file);
    expectNear(decode('DCT', file), expected.subarray(expected.indexOf('255\n') + 4), levels);
  });
});
