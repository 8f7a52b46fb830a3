// Frequent subtrees and consensus trees, straight from their definitions.

/** Newick text with sorted children, of the tree restricted to the labels that `keeps` accepts. */
export function shapeOf(tree, keeps = () => true, vertex = 0) {
  if (tree.isLeaf(vertex)) return keeps(tree.labels[vertex]) ? tree.labels[vertex] : "";
  const parts = tree.childrenOf(vertex).map((child) => shapeOf(tree, keeps, child));
  const kept = parts.filter(Boolean).sort();
  return kept.length > 1 ? `(${kept})` : (kept[0] ?? "");
}

/** Every restriction to every set of leaves that `minCount` trees share. */
export function referenceFrequent(trees, minCount) {
  const taxa = [...new Set(trees.flatMap((tree) => tree.leafLabels))];
  const frequent = [];
  for (let mask = 1; mask < 2 ** taxa.length; mask++) {
    const leaves = taxa.filter((_, i) => mask & (1 << i));
    const holders = new Map();
    trees.forEach((tree, index) => {
      if (!leaves.every((label) => tree.leafLabels.includes(label))) return;
      const shape = shapeOf(tree, (label) => leaves.includes(label));
      holders.set(shape, [...(holders.get(shape) ?? []), index]);
    });
    for (const [shape, displayedBy] of holders) {
      if (displayedBy.length >= minCount) frequent.push({ shape, leaves, displayedBy });
    }
  }
  return frequent;
}

/** The frequent subtrees that no frequent subtree with one more leaf displays. */
export function referenceMaximal(trees, frequent) {
  const covered = new Set(
    frequent.flatMap(({ leaves, displayedBy }) =>
      leaves.map((dropped) =>
        shapeOf(trees[displayedBy[0]], (label) => label !== dropped && leaves.includes(label)),
      ),
    ),
  );
  return frequent.filter(({ shape }) => !covered.has(shape));
}

/** How many trees have each cluster, keyed by its labels. */
export function referenceClusterCounts(trees) {
  const counts = new Map();
  for (const cluster of trees.flatMap((tree) => tree.clusters())) {
    counts.set(cluster.join(), (counts.get(cluster.join()) ?? 0) + 1);
  }
  return counts;
}
