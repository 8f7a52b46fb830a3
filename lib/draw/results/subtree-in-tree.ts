import { Tree } from "../../model/tree.js";
import type { SubtreeInTree } from "../../subtrees/types.js";
import { counted } from "../wording.js";
import { hasKind, type Drawer } from "./drawer.js";
import { leavesNamed, NETWORK_OPTIONS, networkView } from "./network.js";

/** The input tree, with the paths between the subtree's leaves lit up and the rest faded. */
export const subtreeInTreeDrawer: Drawer<SubtreeInTree> = {
  accepts: (value) =>
    hasKind(value, "subtree-in-tree") &&
    value.subtree instanceof Tree &&
    value.inputTree instanceof Tree,
  options: [...NETWORK_OPTIONS, "colors"],
  picture({ subtree, inputTree, index, displays }, options) {
    const view = networkView(inputTree, options);
    const leaves = leavesNamed(inputTree, subtree.leafLabels);
    const below = new Int32Array(inputTree.vertexCount);
    for (const leaf of leaves) below[leaf] = 1;
    for (let v = below.length - 1; v > 0; v--) below[inputTree.parent[v]] += below[v];
    const isLit = (arc: number): boolean =>
      below[view.heads[arc]] > 0 && below[view.heads[arc]] < leaves.length;
    const arcs = [...view.heads.keys()];
    const color = displays ? "positive" : "negative";
    view.vertexStyles.unshift(
      { ids: Array.from(inputTree.leaves).filter((leaf) => below[leaf] === 0), color: "muted" },
      { ids: leaves, color, bold: true, note: "In the subtree" },
    );
    view.arcStyles = [
      { ids: arcs.filter((arc) => !isLit(arc)), color: "faint" },
      { ids: arcs.filter(isLit), color, width: 2.5 },
    ];
    const title = `The tree at index ${index} ${displays ? "displays" : "does not display"} the subtree`;
    const size = counted(subtree.leafCount, "leaf", "leaves");
    const caption = displays
      ? `The subtree has ${size} of this tree's ${inputTree.leafCount}.`
      : leaves.length < subtree.leafCount
        ? `It lacks ${subtree.leafCount - leaves.length} of the subtree's ${size}.`
        : `It joins the subtree's ${size} in another way.`;
    const text = `${title}. ${caption}`;
    if (displays) return { view: { ...view, title, caption }, text };
    const panels = [
      { ...view, title: "Input tree" },
      { ...networkView(subtree, { ladderize: options.ladderize }), title: "Subtree" },
    ];
    return { view: { type: "panels", panels, title, caption }, text };
  },
};
