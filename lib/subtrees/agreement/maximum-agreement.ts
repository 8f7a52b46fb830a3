import { Budget, RUN_OPTIONS, type RunOptions } from "../../model/budget.js";
import type { TreeInput } from "../../model/coerce.js";
import { InputError } from "../../model/errors.js";
import { spellingHint } from "../../model/leaf-sets.js";
import { checkOptions } from "../../model/options.js";
import { Tree } from "../../model/tree.js";
import { labelledTrees, type LabelledTrees } from "../collection/taxa.js";
import { FrequentSubtrees } from "../frequent-subtrees.js";
import { queryOf } from "../mine.js";
import { agreementOfTwo } from "./two-trees.js";

/**
 * A tree with the most leaves that all the rooted input trees display, without branch lengths.
 * Polytomies are hard, and leaves that some tree lacks are left out.
 *
 * Two binary trees take O(nh) for n leaves and height h; polytomies add a matching each. More trees
 * take a search under bounds that cost O(mn³) for m trees and are exact unless all trees share a
 * polytomy. An empty list, a repeated label or trees without a common leaf are an `InputError`.
 */
export function maximumAgreementSubtree(
  trees: Iterable<TreeInput>,
  options: RunOptions = {},
): Tree {
  const task = "maximumAgreementSubtree";
  checkOptions(task, options, RUN_OPTIONS);
  return oneMaximum(task, labelledTrees(task, trees), options);
}

/**
 * All the maximum agreement subtrees, as a lazy result like that of `maximalFrequentSubtrees`.
 * The call itself finds their size, which the result has as `minLeaves`.
 */
export function maximumAgreementSubtrees(
  trees: Iterable<TreeInput>,
  options: RunOptions = {},
): FrequentSubtrees {
  const task = "maximumAgreementSubtrees";
  checkOptions(task, options, RUN_OPTIONS);
  const input = labelledTrees(task, trees);
  const minLeaves = oneMaximum(task, input, options).leafCount;
  return new FrequentSubtrees(queryOf(task, input, "auto", { ...options, minLeaves }));
}

function oneMaximum(task: string, input: LabelledTrees, options: RunOptions): Tree {
  const first = input.trees[0];
  let last = input.trees[input.trees.length - 1];
  const query =
    input.trees.length > 2 ? queryOf(task, input, "auto", { ...options, minLeaves: 1 }) : undefined;
  if (query && query.layout.collection.topologyCount > 2) {
    const [largest] = new FrequentSubtrees(query).largest(1);
    if (largest) return largest.tree;
  } else {
    if (query) last = input.trees[query.layout.collection.topologyOf.indexOf(1)] ?? first;
    const budget = new Budget(task, options);
    const leaves = agreementOfTwo(first, last, budget);
    budget.finish();
    if (leaves.length > 0) {
      const { childStart, children, labels } = first.restrict(leaves);
      const leafLabels = labels.map((label, v) => (childStart[v] < childStart[v + 1] ? "" : label));
      return new Tree({ childStart, children, labels: leafLabels });
    }
  }
  const hint = spellingHint(first.leafLabels, last.leafLabels);
  throw new InputError(`${task}: no leaf is in all the trees.${hint}`, "NO_COMMON_LEAVES");
}
