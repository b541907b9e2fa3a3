/** Jobs for the benchmark, made from a fixed seed. Each takes the size of the one thing that it stresses. */
import { deflateSync } from 'node:zlib';

/** Whole numbers below a bound, from Park and Miller's generator. */
function seeded(): (bound: number) => number {
  let state = 1988;
  return (bound) => (state = (state * 48271) % 0x7fffffff) % bound;
}

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

const program = (...parts: string[]): Buffer => Buffer.from(`%!PS\n${parts.join('\n')}\n`, 'latin1');

/** Pages of running text. */
export function text(pages: number): Buffer {
  const below = seeded();
  const word = (): string =>
    lines(2 + below(7), () => 'etaoinshrdlucmfwyp'[Math.min(below(18), below(18))]).replaceAll('\n', '');
  const line = (row: number): string => `72 ${720 - 12 * row} moveto (${lines(18, word).replaceAll('\n', ' ')}) show`;
  return program(
    '/Times-Roman 10 selectfont',
    lines(pages, () => `${lines(54, line)}\nshowpage`),
  );
}

/** Small curved shapes on one page, filled and stroked. */
export function curves(paths: number): Buffer {
  const below = seeded();
  const path = (): string => {
    const [x, y] = [20 + below(572_000) / 1000, 20 + below(752_000) / 1000];
    const near = (): string => `${(x + below(31) - 15).toFixed(3)} ${(y + below(31) - 15).toFixed(3)}`;
    const paint = below(3) === 0 ? 'fill' : `${(1 + below(5)) * 0.25} setlinewidth stroke`;
    return `${below(9) / 8} ${below(9) / 8} ${below(9) / 8} setrgbcolor ${x} ${y} moveto ${lines(2, () => `${near()} ${near()} ${near()} curveto`)} ${paint}`;
  };
  return program('1 setlinejoin', lines(paths, path), 'showpage');
}

/** A Flate-compressed RGB picture that covers each page. */
export function pictures(pages: number, megapixels: number): Buffer {
  const below = seeded();
  const side = Math.round(1000 * Math.sqrt(megapixels));
  const samples = new Uint8Array(3 * side * side).map((_, i) => {
    const [x, y] = [((i / 3) % side) / side, i / 3 / side / side];
    return 120 + 100 * Math.sin(9 * x + 2 * (i % 3)) * Math.cos(7 * y + (i % 3)) + below(8);
  });
  const page =
    `36 36 translate 540 720 scale ${side} ${side} 8 [${side} 0 0 ${side} 0 0] currentfile /FlateDecode filter false 3 colorimage\n` +
    `${deflateSync(samples).toString('latin1')}\nshowpage`;
  return program(lines(pages, () => page));
}

/** Generations of Conway's Life, computed in PostScript. */
export function computation(generations: number): Buffer {
  return program(`
/n 64 def
/cells [ 0 1 n n mul 1 sub { dup mul 7 idiv 3 mod 0 eq { 1 } { 0 } ifelse } for ] def
/at { n add n mod n mul exch n add n mod add cells exch get } bind def
/step {
  /cells [ 0 1 n 1 sub { /y exch def 0 1 n 1 sub { /x exch def
    0 -1 1 1 { /dy exch def -1 1 1 { x add y dy add at add } for } for
    dup 3 eq exch 4 eq x y at 1 eq and or { 1 } { 0 } ifelse
  } for } for ] def
} bind def
${generations} { step } repeat
50 140 translate 8 8 scale
0 1 n n mul 1 sub { dup cells exch get 1 eq { dup n mod exch n idiv 1 1 rectfill } { pop } ifelse } for
showpage`);
}

/** The Mandelbrot set, computed in PostScript with reals. */
export function realArithmetic(rows: number): Buffer {
  return program(`
/n ${rows} def /row n string def /j 0 def
/level {
  /cy exch def /cx exch def /x 0 def /y 0 def /left 255 def
  { x x mul y y mul add 4 gt left 0 eq or { exit } if
    /y x y mul 2 mul cy add /x x x mul y y mul sub cx add def def /left left 3 sub def } loop
  left
} bind def
/nextRow { 0 1 n 1 sub { row exch dup 3 mul n div 2.1 sub j 3 mul n div 1.5 sub level put } for /j j 1 add def row } bind def
50 140 translate 512 512 scale
n n 8 [n 0 0 n 0 0] /nextRow load image
showpage`);
}

/** 600 dpi raster pages in PCL's delta row compression. */
export function raster(pages: number): Buffer {
  const below = seeded();
  const change = (): string => String.fromCharCode(0x20 | below(31), below(256), below(256));
  const row = (y: number): string =>
    y % 100 < 60 ? `\x1b*b90W${lines(30, change).replace(/(...)\n/gs, '$1')}` : '\x1b*b1Y';
  const page = (): string =>
    `\x1b*t600R\x1b*r1A\x1b*b3M${Array.from({ length: 6000 }, (_, y) => row(y)).join('')}\x1b*rC\f`;
  return Buffer.from(`\x1bE${Array.from({ length: pages }, page).join('')}\x1bE`, 'latin1');
}

/** A small chart with labels, as an EPS file. */
export function figure(): Buffer {
  const trace = lines(
    400,
    (i) => `${40 + 0.75 * i} ${(130 + 90 * Math.sin(i / 20) * Math.exp(-i / 300)).toFixed(1)} lineto`,
  );
  const labels = lines(7, (i) => `${36 + 50 * i} 16 moveto (${10 * i}) show`);
  return Buffer.from(
    `%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 360 252\n/Helvetica 10 selectfont ${labels}\n` +
      `40 30 300 200 rectstroke 40 130 moveto ${trace} 0 0.4 0.8 setrgbcolor stroke showpage\n%%EOF\n`,
  );
}

/** One closed spiral of short segments. */
export function segments(count: number): Buffer {
  const step = `${count} div dup 280 mul exch 7200 mul 2 copy cos mul 3 1 roll sin mul lineto`;
  return program(`306 396 translate 0 0 moveto 1 1 ${count} { ${step} } for eofill showpage`);
}

/** Round clips, each inside the last, with a mark in each. */
export function clips(depth: number): Buffer {
  const step = `dup 7 mod 7 div setgray 200 mul ${depth} div 290 exch sub newpath 306 396 3 -1 roll 0 360 arc clip 0 380 612 30 rectfill`;
  return program(`1 1 ${depth} { ${step} } for showpage`);
}
