import { describe, expect, it } from 'vitest';
import { print } from '../support/print.js';

const SIDE = 48;
const pageOf = async (program, options) =>
  (await print(`%!\n${program} showpage`, { paper: `${SIDE}x${SIDE}pt`, dpi: 72, antialias: true, ...options })).page;

/** What antialiasing stands for: the page four times as fine, averaged, each sample counting by its opacity. */
async function averaged(program, options) {
  const { data } = await pageOf(program, { ...options, dpi: 288, antialias: false });
  const size = data.length / (4 * SIDE) ** 2;
  return Array.from({ length: SIDE * SIDE * size }, (_, at) => {
    const [channel, pixel] = [at % size, Math.floor(at / size)];
    let [sum, weight] = [0, 0];
    for (let i = 0; i < 16; i++) {
      const from = ((4 * Math.floor(pixel / SIDE) + (i >> 2)) * 4 * SIDE + 4 * (pixel % SIDE) + (i & 3)) * size;
      const alpha = options.transparent && channel < size - 1 ? data[from + size - 1] : 1;
      [sum, weight] = [sum + alpha * data[from + channel], weight + alpha];
    }
    return weight === 0 ? 255 : Math.round(sum / weight);
  });
}

const largestDifference = (a, b) => a.reduce((most, level, at) => Math.max(most, Math.abs(level - b[at])), 0);

const SHAPES = `/r { rand 5600 mod 100 div 4 sub } def /tint { 3 { rand 4 mod 3 div } repeat setrgbcolor } def
  40 { tint r r moveto 4 { r r lineto } repeat eofill tint r r r 4 div r 9 div rectfill } repeat
  << /PatternType 1 /PaintType 1 /TilingType 2 /BBox [0 0 3 3] /XStep 3.3 /YStep 4.1
    /PaintProc { pop 0 0.5 0 setrgbcolor 1.5 1.5 1.4 0 360 arc fill } >> matrix makepattern setpattern 3 3 20 14 rectfill
  /Times-Roman 9 selectfont 0 1 20 { tint r r moveto (Wig) show pop } for
  30 30 11 0 360 arc clip newpath tint 19 26 moveto (clipped) show`;
const image = (side, more = '') =>
  `<< /ImageType 1 /Width ${side} /Height ${side} /BitsPerComponent 8 /Decode [0 1 0 1 0 1]
  /ImageMatrix [${side} 0 0 ${side} 0 0] /DataSource <ff00ff 10e020 0000ff ffffff 804000 000000 f0f010> ${more} >>
  /DeviceRGB setcolorspace image`;
const MASKED = '/ImageType 4 /MaskColor [255 0 255]';
const gradient = (extend, exponent = 1) =>
  `<< /ShadingType 2 /ColorSpace /DeviceRGB /Coords [4 9 45 30] /Extend [${extend} ${extend}] /Function
  << /FunctionType 2 /Domain [0 1] /C0 [1 1 0] /C1 [0 0.3 1] /N ${exponent} >> >> shfill`;

describe.each([{ color: 'rgb' }, { color: 'gray' }, { color: 'rgb', transparent: true }])('with %j', (options) => {
  it.each([
    ['fills, patterns, glyphs and clips', SHAPES, 0],
    ['a reduced image', `48 48 scale ${image(200)}`, 0],
    ['an image with a masked colour', `2.3 1.2 translate 41 43 scale ${image(9, MASKED)}`, 0],
    ['an image of twice the resolution', `48 48 scale ${image(96)}`, 0],
    ['an enlarged image', `48 48 scale ${image(6)}`, 0],
    ['a slightly enlarged image', `2 3 translate 41 43 scale ${image(29)}`, 0],
    ['a slightly enlarged image, upside down', `44 45 translate -41 -43 scale ${image(17)}`, 0],
    ['a reduced image with a masked colour', `2.3 1.2 translate 41 43 scale ${image(70, MASKED)}`, 0],
    ['a turned image with a masked colour', `20 1 translate 35 rotate 30 30 scale ${image(9, MASKED)}`, 0],
    ['a gradient that ends', gradient(false), 0],
    ['a gradient with a sudden change', gradient(true, 60), 0],
    [
      'a mesh',
      `<< /ShadingType 4 /ColorSpace /DeviceRGB /DataSource [0 1 2 1 0 0  0 46 7 0 1 0  0 20 45 0 0 1  1 46 8 1 1 1] >> shfill`,
      4,
    ],
    ['a gentle gradient', `24 24 20 0 360 arc clip ${gradient(true)}`, 4],
  ])('%s: each pixel is the mean of its samples', async (_, program, tolerance) => {
    const expected = await averaged(program, options);
    expect(new Set(expected).size).toBeGreaterThan(4);
    const { data } = await pageOf(program, { ...options, bandHeight: 5 });
    expect(largestDifference(expected, data)).toBeLessThanOrEqual(tolerance);
  });
});

it('an image in abutting strips shows no seam', async () => {
  const strips = `0 0.73 48 { gsave 0 exch translate 48 0.73 scale 2 1 8 [2 0 0 1 0 0] <2020> image grestore } for`;
  expect(new Set((await pageOf(strips, { color: 'gray' })).data)).toEqual(new Set([0x20]));
});

it('an opaque image is the same in the bands that a translucent mark sends through a layer', async () => {
  const content = `q 41 0 0 43 2.3 1.2 cm BI /W 3 /H 2 /CS /G /BPC 8 /F /AHx ID 00ff40c02090> EI Q
    /Half gs 1 0 0 rg 10.5 20 20 3 re f`;
  const job = `%PDF-1.4
    1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj 2 0 obj << /Type /Pages /Kids [3 0 R] /Count 1 >> endobj
    3 0 obj << /Type /Page /MediaBox [0 0 48 48] /Contents 4 0 R /Resources << /ExtGState << /Half << /ca 0.5 >> >> >> >> endobj
    4 0 obj << /Length ${content.length} >> stream\n${content}\nendstream endobj trailer << /Root 1 0 R >>`;
  const pageAt = async (bandHeight) => (await print(job, { dpi: 72, color: 'rgb', antialias: true, bandHeight })).page;
  const [layered, mostlyDirect] = [await pageAt(48), await pageAt(1)];
  expect(layered.data.equals(mostlyDirect.data)).toBe(true);
  // The mark covers half of this pixel, at half opacity, over 0xc0.
  expect(largestDifference([208, 144, 144], layered.at(10, 27))).toBeLessThanOrEqual(1);
});
