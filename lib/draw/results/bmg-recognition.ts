import type { BmgRecognition } from "../../bmg/types.js";
import { ColoredDigraph } from "../../model/colored-digraph.js";
import type { DrawOptions } from "../options.js";
import type { Picture } from "../view-figure.js";
import { coloredDigraphView, digraphSize } from "./colored-digraph.js";
import { hasKind, type Drawer } from "./drawer.js";
import { groupStyles } from "./groups.js";
import { networkText, networkView } from "./network.js";

export const bmgRecognitionDrawer: Drawer<BmgRecognition> = {
  accepts: (value) => hasKind(value, "bmg-recognition") && value.graph instanceof ColoredDigraph,
  options: ["layout"],
  picture: (result, options) =>
    result.isBmg ? explained(result, options) : refuted(result, options),
};

/** The graph beside its least resolved tree, with the genes of both in the same order. */
function explained(
  { graph, tree, binaryExplainable }: BmgRecognition & { isBmg: true },
  options: DrawOptions,
): Picture {
  const geneOf = new Map(graph.labels.map((label, gene) => [label, gene]));
  const genes = tree.labels.map((label, v) => (tree.isLeaf(v) ? (geneOf.get(label) ?? -1) : -1));
  const colors = genes.map((gene) => graph.colors[gene] ?? -1);
  const order = genes.filter((gene) => gene >= 0);
  const caption = `${binaryExplainable ? "A" : "No"} binary tree explains the graph.`;
  const panels = [
    {
      ...coloredDigraphView(graph, options, order),
      title: "Best match graph",
      caption: digraphSize(graph),
    },
    {
      ...networkView(tree),
      vertexStyles: groupStyles(colors, graph.colorNames),
      title: "Least resolved tree",
      caption,
    },
  ];
  return {
    view: { type: "panels", panels },
    text: `A best match graph with ${digraphSize(graph)}. ${caption}\nLeast resolved: ${networkText(tree)}`,
  };
}

/** The graph with the genes of the obstruction lit up. */
function refuted(
  { graph, obstruction }: BmgRecognition & { isBmg: false },
  options: DrawOptions,
): Picture {
  const view = coloredDigraphView(graph, options);
  if (view.type === "graph") {
    const genes = new Set(obstruction.genes);
    const ids = [...graph.labels.keys()].filter((gene) => genes.has(graph.labels[gene]));
    view.vertexStyles?.push({ ids, halo: "negative", bold: true, note: "Part of the obstruction" });
  }
  const title = "Not a best match graph";
  return {
    view: { ...view, title, caption: obstruction.message },
    text: `${title}. ${obstruction.message}`,
  };
}
