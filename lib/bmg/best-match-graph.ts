import { Budget, requireMemory, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import { asTree, warnIfUnrooted, type TreeInput } from "../model/coerce.js";
import {
  colorLookup,
  ColoredDigraph,
  numberColors,
  type GeneColors,
} from "../model/colored-digraph.js";
import { LimitError } from "../model/errors.js";
import { leafIndex } from "../model/leaf-sets.js";
import { checkOptions } from "../model/options.js";
import { groupBy } from "../model/structures/group-by.js";
import type { Tree } from "../model/tree.js";
import { bestMatchRanges } from "./gene-tree.js";

const TASK = "bestMatchGraph";
const MOST_ARCS = 2 ** 31 - 1;

/**
 * The best match graph of a rooted gene tree: an arc leads from x to y if their colours differ and
 * no gene of y's colour has a lower common ancestor with x (Schaller, Geiß, Hellmuth and Stadler,
 * "Least resolved trees for two-colored best match graphs", Definition 2).
 *
 * `colors` gives each leaf's species, as a table or a function, in any number of colours. The time
 * is about linear in the arcs. A repeated leaf label or a leaf without a colour is an `InputError`;
 * more arcs than memory holds are a `LimitError`.
 */
export function bestMatchGraph(
  tree: TreeInput,
  colors: GeneColors | ((gene: string) => string),
  options: RunOptions = {},
): ColoredDigraph {
  checkOptions(TASK, options, RUN_OPTIONS);
  const colored = coloredTree(TASK, tree, colors);
  const budget = new Budget(TASK, options);
  try {
    return graphOfTree(colored, budget);
  } finally {
    budget.finish();
  }
}

/** A tree, and the colours of its leaves from left to right. */
export interface ColoredTree extends Pick<ColoredDigraph, "colorNames" | "colors"> {
  readonly tree: Tree;
}

/** Checks the tree and the colours that a user gave to `task`. */
export function coloredTree(task: string, input: TreeInput, colors: unknown): ColoredTree {
  const tree = asTree(input, `${task}: the tree`);
  leafIndex(tree, `${task}: the tree`);
  const labels = tree.leafLabels;
  const coloring = numberColors(task, labels, labels.map(colorLookup(task, colors)));
  warnIfUnrooted(task, [tree]);
  return { tree, ...coloring };
}

/** The colour at each vertex of the tree; -1 at an inner vertex. */
export function vertexColors({ tree, colors }: ColoredTree): Int32Array {
  const colorAt = new Int32Array(tree.vertexCount).fill(-1);
  tree.leaves.forEach((leaf, gene) => (colorAt[leaf] = colors[gene]));
  return colorAt;
}

/** The best match graph, with the leaves from left to right as its vertices. */
export function graphOfTree(colored: ColoredTree, budget: Budget): ColoredDigraph {
  const { tree, colors, colorNames } = colored;
  const { leaves } = tree;
  const colorCount = colorNames.length;
  requireArcs(budget.task, leaves.length * (colorCount - 1));
  const colorAt = vertexColors(colored);
  budget.done = 0;
  budget.total = 2 * colorCount;
  const forEachRange = (
    visit: (gene: number, color: number, from: number, to: number) => void,
  ): void => {
    for (let color = 0; color < colorCount; color++, budget.done++) {
      budget.tick(tree.vertexCount);
      const { first, end } = bestMatchRanges(tree, colorAt, color);
      for (let gene = 0; gene < leaves.length; gene++) {
        if (colors[gene] !== color) visit(gene, color, first[leaves[gene]], end[leaves[gene]]);
      }
    }
  };

  const outStart = new Int32Array(leaves.length + 1);
  let arcCount = 0;
  forEachRange((gene, _, from, to) => {
    outStart[gene + 1] += to - from;
    arcCount += to - from;
  });
  requireArcs(budget.task, arcCount);
  for (let gene = 0; gene < leaves.length; gene++) outStart[gene + 1] += outStart[gene];

  const outNeighbors = new Int32Array(arcCount);
  const next = outStart.slice();
  const { start, items } = groupBy(colors, colorCount);
  forEachRange((gene, color, from, to) => {
    budget.tick(to - from);
    for (let i = from; i < to; i++) outNeighbors[next[gene]++] = items[start[color] + i];
  });
  for (let gene = 0; colorCount > 2 && gene < leaves.length; gene++) {
    outNeighbors.subarray(outStart[gene], outStart[gene + 1]).sort();
    budget.tick(outStart[gene + 1] - outStart[gene]);
  }
  return new ColoredDigraph({
    labels: tree.leafLabels,
    colorNames,
    colors,
    outStart,
    outNeighbors,
  });
}

export function requireArcs(task: string, count: number): void {
  if (count > MOST_ARCS) {
    const problem = `the graph would have ${count} arcs or more, and the limit is ${MOST_ARCS}`;
    throw new LimitError(`${task}: ${problem}.`, "TOO_MANY_ARCS");
  }
  requireMemory(task, 4 * count);
}
