/** Writes programs/invoice.pcl, whose font, pattern and raster data are binary. Positions are in dots, 300 an inch. */
import { writeFileSync } from 'node:fs';

const esc = (...sequences: string[]): string => sequences.map((sequence) => `\x1b${sequence}`).join('');
const withData = (command: string, data: number[]): string =>
  esc(`${command}${data.length}W`) + String.fromCharCode(...data);
const words = (...values: number[]): number[] => values.flatMap((value) => [value >> 8, value & 0xff]);
const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

const [WHITE, INK, RED, GOLD, TEAL, MIST] = [0, 1, 2, 3, 4, 5];
const COLORS = [
  [255, 255, 255],
  [23, 31, 61],
  [227, 74, 46],
  [252, 194, 66],
  [0, 135, 143],
  [214, 238, 236],
];
const PALETTE =
  withData('*v', [0, 1, 8, 8, 8, 8]) + COLORS.map(([r, g, b], index) => esc(`*v${r}a${g}b${b}c${index}I`)).join('');
const color = (index: number): string => esc(`*v${index}S`);

const at = (x: number, y: number): string => esc(`*p${x}x${y}Y`);
const sans = (points: number, bold = false): string => esc(`(s1p${points}v0s${bold ? 3 : 0}b16602T`);
const serif = (points: number, italic = false): string => esc(`(s1p${points}v${italic ? 1 : 0}s0b4101T`);
const typewriter = (pitch: number, bold = false): string => esc(`(s0p${pitch}h0s${bold ? 3 : 0}b4099T`);

const [SOLID, SHADE, HATCH, USER_PATTERN] = [0, 2, 3, 4];
const rule = (x: number, y: number, width: number, height: number, fill = SOLID, id = 0): string =>
  at(x, y) + esc(`*c${width}a${height}b${id}g${fill}P`);

const [LEFT, WIDTH] = [80, 1440];

/** A setting sun, a byte a pixel, in run-length compression. */
function emblem(): string {
  const side = 108;
  const pixel = (x: number, y: number): number => {
    if (Math.hypot(x - 53.5, y - 53.5) > 54) return WHITE;
    return y > 50 && y % 12 < (y - 44) / 11 ? WHITE : y < 48 ? GOLD : y < 84 ? RED : INK;
  };
  const row = (y: number): string => {
    const pairs: number[] = [];
    for (let x = 0; x < side; x++) {
      if (x > 0 && pixel(x, y) === pixel(x - 1, y)) pairs[pairs.length - 2]++;
      else pairs.push(0, pixel(x, y));
    }
    return withData('*b', pairs);
  };
  return esc('*t150R', `*r${side}s${side}t1A`, '*b1M') + times(side, row).join('') + esc('*rC');
}

/** A bitmap font of Code 39 bars. A character is five bars and four gaps, each narrow or wide. */
function barcodeFont(id: number): string {
  const [narrow, wide, height, pitch] = [5, 13, 130, 74];
  const codes = {
    '*': 'nwnnwnwnn',
    0: 'nnnwwnwnn',
    1: 'wnnwnnnnw',
    2: 'nnwwnnnnw',
    4: 'nnnwwnnnw',
    8: 'wnnwnnwnn',
  };
  const header = [...words(64, 0, 0, height - 1, pitch, height, 0, 21, pitch * 4, height * 4), ...times(44, () => 0)];
  const characters = Object.entries(codes).map(([character, code]) => {
    const descriptor = [4, 0, 14, 2, 0, 0, ...words(0, height - 1, pitch - narrow, height, pitch * 4)];
    // One row of runs, which starts with no white and is repeated.
    const rows = [height - 1, 0, ...[...code].map((element) => (element === 'w' ? wide : narrow))];
    return esc(`*c${character.charCodeAt(0)}E`) + withData('(s', [...descriptor, ...rows]);
  });
  return esc(`*c${id}D`) + withData(')s', header) + characters.join('');
}

/** Chevrons, 32 dots square. */
function chevrons(id: number): string {
  const bit = (x: number, y: number): number => ((y + Math.abs(x - 16)) % 16 < 7 ? 1 : 0);
  const byte = (i: number): number => parseInt(times(8, (x) => bit((i % 4) * 8 + x, i >> 2)).join(''), 2);
  return esc(`*c${id}G`) + withData('*c', [0, 0, 1, 0, ...words(32, 32), ...times(128, byte)]);
}

