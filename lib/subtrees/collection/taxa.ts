import { asTrees, warnIfUnrooted, type TreeInput } from "../../model/coerce.js";
import { InputError } from "../../model/errors.js";
import { leafIndex } from "../../model/leaf-sets.js";
import type { Tree } from "../../model/tree.js";

/** Input trees with their leaf labels numbered in sorted order. */
export interface LabelledTrees {
  readonly trees: readonly Tree[];
  readonly labels: readonly string[];
  readonly taxonOf: ReadonlyMap<string, number>;
}

/** Checks that there are trees, and that no tree repeats or lacks a leaf label. */
export function labelledTrees(task: string, inputs: Iterable<TreeInput>): LabelledTrees {
  const trees = asTrees(inputs, task);
  if (trees.length === 0) {
    throw new InputError(`${task} needs at least one tree, but the list is empty.`, "NO_TREES");
  }
  const lastSeen = new Map<string, { tree: number }>();
  trees.forEach((tree, index) => {
    const { labels, childStart } = tree;
    for (let v = 0; v < labels.length; v++) {
      if (childStart[v] < childStart[v + 1]) continue;
      const seen = lastSeen.get(labels[v]);
      // `leafIndex` words the error.
      if (seen?.tree === index || labels[v] === "") leafIndex(tree, `${task}: tree ${index + 1}`);
      if (seen) seen.tree = index;
      else lastSeen.set(labels[v], { tree: index });
    }
  });
  warnIfUnrooted(task, trees);
  const labels = [...lastSeen.keys()].sort();
  return { trees, labels, taxonOf: new Map(labels.map((label, taxon) => [label, taxon])) };
}
