import type { BmgHourglass, BmgObstruction, BmgRecognition } from "../../bmg/types.js";
import { ColoredDigraph } from "../../model/colored-digraph.js";
import type { DrawOptions } from "../options.js";
import type { View } from "../payload.js";
import type { Picture } from "../view-figure.js";
import { stepsPicture } from "./bmg-steps.js";
import {
  coloredDigraphView,
  digraphSize,
  MOST_ON_CIRCLE,
  type Highlights,
} from "./colored-digraph.js";
import { hasKind, type Drawer } from "./drawer.js";
import { geneTreeView, subgraphMaker } from "./gene-tree.js";
import { networkText } from "./network.js";

/** In a larger graph the evidence is hard to follow, so it gets a panel of its own. */
const MOST_WITHOUT_DETAIL = 12;

export const bmgRecognitionDrawer: Drawer<BmgRecognition> = {
  accepts: (value) => hasKind(value, "bmg-recognition") && value.graph instanceof ColoredDigraph,
  options: ["layout", "step"],
  picture(result, options) {
    const verdict = result.isBmg ? explained(result, options) : refuted(result, options);
    return result.steps?.length || options.step !== undefined
      ? stepsPicture(result, verdict, options)
      : verdict;
  },
};

/** The graph beside its least resolved tree, with the genes of both in the same order. */
function explained(
  { graph, tree, hourglass }: BmgRecognition & { isBmg: true },
  options: DrawOptions,
): Picture {
  const { view: treeView, order } = geneTreeView(graph, tree);
  const caption = `${hourglass ? "No" : "A"} binary tree explains the graph.`;
  const highlights = hourglass ? highlightsOf(hourglass) : {};
  if (hourglass) {
    const ids = hourglass.genes.map((gene) => tree.labels.indexOf(gene));
    treeView.vertexStyles.push({ ids, halo: "highlight", bold: true });
  }
  const panels = [
    {
      ...coloredDigraphView(graph, options, order, highlights),
      title: "Best match graph",
      caption: digraphSize(graph),
    },
    { ...treeView, caption },
    ...(hourglass ? detail(graph, hourglass, "Hourglass") : []),
  ];
  return {
    view: { type: "panels", panels },
    text: `A best match graph with ${digraphSize(graph)}. ${caption}\nLeast resolved: ${networkText(tree)}`,
  };
}

/** The graph with its obstruction lit up. */
function refuted(
  { graph, obstruction }: BmgRecognition & { isBmg: false },
  options: DrawOptions,
): Picture {
  const whole = coloredDigraphView(graph, options, undefined, highlightsOf(obstruction));
  const panels = [{ ...whole, title: "Whole graph" }, ...detail(graph, obstruction, "Obstruction")];
  const title = "Not a best match graph";
  return {
    view: {
      ...(panels.length > 1 ? { type: "panels", panels } : whole),
      title,
      caption: obstruction.message,
    },
    text: `${title}. ${obstruction.message}`,
  };
}

function highlightsOf({
  type,
  genes,
  arcs,
  missingArcs,
}: BmgObstruction | BmgHourglass): Highlights {
  const name = type === "hourglass" ? "hourglass" : "obstruction";
  return {
    genes: [{ names: genes, color: "highlight", label: `gene of the ${name}` }],
    arcs: [
      { pairs: arcs, color: "reticulation", label: `arc of the ${name}` },
      { pairs: missingArcs, color: "negative", label: "missing arc", dashed: true },
    ],
  };
}

/** The evidence alone, where that helps. */
function detail(
  graph: ColoredDigraph,
  evidence: BmgObstruction | BmgHourglass,
  title: string,
): View[] {
  const size = evidence.genes.length;
  if (graph.vertexCount <= MOST_WITHOUT_DETAIL || size < 2 || size > MOST_ON_CIRCLE) return [];
  const { arcs } = highlightsOf(evidence);
  const view = coloredDigraphView(subgraphMaker(graph)(evidence.genes), {}, undefined, { arcs });
  return [{ ...view, title }];
}