/** An overlay, which the printer adds to every page. */
const letterhead = [
  esc('&f1y0X'),
  PALETTE + at(LEFT, 20) + emblem(),
  color(INK) + serif(26) + at(340, 130) + 'Platen Type Foundry',
  color(RED) + serif(11, true) + at(344, 200) + 'Metal type, brass rule and printing ink',
  color(TEAL) + rule(LEFT, 290, WIDTH, 32, USER_PATTERN, 1),
  color(INK) + rule(LEFT, 2130, WIDTH, 3),
  sans(7) + at(LEFT, 2180) + 'This letterhead is a macro. It is sent once, and printed on every page.',
  esc('&f1X', '&f1y4X'),
];

const ITEMS: [name: string, count: number, price: number][] = [
  ['Roman, 12 point, fount', 4, 86],
  ['Italic, 12 point, fount', 2, 92],
  ['Titling, 36 point, capitals', 1, 148],
  ['Brass rule, 2 point, metre', 12, 7.5],
  ['Leads and slugs, kilogram', 6, 11],
  ['Ink, vermilion, tin', 3, 24],
];
const columns = (name: string, ...figures: string[]): string =>
  name.padEnd(28) + figures.map((figure) => figure.padStart(9)).join('');
const total = ITEMS.reduce((sum, [, count, price]) => sum + count * price, 0);

const invoice = [
  color(INK) + sans(20, true) + at(LEFT, 520) + 'Invoice',
  sans(9) + at(LEFT, 590) + 'Payable within ' + esc('&d3D') + 'thirty days' + esc('&d@'),
  esc('(1X') + at(1080, 540) + '*2048*' + typewriter(12) + at(1250, 590) + '2048',
  rule(LEFT, 700, WIDTH, 90),
  // White text must be opaque.
  esc('*v1o1T') +
    typewriter(12, true) +
    at(LEFT + 30, 758) +
    columns('Item', 'Count', 'Price', 'Amount') +
    esc('*v0o0T'),
  ...ITEMS.flatMap(([name, count, price], i) => [
    i % 2 === 1 ? color(MIST) + rule(LEFT, 790 + i * 100, WIDTH, 100, SHADE, 70) + color(INK) : '',
    typewriter(12) +
      at(LEFT + 30, 852 + i * 100) +
      columns(name, `${count}`, price.toFixed(2), (count * price).toFixed(2)),
  ]),
  rule(LEFT, 1390, WIDTH, 5),
  typewriter(12, true) + at(LEFT + 30, 1470) + columns('', '', 'Total', total.toFixed(2)),
  // The logical operation 'texture and page' makes a highlighter of a rule.
  color(GOLD) + esc('*l160O') + rule(LEFT + 1010, 1420, 430, 76) + esc('*l252O'),
  color(RED) + esc('*c1G', '*v4T') + sans(84, true) + at(410, 1930) + 'PAID' + esc('*v0T'),
];

const SHARES: [name: string, degrees: number, pen: number][] = [
  ['Type', 270, TEAL],
  ['Rule and leads', 62, GOLD],
  ['Ink', 28, RED],
];
const wedges = SHARES.map(([name, degrees, pen], i) => {
  const start = SHARES.slice(0, i).reduce((sum, share) => sum + share[1], 90);
  return `SP${pen};PA30,27;WG24,${start},${degrees};PA66,${36 - 10 * i};RR4,4;SP${INK};PR6,1;LB${name}\x03`;
});

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun'];
const summary = [
  color(INK) + sans(20, true) + at(LEFT, 520) + 'Your half year',
  ...[260, 340, 300, 460, 410, 540].flatMap((height, i) => [
    color(i < 5 ? TEAL : RED) + rule(LEFT + i * 250, 1140 - height, 190, height, HATCH, i + 1),
    rule(LEFT + i * 250, 1130 - height, 190, 10) + color(INK) + sans(9) + at(LEFT + i * 250 + 65, 1200) + MONTHS[i],
  ]),
  rule(LEFT, 1140, WIDTH, 4),
  // A picture frame for HP-GL/2, whose size is in tenths of a point.
  at(LEFT + 120, 1340) + esc('*c3072x1659y0T', '%0B'),
  `SC0,100,0,54;SD2,1,4,10,7,16602;SS;${wedges.join('')}SP${WHITE};TR0;PA30,27;WG12,0,360;`,
  esc('%0A'),
];

const UEL = esc('%-12345X');
const job = [
  `${UEL}@PJL JOB NAME="invoice"\r\n@PJL ENTER LANGUAGE=PCL\r\n`,
  esc('E', '&l25a0O', '(19U') + barcodeFont(1) + chevrons(1),
  ...letterhead,
  PALETTE,
  ...invoice,
  '\f',
  ...summary,
  `\f${esc('E')}${UEL}@PJL EOJ\r\n${UEL}`,
];
writeFileSync('programs/invoice.pcl', job.join(''), 'latin1');
