import { assembleTree } from "../model/assemble.js";
import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import type { TreeInput } from "../model/coerce.js";
import type { GeneColors } from "../model/colored-digraph.js";
import { checkOptions } from "../model/options.js";
import { Tree } from "../model/tree.js";
import { coloredTree, vertexColors, type ColoredTree } from "./best-match-graph.js";
import { countBefore } from "./gene-tree.js";

const TASK = "leastResolvedTree";

/**
 * Contracts every branch of a gene tree that its best match graph does not need. The result is the
 * graph's one least resolved tree (Schaller, Geiß, Hellmuth and Stadler, "Least resolved trees for
 * two-colored best match graphs"). It keeps the labels of the vertices that stay, but no lengths.
 *
 * The graph is never built, so the time is O(genes × colours). The arguments and their errors are
 * those of `bestMatchGraph`.
 */
export function leastResolvedTree(
  tree: TreeInput,
  colors: GeneColors | ((gene: string) => string),
  options: RunOptions = {},
): Tree {
  checkOptions(TASK, options, RUN_OPTIONS);
  const colored = coloredTree(TASK, tree, colors);
  const budget = new Budget(TASK, options);
  try {
    const stays = neededVertices(colored, budget);
    const [labels, parent]: [string[], number[]] = [[], []];
    const image = new Int32Array(stays.length);
    for (let v = 0; v < stays.length; v++) {
      const above = v === 0 ? -1 : image[colored.tree.parent[v]];
      image[v] = stays[v] ? labels.push(colored.tree.labels[v]) - 1 : above;
      if (stays[v]) parent.push(above);
    }
    return new Tree({ ...assembleTree({ labels, parent }).data, rooted: true });
  } finally {
    budget.finish();
  }
}

/**
 * A vertex is needed if some gene finds its matches of a colour there, and would find more of them
 * at the next fork up.
 */
function neededVertices(colored: ColoredTree, budget: Budget): Uint8Array {
  const { tree } = colored;
  const { parent, subtreeEnd, childStart, vertexCount } = tree;
  const isUnary = (v: number): boolean => childStart[v + 1] - childStart[v] === 1;
  const forkAbove = parent.slice();
  const stays = new Uint8Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    if (v > 0 && isUnary(parent[v])) forkAbove[v] = forkAbove[parent[v]];
    if (tree.isLeaf(v) || (forkAbove[v] < 0 && !isUnary(v))) stays[v] = 1;
  }
  const colorAt = vertexColors(colored);
  budget.total = colored.colorNames.length;
  for (let color = 0; color < budget.total; budget.done = ++color) {
    budget.tick(vertexCount);
    const before = countBefore(colorAt, color);
    const count = (v: number): number => before[subtreeEnd[v]] - before[v];
    for (let child = 1; child < vertexCount; child++) {
      const v = parent[child];
      if (stays[v] || forkAbove[v] < 0 || count(child) > 0) continue;
      if (count(v) > 0 && count(forkAbove[v]) > count(v)) stays[v] = 1;
    }
  }
  return stays;
}
