/** What `draw` plots, in order, as "x,y". */
export function plotted(draw) {
  const pixels = [];
  draw((x, y) => pixels.push(`${x},${y}`));
  return pixels;
}

export const pairsOf = (pixels) => [...pixels].map((pixel) => pixel.split(',').map(Number));

export const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
export const SIDES_AND_CORNERS = [...SIDES, [1, 1], [1, -1], [-1, 1], [-1, -1]];

/** The pixels that can be reached from `seed` by `steps`, over those that are `open`. */
export function spread(seed, steps, open) {
  const reached = new Set(open(...seed) ? [seed.join()] : []);
  for (const pixel of reached) {
    const [[x, y]] = pairsOf([pixel]);
    for (const [dx, dy] of steps) if (open(x + dx, y + dy)) reached.add(`${x + dx},${y + dy}`);
  }
  return reached;
}

export function isEightConnected(pixels) {
  const set = new Set(pixels);
  return spread(pairsOf(set)[0], SIDES_AND_CORNERS, (x, y) => set.has(`${x},${y}`)).size === set.size;
}

/** Numbers from 0 up to 1, the same for the same seed. */
export const seeded = (state) => () => (state = (state * 48271) % 2147483647) / 2147483647;
