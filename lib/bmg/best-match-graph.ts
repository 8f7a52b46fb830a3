import { Budget, requireMemory, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import { asTree, warnIfUnrooted, type TreeInput } from "../model/coerce.js";
import { ColoredDigraph, numberColors, type GeneColors } from "../model/colored-digraph.js";
import { InputError, LimitError } from "../model/errors.js";
import { leafIndex } from "../model/leaf-sets.js";
import { describe } from "../model/messages.js";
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
  const input = asTree(tree, `${TASK}: the tree`);
  leafIndex(input, `${TASK}: the tree`);
  const labels = input.leafLabels;
  const coloring = numberColors(TASK, labels, labels.map(colorLookup(colors)));
  warnIfUnrooted(TASK, [input]);
  const budget = new Budget(TASK, options);
  try {
    const arcs = bestMatches(input, coloring.colors, coloring.colorNames.length, budget);
    return new ColoredDigraph({ labels, ...coloring, ...arcs });
  } finally {
    budget.finish();
  }
}

function colorLookup(colors: unknown): (gene: string) => unknown {
  if (typeof colors === "function") return (gene) => colors(gene);
  if (colors instanceof Map) return (gene) => colors.get(gene);
  if (typeof colors === "object" && colors !== null && !Array.isArray(colors)) {
    return (gene) => (Object.hasOwn(colors, gene) ? Reflect.get(colors, gene) : undefined);
  }
  const problem = `colors must map each leaf to its colour, not be ${describe(colors)}`;
  throw new InputError(`${TASK}: ${problem}.`, "BAD_ARGUMENT");
}

function bestMatches(
  tree: Tree,
  colors: Int32Array,
  colorCount: number,
  budget: Budget,
): { outStart: Int32Array; outNeighbors: Int32Array } {
  const { leaves } = tree;
  requireArcs(leaves.length * (colorCount - 1));
  const colorAt = new Int32Array(tree.vertexCount).fill(-1);
  leaves.forEach((leaf, gene) => (colorAt[leaf] = colors[gene]));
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
  requireArcs(arcCount);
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
  return { outStart, outNeighbors };
}

function requireArcs(count: number): void {
  if (count > MOST_ARCS) {
    const problem = `the graph would have ${count} arcs or more, and the limit is ${MOST_ARCS}`;
    throw new LimitError(`${TASK}: ${problem}.`, "TOO_MANY_ARCS");
  }
  requireMemory(TASK, 4 * count);
}
