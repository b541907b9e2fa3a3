import { NO_INTEGERS, withRoom } from './grid.js';

/**
 * Finds, band after band, which of many things reach into the band, at a cost that follows their number in the band
 * and not on the page. Going down the page is cheap; going back up starts again.
 */
export class RowSweep {
  /** Indexes of the things in the current band, ascending, in `active[0..count)`. */
  active = NO_INTEGERS;
  count = 0;
  private spare = NO_INTEGERS;
  private readonly byTop: Int32Array;
  private next = 0;
  private top = -Infinity;
  private bottom = -Infinity;

  /** Thing i takes the rows from `tops[i]` up to `bottoms[i]`. */
  constructor(
    private readonly tops: Int32Array,
    private readonly bottoms: Int32Array,
  ) {
    this.byTop = countingOrder(tops);
  }

  advance(top: number, bottom: number): void {
    if (top < this.top || bottom < this.bottom) this.next = this.count = 0;
    this.top = top;
    this.bottom = bottom;
    const { tops, bottoms, byTop } = this;
    let last = this.next;
    while (last < byTop.length && tops[byTop[last]] < bottom) last++;
    const arrivals = byTop.slice(this.next, last).sort();
    this.next = last;

    const { active, count } = this;
    const merged = withRoom(this.spare, count + arrivals.length);
    let kept = 0;
    for (let i = 0, j = 0; i < count || j < arrivals.length;) {
      const thing = j === arrivals.length || (i < count && active[i] < arrivals[j]) ? active[i++] : arrivals[j++];
      if (bottoms[thing] > top) merged[kept++] = thing;
    }
    this.spare = active;
    this.active = merged;
    this.count = kept;
  }
}

/** The indexes of `keys` in order of key. Keys are rows, so their range is small. */
function countingOrder(keys: Int32Array): Int32Array {
  if (keys.length === 0) return NO_INTEGERS;
  let least = keys[0];
  let most = least;
  for (let i = 1; i < keys.length; i++) {
    least = Math.min(least, keys[i]);
    most = Math.max(most, keys[i]);
  }
  const starts = new Int32Array(most - least + 2);
  for (let i = 0; i < keys.length; i++) starts[keys[i] - least + 1]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[starts[keys[i] - least]++] = i;
  return order;
}
