import { groupBy } from "../../model/structures/group-by.js";
import type { NumberedNetwork } from "../inputs.js";
import type { TablePlan } from "./compare-tables.js";
import { searchBytes, searchTriplets, searchWork, tableBytes } from "./fan-resolved-graphs.js";
import type { RankedGraph } from "./fan-resolved-graphs.js";

/** NTDfirst (§2): the fan and resolved graphs of the whole network. */
export function planFirst(input: NumberedNetwork): TablePlan {
  // Ranked on first use, so that an input far too large is refused at once.
  let ranked: RankedGraph | undefined;
  const graph = (): RankedGraph => (ranked ??= rankByHeight(input));
  return {
    method: "ntd-first",
    buildBytes: searchBytes(input.network.vertexCount),
    keptBytes: tableBytes(input.leaves.length),
    get work() {
      return searchWork(graph());
    },
    build(budget) {
      const table = searchTriplets(graph(), budget);
      return (x) => table[x];
    },
  };
}

/** The leaves keep their numbers, and the other vertices follow by rising height. */
function rankByHeight({ network, leaves }: NumberedNetwork): RankedGraph {
  const { vertexCount, tails, children } = network;
  const height = new Int32Array(vertexCount);
  for (let arc = network.arcCount - 1; arc >= 0; arc--) {
    height[tails[arc]] = Math.max(height[tails[arc]], height[children[arc]] + 1);
  }
  const order = groupBy(height, height[0] + 1).items;
  order.set(leaves);
  const rank = new Int32Array(vertexCount);
  order.forEach((vertex, i) => (rank[vertex] = i));
  return {
    leafCount: leaves.length,
    children: Array.from(order.subarray(leaves.length), (vertex) => [
      ...new Set(network.childrenOf(vertex).map((child) => rank[child])),
    ]),
  };
}
