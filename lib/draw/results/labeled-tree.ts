import { LabeledTree } from "../../model/labeled-tree.js";
import { choiceOption, numberOption } from "../../model/options.js";
import { hang, type Hanging } from "../../model/structures/hang.js";
import type { DrawOptions } from "../options.js";
import { NETWORK_LAYOUTS, type ArcStyle, type NetworkView, type VertexStyle } from "../payload.js";
import { FONT_SIZE } from "../scene/marks.js";
import { textWidth } from "../scene/measure.js";
import { counted } from "../wording.js";
import type { Drawer } from "./drawer.js";

type AnyTree = LabeledTree<unknown, unknown>;

export const LABELED_TREE_OPTIONS = ["layout", "width", "rowHeight"] as const;

const WIDEST = 2000;
const LONGEST_LABEL = 60;

export const labeledTreeDrawer: Drawer<AnyTree> = {
  accepts: (value) => value instanceof LabeledTree,
  options: LABELED_TREE_OPTIONS,
  picture(tree, options) {
    const { view } = labeledTreeView(tree, hang(tree, 0), options);
    const text = `Labelled tree with ${counted(tree.vertexCount, "vertex", "vertices")}`;
    return { view: { ...view, title: tree.name }, text };
  },
};

export interface LabeledTreeView {
  readonly view: NetworkView & { vertexStyles: VertexStyle[]; arcStyles: ArcStyle[] };
  /** The view's number for each vertex. The arc into the view's vertex `i` is `i - 1`. */
  readonly place: Int32Array;
}

/** A tree with a dot for each vertex. Siblings stand in the hanging's `order`. */
export function labeledTreeView(
  tree: AnyTree,
  { order, parent, edge }: Hanging,
  options: DrawOptions,
): LabeledTreeView {
  const place = new Int32Array(order.length);
  order.forEach((vertex, at) => (place[vertex] = at));
  const labels = Array.from(order, (vertex) => labelText(tree.labels[vertex]));
  const below = Array.from(order.subarray(1));
  const tails = below.map((vertex) => place[parent[vertex]]);
  const arcsOf = new Map<string, number[]>();
  const depth = new Int32Array(order.length);
  const layout = choiceOption("draw", "layout", options.layout ?? "outline", NETWORK_LAYOUTS);
  const isOutline = layout === "outline";
  let [height, vertexRoom, edgeRoom] = [0, 0, 0];
  below.forEach((vertex, arc) => {
    const label = labelText(tree.edgeLabels[edge[vertex]]);
    if (label) (arcsOf.get(label) ?? arcsOf.set(label, []).get(label)!).push(arc);
    height = Math.max(height, (depth[arc + 1] = depth[tails[arc]] + 1));
    vertexRoom = Math.max(vertexRoom, isOutline ? 0 : room(labels[tails[arc]]));
    edgeRoom = Math.max(edgeRoom, room(label));
  });
  const step = Math.max(isOutline ? 22 : 34, 10 + vertexRoom + edgeRoom);
  const width = Math.max(20, Math.min(WIDEST, Math.ceil(height * step)));
  const view: LabeledTreeView["view"] = {
    type: "network",
    labels,
    tails,
    heads: below.map((_, arc) => arc + 1),
    layout,
    showInnerLabels: true,
    width: numberOption("draw", "width", options.width, { min: 20, max: 20_000, fallback: width }),
    rowHeight: numberOption("draw", "rowHeight", options.rowHeight, {
      min: 15,
      max: 500,
      fallback: isOutline ? (edgeRoom > 0 ? 23 : 18) : 30,
    }),
    vertexStyles: [{ ids: [...labels.keys()], marker: "circle", color: "ink" }],
    arcStyles: Array.from(arcsOf, ([label, ids]) => ({ ids, label, note: `Edge: ${label}` })),
  };
  return { view, place };
}

const room = (label: string): number => (label ? textWidth(label, FONT_SIZE.small) + 8 : 0);

/** Labels are any values: plain objects and arrays are written as JSON. */
function labelText(label: unknown): string {
  if (Object(label) !== label) return String(label ?? "");
  let text: string;
  try {
    const isPlain = Array.isArray(label) || label!.toString === Object.prototype.toString;
    text = isPlain ? JSON.stringify(label) : String(label);
  } catch {
    text = "{…}";
  }
  return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
}
