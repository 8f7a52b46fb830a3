// The thesis only decides. An embedding comes from the signatures that led to the root's: each arc
// of the network has both ends in some introduce bag, whose signature says if it is on a path.
import type { SlottedDecomposition } from "./bags.js";
import { slotBit, type Structure } from "./signature/structure.js";

/**
 * For signature `i` of a bag, entry `2i` is the place in the first child bag of the signature that
 * it came from. Entry `2i + 1` is that in the second child of a join bag, and in an introduce bag
 * the `pathNeighbors` of the new vertex.
 */
export type Trail = Int32Array;

/** The slots of the present vertices that an embedding arc joins to the one in `slot`. */
export function pathNeighbors({ size, network, parent }: Structure, slot: number): number {
  let neighbors = 0;
  for (let node = 0; node < size; node++) {
    if (parent[node] < 0) continue;
    if (network[node] === slot) neighbors |= slotBit(network[parent[node]]);
    else if (network[parent[node]] === slot) neighbors |= slotBit(network[node]);
  }
  return neighbors;
}

/** The network's arcs on embedding paths, traced down from the first signature of the root. */
export function tracedArcs(
  { graph, nice, slotOf }: SlottedDecomposition,
  trails: readonly Trail[],
): number[] {
  const chosen = new Int32Array(nice.bags.length);
  const joined = graph.labels.map((): number[] => []);
  for (let bag = nice.bags.length - 1; bag >= 0; bag--) {
    const { kind, vertex, children } = nice.steps[bag];
    const entries = trails[bag].subarray(2 * chosen[bag]);
    children.forEach((child, i) => (chosen[child] = entries[i]));
    if (kind !== "introduce" || vertex === undefined) continue;
    for (const v of nice.bags[bag]) if (entries[1] & (1 << slotOf[v])) joined[vertex].push(v);
  }
  return graph.networkArcs.filter((networkArc, arc) => {
    const [tail, head] = [graph.tails[arc], graph.heads[arc]];
    return networkArc >= 0 && (joined[tail].includes(head) || joined[head].includes(tail));
  });
}
