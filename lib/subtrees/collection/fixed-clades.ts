import type { Collection } from "./collection.js";

/**
 * The binary clades that every tree either has, with one topology, or lacks altogether. A maximal
 * subtree has all of such a clade or none of it, so a search can take its least taxon for the whole.
 *
 * The result has, for that taxon, the size of the largest such clade, and 0 for the clade's other
 * taxa. These follow it in `Collection.successors`.
 */
export function fixedCladeSizes(collection: Collection): Int32Array {
  const { labels, successors, weights } = collection;
  const sizes = new Int32Array(labels.length).fill(1);
  const last = Int32Array.from(labels.keys());
  const areSisters = (topology: number, left: number, right: number): boolean => {
    if (!collection.has(topology, left)) return !collection.has(topology, right);
    const from = collection.rank(topology, left);
    const middle = from + sizes[left];
    if (collection.rank(topology, right) !== middle) return false;
    const depth = collection.depthBefore(topology, middle);
    const around = [from, middle + sizes[right]];
    return around.every((rank) => collection.depthBefore(topology, rank) < depth);
  };
  for (let left = labels.length - 1; left >= 0; left--) {
    for (let right = successors[left]; right > left; right = successors[last[left]]) {
      if (sizes[right] === 0 || !weights.every((_, t) => areSisters(t, left, right))) break;
      sizes[left] += sizes[right];
      sizes[right] = 0;
      last[left] = last[right];
    }
  }
  return sizes;
}
