import { Budget, RUN_OPTIONS } from "../model/budget.js";
import type { TreeInput } from "../model/coerce.js";
import { checkOptions, choiceOption, numberOption } from "../model/options.js";
import { Collection } from "./collection/collection.js";
import { SupportSets } from "./collection/support-sets.js";
import { labelledTrees, type LabelledTrees } from "./collection/taxa.js";
import { FrequentSubtrees, type Query } from "./frequent-subtrees.js";
import { countFor, supportOption } from "./support.js";
import type { FrequentSubtreesOptions, MaximalFrequentSubtreesOptions } from "./types.js";

const OPTIONS = ["support", "minLeaves", ...RUN_OPTIONS] as const;

/**
 * The rooted trees that at least a fraction `support` of the input trees display, and that are no
 * subtree of a larger such tree. At support 1 they are the maximal agreement subtrees. The input
 * may have polytomies, which are hard, and different leaf sets. See Deepak and Fernández-Baca,
 * "Enumerating all maximal frequent subtrees in collections of phylogenetic trees".
 *
 * The call only indexes the trees, in O(mn log n) for m trees on n taxa; the result is lazy. There
 * may be exponentially many subtrees. An empty list, a repeated label within a tree or a support
 * outside (0, 1] is an `InputError`.
 *
 * @example maximalFrequentSubtrees(trees, { support: 0.75 }).largest(3)
 */
export function maximalFrequentSubtrees(
  trees: Iterable<TreeInput>,
  options: MaximalFrequentSubtreesOptions = {},
): FrequentSubtrees {
  const task = "maximalFrequentSubtrees";
  checkOptions(task, options, [...OPTIONS, "method"]);
  const method = choiceOption(task, "method", options.method, ["auto", "mfst-miner"]);
  return new FrequentSubtrees(queryOf(task, labelledTrees(task, trees), method, options));
}

/**
 * Every tree that at least a fraction `support` of the input trees display, maximal or not, as
 * EvoMiner lists them. Input, errors and result are as for `maximalFrequentSubtrees`, but a
 * maximal subtree of k leaves brings nearly 2ᵏ others.
 */
export function frequentSubtrees(
  trees: Iterable<TreeInput>,
  options: FrequentSubtreesOptions = {},
): FrequentSubtrees {
  const task = "frequentSubtrees";
  checkOptions(task, options, OPTIONS);
  return new FrequentSubtrees(queryOf(task, labelledTrees(task, trees), "evo-miner", options));
}

export function queryOf(
  task: string,
  input: LabelledTrees,
  method: Query["method"],
  options: FrequentSubtreesOptions,
): Query {
  const { support: asked = 1, timeLimit, onProgress } = options;
  const support = supportOption(task, asked);
  const rule = { min: 1, integer: true, fallback: 3 };
  const minLeaves = numberOption(task, "minLeaves", options.minLeaves, rule);
  const run = { timeLimit, onProgress };
  const budget = new Budget(task, run);
  const collection = new Collection(input, budget);
  const layout = new SupportSets(collection, countFor(support, input.trees.length));
  budget.finish();
  return { task, layout, support, minLeaves, method, run };
}
