import { parseTree } from "../../lib/io/index.js";
import { randomTree, rearrangedTrees, seededRandom } from "../../lib/random/index.js";
import { shapeOf } from "../reference/subtrees.js";

/** Similar trees with polytomies, vertices of one child and repeats, and perhaps missing leaves. */
export function irregularTrees(seed, { leaves = 7, count, missing = 0 }) {
  const random = seededRandom(seed);
  const contraction = [0, 0.15, 0.5][seed % 3];
  const write = (tree, v) => {
    if (tree.isLeaf(v)) return tree.labels[v];
    const parts = tree.childrenOf(v).map((child) => write(tree, child));
    if (v > 0 && random() < contraction) return parts.join();
    return random() < 0.05 ? `((${parts}))` : `(${parts})`;
  };
  const base = randomTree({ leaves, random });
  return rearrangedTrees(base, { count, weakBranches: 0.4 + 0.6 * random(), random }).map(
    (tree) => {
      const kept = tree.leafLabels.filter((_, i) => i < 2 || random() >= missing);
      return parseTree(`[&R]${write(tree.restrict(kept), 0)};`);
    },
  );
}

/** Results in a form that does not depend on their order. */
export const listed = (subtrees) =>
  Array.from(subtrees, ({ tree, displayedBy }) => `${shapeOf(tree)} ${displayedBy}`).sort();

export const listedReference = (subtrees) =>
  subtrees.map(({ shape, displayedBy }) => `${shape} ${displayedBy}`).sort();
