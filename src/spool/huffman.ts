/** Deflate's canonical Huffman codes (RFC 1951, section 3.2.2). */

const SYMBOL_BITS = 9;
const MOST_SYMBOLS = 1 << SYMBOL_BITS;

/** Scratch: the symbols in use, below their counts; and for each node of the tree its weight, and its parent or depth. */
const keys = new Uint32Array(MOST_SYMBOLS);
const weights = new Int32Array(2 * MOST_SYMBOLS);
const links = new Int32Array(2 * MOST_SYMBOLS);

/** A code length for each symbol, 0 where its count is, and none above `limit`. Counts are below 2^23. */
export function codeLengths(counts: Int32Array, limit: number): Uint8Array {
  let leaves = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol] > 0) keys[leaves++] = counts[symbol] * MOST_SYMBOLS + symbol;
  }
  // A code needs two symbols to be complete.
  for (let symbol = 0; leaves < 2; symbol++) if (counts[symbol] === 0) keys[leaves++] = symbol;
  keys.subarray(0, leaves).sort();
  // Raising the rarest counts flattens the tree, at little cost in size.
  for (let least = 1; buildTree(leaves, least) > limit;) least *= 4;
  const lengths = new Uint8Array(counts.length);
  for (let leaf = 0; leaf < leaves; leaf++) lengths[keys[leaf] & (MOST_SYMBOLS - 1)] = links[leaf];
  return lengths;
}

/**
 * Huffman's merging. The leaves ascend in weight and so do the nodes made from them, so two queues do for a heap. It
 * leaves each node's depth in `links`, and returns the greatest.
 */
function buildTree(leaves: number, least: number): number {
  for (let leaf = 0; leaf < leaves; leaf++) weights[leaf] = Math.max(least, keys[leaf] >>> SYMBOL_BITS);
  const root = 2 * leaves - 2;
  for (let node = leaves, leaf = 0, inner = leaves; node <= root; node++) {
    weights[node] = 0;
    for (let child = 0; child < 2; child++) {
      const lightest = leaf < leaves && (inner === node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
      weights[node] += weights[lightest];
      links[lightest] = node;
    }
  }
  links[root] = 0;
  for (let node = root - 1; node >= 0; node--) links[node] = links[links[node]] + 1;
  return links[0];
}

/** Each symbol's code, reversed so that it can be written low bit first. */
export function codesOf(lengths: Uint8Array): Int32Array {
  const next = new Int32Array(17);
  for (let symbol = 0; symbol < lengths.length; symbol++) if (lengths[symbol] > 0) next[lengths[symbol] + 1]++;
  for (let length = 2; length < next.length; length++) next[length] = (next[length] + next[length - 1]) << 1;
  const codes = new Int32Array(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const code = next[lengths[symbol]]++;
    for (let bit = 0; bit < lengths[symbol]; bit++) codes[symbol] = (codes[symbol] << 1) | ((code >> bit) & 1);
  }
  return codes;
}
