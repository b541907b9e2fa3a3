/** A page of 64 by 64 pixels. Rows 32 to 47 hold a triangle: 16 spans, 256 pixels and one that dropout control keeps. */
export const TRIANGLE = '%!\n8 16 moveto 40 16 lineto 8 32 lineto fill showpage\n';
export const BLANK = '%!\nshowpage\n';

/** Each band has 16 ms, and a span takes 2 ms, so the triangle's band is 16 ms late. */
export const tinyDevice = (engine = {}) => ({
  name: 'tiny',
  dpi: 72,
  color: 'gray' as const,
  paper: '64x64pt',
  bandHeight: 16,
  engine: {
    paperMmPerSecond: 25_400 / 72,
    leadMm: 0,
    bandBuffers: 2,
    costsNs: { band: 0, byte: 0, item: 0, wall: 0, span: 2e6, solidPixel: 0, shadedPixel: 0 },
    ...engine,
  },
});
