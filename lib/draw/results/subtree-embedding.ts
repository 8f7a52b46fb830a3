import type { SubtreeEmbedding } from "../../embedding/types.js";
import { LabeledTree } from "../../model/labeled-tree.js";
import { groupBy } from "../../model/structures/group-by.js";
import { hang, type Hanging } from "../../model/structures/hang.js";
import type { DrawOptions } from "../options.js";
import type { LegendEntry } from "../payload.js";
import { counted, formatNumber } from "../wording.js";
import { hasKind, type Drawer } from "./drawer.js";
import { LABELED_TREE_OPTIONS, labeledTreeView, type LabeledTreeView } from "./labeled-tree.js";

type Embedding = SubtreeEmbedding<unknown, unknown>;

const LEGEND: LegendEntry[] = [
  { label: "Mapped", color: "positive", symbol: "circle" },
  { label: "Skipped", color: "negative", symbol: "diamond" },
  { label: "Left out", color: "muted", symbol: "circle" },
  { label: "Matched path", color: "positive", symbol: "line" },
  { label: "Mapping", color: "muted", symbol: "dashed" },
];

export const subtreeEmbeddingDrawer: Drawer<Embedding> = {
  accepts: (value) =>
    hasKind(value, "subtree-embedding") &&
    value.a instanceof LabeledTree &&
    value.b instanceof LabeledTree,
  options: LABELED_TREE_OPTIONS,
  picture(result, options) {
    const { mapping, skipped, weight, rooted, rootToRoot, penalty } = result;
    const ranked = pairsInPreorder(result);
    const [left, right] = (["a", "b"] as const).map((side) => half(result, side, ranked, options));
    const title = `Common subtree embedding of weight ${formatNumber(weight, 6)}`;
    const rooting = rootToRoot ? "root to root" : rooted ? "rooted" : "unrooted";
    const caption =
      `${counted(mapping.length, "pair")} mapped, ` +
      `${counted(skipped.a.length + skipped.b.length, "vertex", "vertices")} skipped; ` +
      `${rooting}, penalty ${formatNumber(penalty)}`;
    const links = mapping.map(([u, v]) => ({
      left: left.place[u],
      right: right.place[v],
      dashed: true,
    }));
    return {
      view: {
        type: "pair",
        left: left.view,
        right: right.view,
        links,
        untangle: false,
        title,
        caption,
        legend: LEGEND,
      },
      text: `${title}: ${caption}`,
    };
  },
};

/** The pairs in preorder, from the root if there is one and else from the common subtree's centre. */
function pairsInPreorder({ mapping, subtree, rooted }: Embedding): [number, number][] {
  if (!subtree) return [];
  const { parent, order } = hang(subtree, rooted ? 0 : centerOf(subtree));
  const { start, items } = groupBy(parent, order.length);
  const pairs: [number, number][] = [];
  for (const stack = [order[0]]; stack.length > 0;) {
    const vertex = stack.pop()!;
    pairs.push(mapping[vertex]);
    for (let i = start[vertex + 1] - 1; i >= start[vertex]; i--) stack.push(items[i]);
  }
  return pairs;
}

/** The middle of a longest path. */
function centerOf(tree: LabeledTree<unknown, unknown>): number {
  const farthest = ({ order }: Hanging): number => order[order.length - 1];
  const hanging = hang(tree, farthest(hang(tree, 0)));
  const path: number[] = [];
  for (let v = farthest(hanging); v >= 0; v = hanging.parent[v]) path.push(v);
  return path[path.length >> 1];
}

/** One of the trees, with siblings in the order of their pairs, so that links seldom cross. */
function half(
  result: Embedding,
  side: "a" | "b",
  ranked: readonly [number, number][],
  options: DrawOptions,
): LabeledTreeView {
  const tree = result[side];
  const mapped = ranked.map((pair) => pair[side === "a" ? 0 : 1]);
  const hanging = hang(tree, result.rooted ? 0 : (mapped[0] ?? 0));
  const rank = new Int32Array(tree.vertexCount).fill(mapped.length);
  mapped.forEach((vertex, at) => {
    for (let v = vertex; v >= 0 && rank[v] > at; v = hanging.parent[v]) rank[v] = at;
  });
  // The sort is stable, and no parent ranks after its child.
  const order = Int32Array.from(Array.from(hanging.order).sort((u, v) => rank[u] - rank[v]));
  const { view, place } = labeledTreeView(tree, { ...hanging, order }, options);
  const placed = (vertices: readonly number[]): number[] => vertices.map((v) => place[v]);
  const matchedArcs = result.paths.flatMap(({ [side]: path }) =>
    path.slice(1).map((v, i) => Math.max(place[v], place[path[i]]) - 1),
  );
  view.title = tree.name;
  view.vertexStyles.push(
    { ids: [...view.labels.keys()], color: "muted" },
    { ids: placed(mapped), color: "positive", bold: true, note: "Mapped" },
    { ids: placed(result.skipped[side]), color: "negative", marker: "diamond", note: "Skipped" },
  );
  view.arcStyles.push(
    { ids: [...view.tails.keys()], color: "muted" },
    { ids: matchedArcs, color: "positive", width: 2.5 },
  );
  return { view, place };
}
