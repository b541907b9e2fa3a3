/** Deflate's canonical Huffman codes (RFC 1951, section 3.2.2). */

/** A code length for each symbol, 0 where its count is, and none above `limit`. At least two symbols get a code. */
export function codeLengths(counts: Int32Array, limit: number): Uint8Array {
  const symbols = [...counts.keys()].filter((symbol) => counts[symbol] > 0);
  for (let spare = 0; symbols.length < 2; spare++) if (!symbols.includes(spare)) symbols.push(spare);
  symbols.sort((a, b) => counts[a] - counts[b]);
  const lengths = new Uint8Array(counts.length);
  // Raising the rarest counts flattens the tree, at little cost in size.
  for (let least = 1; ; least *= 4) {
    const depths = leafDepths(symbols.map((symbol) => Math.max(least, counts[symbol])));
    if (Math.max(...depths) > limit) continue;
    symbols.forEach((symbol, i) => (lengths[symbol] = depths[i]));
    return lengths;
  }
}

/** Huffman's merging, on ascending weights: the inner nodes come out ascending too, so two queues do for a heap. */
function leafDepths(weights: number[]): number[] {
  const leaves = weights.length;
  const parents: number[] = new Array(2 * leaves - 1).fill(0);
  let leaf = 0;
  let inner = leaves;
  const lightest = (): number =>
    leaf < leaves && (inner === weights.length || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
  while (weights.length < 2 * leaves - 1) {
    const a = lightest();
    const b = lightest();
    parents[a] = parents[b] = weights.push(weights[a] + weights[b]) - 1;
  }
  const depths = parents;
  for (let node = weights.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths.slice(0, leaves);
}

/** Each symbol's code, reversed so that it can be written low bit first. */
export function codesOf(lengths: Uint8Array): Int32Array {
  const next = new Int32Array(17);
  for (const length of lengths) if (length > 0) next[length + 1]++;
  for (let length = 2; length < next.length; length++) next[length] = (next[length] + next[length - 1]) << 1;
  const codes = new Int32Array(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const code = next[lengths[symbol]]++;
    for (let bit = 0; bit < lengths[symbol]; bit++) codes[symbol] = (codes[symbol] << 1) | ((code >> bit) & 1);
  }
  return codes;
}
