import { describe, expect, it } from 'vitest';
import { print } from '../support/print.js';

/** One of every kind of mark, each slanted across band borders. */
const MARKS = `%!
/cell << /PatternType 1 /PaintType 1 /TilingType 2 /BBox [0 0 7 7] /XStep 9.3 /YStep 8.1
  /PaintProc { pop 1 0 0 setrgbcolor 3 3 3 0 360 arc fill } >> [0.9 0.2 -0.2 0.9 0 0] makepattern def
/ramp << /FunctionType 2 /Domain [0 1] /C0 [1 1 0] /C1 [0 0.3 1] /N 1 >> def
gsave 60 60 50 0 360 arc 60 60 12 0 360 arc eoclip newpath
  << /ShadingType 3 /ColorSpace /DeviceRGB /Coords [50 50 3 60 60 55] /Function ramp >> shfill grestore
<< /ShadingType 4 /ColorSpace /DeviceRGB /DataSource [0 70 5 1 0 0  0 115 20 0 1 0  0 90 70 0 0 1] >> shfill
cell setpattern 5 70 moveto 55 75 lineto 40 118 lineto fill
0.4 setgray 3 setlinewidth [9 4] 0 setdash 2 2 moveto 150 30 -40 90 118 118 curveto stroke
0 setgray 0 setlinewidth [] 0 setdash 0 10 moveto 120 33 lineto 100 120 lineto stroke
gsave 70 75 translate 20 rotate 35 35 scale 2 2 8 [2 0 0 2 0 0] <ff000000ff000000ff808080> false 3 colorimage grestore
gsave 5 5 translate 31 29 scale << /ImageType 1 /Width 2 /Height 2 /BitsPerComponent 8 /Decode [0 1]
  /ImageMatrix [2 0 0 2 0 0] /Interpolate true /DataSource <00c0ff40> >> image grestore
gsave 40 8 translate 23 21 scale 64 64 true [64 0 0 64 0 0] { <8001ff0010085a3c81> } imagemask grestore
gsave 90 90 translate -30 rotate 20 20 scale 8 2 true [8 0 0 2 0 0] <a55a> imagemask grestore
/Times-Italic 17 selectfont 8 45 moveto (Bands) show 10 rotate /Helvetica 70 selectfont (g) show
showpage`;

const marks = async (options) => (await print(MARKS, { paper: '120x120pt', dpi: [101, 87], ...options })).page;

describe.each([
  { color: 'rgb' },
  { color: 'cmyk', pixelRule: 'touch' },
  { color: 'gray', pixelRule: 'center' },
  { color: 'rgb', antialias: true, transparent: true },
  { color: 'mono', crop: 'ink' },
  ...['clustered', 'bayer', 'diffusion', 'threshold'].map((halftone) => ({ color: 'mono', halftone })),
])('with %j', (options) => {
  it('band height and fill engine change no pixel of any kind of mark', async () => {
    const whole = await marks({ ...options, bandHeight: 100_000 });
    expect(whole.rows().join('').replaceAll('.', '').length).toBeGreaterThan(3000);
    for (const [bandHeight, fillEngine] of [
      [1, 'contour'],
      [7, 'flag'],
      [64, 'edge-list'],
    ]) {
      expect((await marks({ ...options, bandHeight, fillEngine })).data.equals(whole.data)).toBe(true);
    }
  });
});
