import type { TreeContainment } from "../../containment/types.js";
import type { WidthStats } from "../../containment/width/types.js";
import { bagCountsPicture, hasBagCounts } from "./decomposition.js";
import { displayGraphView } from "./display-graph.js";
import type { Drawer } from "./drawer.js";
import { treeContainmentDrawer } from "./tree-containment.js";

/** Up to this many vertices, the display graph is shown as a key to the names in the bags. */
const MOST_NAMED = 80;

/** A result of twitch or pitch: the answer as for any method, and under it the bags. */
export const widthResultDrawer: Drawer<TreeContainment & { stats: Required<WidthStats> }> = {
  accepts: (value) =>
    treeContainmentDrawer.accepts(value) && hasBagCounts((value as TreeContainment).stats),
  options: treeContainmentDrawer.options,
  picture(result, options) {
    const [answer, bags] = [
      treeContainmentDrawer.picture(result, options),
      bagCountsPicture(result.stats),
    ];
    const { graph } = result.stats.decomposition;
    const isLegible = graph.kind === "display-graph" && graph.vertexCount <= MOST_NAMED;
    const names = isLegible ? [displayGraphView(graph)] : [];
    return {
      view: { type: "panels", panels: [answer.view, ...names, bags.view], columns: 1 },
      text: `${answer.text}\n${bags.text}`,
    };
  },
};
