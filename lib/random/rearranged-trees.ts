import { Budget, requireMemory, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import { asTree, buildTree, type TreeInput } from "../model/coerce.js";
import { checkOptions, numberOption } from "../model/options.js";
import type { Tree } from "../model/tree.js";
import { RANDOM_OPTIONS, randomBelow, randomFrom, type RandomOptions } from "./generator.js";

export interface RearrangedTreesOptions extends RandomOptions, RunOptions {
  /** How many trees to make. */
  readonly count: number;
  /** The fraction of inner branches that are weak, from 0 to 1. 0.5 by default. */
  readonly weakBranches?: number;
}

/** At this chance of an interchange, the three resolutions of a branch are equally likely. */
const UNRESOLVED = 2 / 3;
const BYTES_PER_VERTEX = 16;
const BYTES_PER_TREE = 600;

/**
 * Copies of a tree with random local rearrangements, which agree much as bootstrap trees do.
 *
 * Each inner branch is weak with chance `weakBranches`, and then gets a rate drawn evenly from 0 to
 * ⅔. In each copy, from the leaves up, a weak branch undergoes a nearest-neighbour interchange at
 * its rate. The copies have no branch lengths. It takes time linear in the output.
 *
 * @example rearrangedTrees(randomTree({ leaves: 50, seed: 1 }), { count: 100, seed: 1 })
 */
export function rearrangedTrees(tree: TreeInput, options: RearrangedTreesOptions): Tree[] {
  const task = "rearrangedTrees";
  const start = asTree(tree, `${task}: the tree`);
  checkOptions(task, options, ["count", "weakBranches", ...RANDOM_OPTIONS, ...RUN_OPTIONS]);
  const count = numberOption(task, "count", options.count, { min: 0, integer: true });
  const rule = { min: 0, max: 1, fallback: 0.5 };
  const weakBranches = numberOption(task, "weakBranches", options.weakBranches, rule);
  requireMemory(task, count * (BYTES_PER_TREE + BYTES_PER_VERTEX * start.vertexCount));
  const random = randomFrom(task, options);
  const budget = new Budget(task, options);
  budget.total = count;

  const { childStart, vertexCount } = start;
  const labels = start.labels.map((label, v) => (start.isLeaf(v) ? label : ""));
  const rates = Array.from(start.parent, (above, v) => {
    const isInner = above >= 0 && !start.isLeaf(v) && start.outDegree(above) > 1;
    return isInner && random() < weakBranches ? random() * UNRESOLVED : 0;
  });
  const trees = Array.from({ length: count }, () => {
    const parent = start.parent.slice();
    const children = start.children.slice();
    for (let v = vertexCount - 1; v > 0; v--) {
      if (rates[v] === 0 || random() >= rates[v]) continue;
      const above = parent[v];
      if (start.outDegree(above) === 1) continue;
      const down = childStart[v] + randomBelow(random, start.outDegree(v));
      let across = childStart[above] + randomBelow(random, start.outDegree(above) - 1);
      if (children[across] === v) across = childStart[above + 1] - 1;
      [children[down], children[across]] = [children[across], children[down]];
      parent[children[down]] = v;
      parent[children[across]] = above;
    }
    budget.done++;
    budget.tick(4 * vertexCount);
    return buildTree({ parent, labels });
  });
  budget.finish();
  return trees;
}
