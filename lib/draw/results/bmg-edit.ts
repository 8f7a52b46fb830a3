import type { BmgEdit } from "../../bmg/edit/edit.js";
import { ColoredDigraph } from "../../model/colored-digraph.js";
import { counted } from "../wording.js";
import { coloredDigraphView } from "./colored-digraph.js";
import { hasKind, type Drawer } from "./drawer.js";
import { geneTreeView } from "./gene-tree.js";
import { networkText } from "./network.js";

/** The edited graph with the changed arcs lit up, beside its tree. */
export const bmgEditDrawer: Drawer<BmgEdit> = {
  accepts: (value) => hasKind(value, "bmg-edit") && value.graph instanceof ColoredDigraph,
  options: ["layout"],
  picture({ graph, tree, added, removed, method, optimal }, options) {
    const { view: treeView, order } = geneTreeView(graph, tree);
    const caption =
      added.length + removed.length === 0
        ? "The graph was a best match graph already."
        : `${counted(added.length, "arc")} added and ${counted(removed.length, "arc")} removed, ${optimal ? "the fewest possible" : `by the ${method} heuristic`}.`;
    const view = coloredDigraphView(graph, options, order, {
      arcs: [
        { pairs: added, color: "positive", label: "added" },
        { pairs: removed, color: "negative", label: "removed", dashed: true },
      ],
    });
    const title = "Edited to a best match graph";
    return {
      view: { type: "panels", panels: [{ ...view, title, caption }, treeView] },
      text: `${title}. ${caption}\nLeast resolved: ${networkText(tree)}`,
    };
  },
};
