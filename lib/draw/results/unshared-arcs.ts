import type { Network } from "../../model/network.js";

/**
 * The arcs of a tree above the clades that another tree lacks, both restricted to the leaves that
 * they share. With the other's leaves numbered in order, its clades are intervals (Day, Optimal
 * algorithms for comparing trees with labeled leaves). Leaf labels must be unique. Linear time.
 */
export function unsharedArcs(tree: Network, other: Network): number[] {
  const own = new Set(tree.leafLabels);
  const ranks = new Map<string, number>();
  const stack = [0];
  for (let v = stack.pop(); v !== undefined; v = stack.pop()) {
    if (other.isLeaf(v) && own.has(other.labels[v])) ranks.set(other.labels[v], ranks.size);
    for (const child of other.childrenOf(v)) stack.push(child);
  }
  const known = new Set(cladesOf(other, ranks).map(({ low, high }) => low * ranks.size + high));
  const clades = cladesOf(tree, ranks);
  return [...tree.children.keys()].filter((arc) => {
    const { low, high, count, largestChild } = clades[tree.children[arc]];
    // Of a chain of vertices with the same shared leaves, only the lowest counts.
    if (count < 2 || count === largestChild) return false;
    return high - low + 1 !== count || !known.has(low * ranks.size + high);
  });
}

interface Span {
  low: number;
  high: number;
  count: number;
  largestChild: number;
}

function cladesOf(tree: Network, ranks: ReadonlyMap<string, number>): Span[] {
  const spans = tree.labels.map((label, v): Span => {
    const rank = tree.isLeaf(v) ? ranks.get(label) : undefined;
    return {
      low: rank ?? Infinity,
      high: rank ?? -1,
      count: rank === undefined ? 0 : 1,
      largestChild: 0,
    };
  });
  for (let arc = tree.arcCount - 1; arc >= 0; arc--) {
    const [above, { low, high, count }] = [spans[tree.tails[arc]], spans[tree.children[arc]]];
    above.low = Math.min(above.low, low);
    above.high = Math.max(above.high, high);
    above.count += count;
    above.largestChild = Math.max(above.largestChild, count);
  }
  return spans;
}
