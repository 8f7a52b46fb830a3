import type { Collection } from "./collection/collection.js";
import type { Enumeration } from "./search/enumerate.js";
import type { Found, Growth } from "./search/growth.js";
import { SizeBound } from "./search/size-bound.js";
import type { LeafSummaryRow } from "./types.js";

/** How many subtrees were counted, and how many of them have each taxon. */
export class LeafTally {
  total = 0;
  readonly counts: Float64Array;

  constructor(taxa: number) {
    this.counts = new Float64Array(taxa);
  }

  add({ taxa }: Found): void {
    this.total++;
    for (const taxon of taxa) this.counts[taxon]++;
  }
}

/** A tally for each size at most `within` below the largest, in one search that raises its bound. */
export function tallyLargest(
  enumerate: Enumeration,
  growth: Growth,
  minLeaves: number,
  within: number,
): LeafTally[] {
  const bound = new SizeBound(growth, minLeaves);
  const bySize = new Map<number, LeafTally>();
  for (const found of enumerate(growth, bound)) {
    const size = found.taxa.length;
    if (!bySize.has(size)) bySize.set(size, new LeafTally(growth.path.length));
    bySize.get(size)!.add(found);
    growth.work.budget.done++;
    bound.minLeaves = Math.max(bound.minLeaves, size - within);
  }
  return [...bySize].filter(([size]) => size >= bound.minLeaves).map(([, tally]) => tally);
}

export function summaryRows(collection: Collection, tallies: LeafTally[]): LeafSummaryRow[] {
  const { labels, weights } = collection;
  const total = tallies.reduce((sum, tally) => sum + tally.total, 0);
  const rows = labels.map((label, taxon) => {
    const subtrees = tallies.reduce((sum, { counts }) => sum + counts[taxon], 0);
    const inputTrees = weights.reduce((sum, w, t) => (collection.has(t, taxon) ? sum + w : sum), 0);
    return { label, subtrees, frequency: total && subtrees / total, inputTrees };
  });
  return rows.sort((a, b) => a.subtrees - b.subtrees);
}
