import { groupBy } from "../../model/structures/group-by.js";
import type { NetworkView } from "../payload.js";
import type { Skeleton } from "./skeleton.js";

/**
 * Reorders the skeleton's children so that cross arcs span few rows, and so cross few branches.
 *
 * Once the children of the lowest common ancestor of an arc's ends are in order, it is settled
 * which end is above the other. Each end then pulls the subtrees that hold it towards the other
 * end. One pass from the root does this, in time O(cross arcs × depth) beside the sorting.
 */
export function shortenCrossArcs({ tails, heads }: NetworkView, skeleton: Skeleton): void {
  const { order, parent, childStart, children, size, shown, crossArcs } = skeleton;
  const level = new Int32Array(order.length);
  for (const v of order.subarray(1)) level[v] = level[parent[v]] + 1;

  // For each cross arc, the two children of that ancestor; none if one end is above the other.
  const forks = crossArcs.map((arc) => {
    let [a, b] = [shown[tails[arc]], shown[heads[arc]]];
    while (level[a] > level[b]) a = parent[a];
    while (level[b] > level[a]) b = parent[b];
    while (parent[a] !== parent[b]) [a, b] = [parent[a], parent[b]];
    return { arc, tailSide: a, headSide: b, ancestor: a === b ? -1 : parent[a] };
  });
  const { start, items } = groupBy(
    forks.map((fork) => fork.ancestor),
    order.length,
  );

  const pull = new Int32Array(order.length);
  const rank = new Int32Array(order.length);
  for (const v of order) {
    const siblings = children.subarray(childStart[v], childStart[v + 1]);
    siblings.sort((a, b) => pull[a] / size[a] - pull[b] / size[b]);
    siblings.forEach((child, i) => (rank[child] = i));
    for (let at = start[v]; at < start[v + 1]; at++) {
      const { arc, tailSide, headSide } = forks[items[at]];
      const towardsHead = Math.sign(rank[headSide] - rank[tailSide]);
      for (let u = shown[tails[arc]]; u !== tailSide; u = parent[u]) pull[u] += towardsHead;
      for (let u = shown[heads[arc]]; u !== headSide; u = parent[u]) pull[u] -= towardsHead;
    }
  }
}
