import type { DisplayGraph } from "../../containment/width/types.js";
import type { NetworkView, PairView } from "../payload.js";
import { counted } from "../wording.js";
import { hasKind, type Drawer } from "./drawer.js";

export const displayGraphDrawer: Drawer<DisplayGraph> = {
  accepts: (value) => hasKind(value, "display-graph") && Array.isArray(value.sides),
  options: [],
  picture(graph) {
    const size = `${counted(graph.vertexCount, "vertex", "vertices")} and ${counted(graph.tails.length, "arc")}`;
    return { view: displayGraphView(graph), text: `Display graph with ${size}` };
  },
};

/** The network and the tree face to face, with every vertex under the name that bags give it. */
export function displayGraphView(graph: DisplayGraph): PairView {
  const [network, tree] = [half(graph, "network"), half(graph, "tree")];
  const links = [...graph.sides.keys()]
    .filter((v) => graph.sides[v] === "leaf")
    .map((leaf) => ({ left: network.places[leaf], right: tree.places[leaf] }));
  return {
    type: "pair",
    title: "Display graph",
    caption: "A line joins the two drawings of each leaf.",
    left: { ...network.view, title: "Network" },
    right: { ...tree.view, title: "Tree" },
    links,
  };
}

/** One side with the leaves, and the place in its view of each vertex of the graph. */
function half(
  { sides, labels, tails, heads }: DisplayGraph,
  side: "network" | "tree",
): { view: NetworkView; places: number[] } {
  const hasParent = new Set(heads);
  const vertices = [...sides.keys()]
    .filter((v) => sides[v] === side || sides[v] === "leaf")
    .sort((u, v) => Number(hasParent.has(u)) - Number(hasParent.has(v)));
  const places: number[] = [];
  vertices.forEach((v, place) => (places[v] = place));
  const arcs = [...tails.keys()].filter((arc) => sides[tails[arc]] === side);
  const view: NetworkView = {
    type: "network",
    labels: vertices.map((v) => labels[v]),
    tails: arcs.map((arc) => places[tails[arc]]),
    heads: arcs.map((arc) => places[heads[arc]]),
    showInnerLabels: true,
    rowHeight: 36,
  };
  return { view, places };
}
