import { groupBy } from "../model/structures/group-by.js";
import { hang, type EdgeEnds } from "../model/structures/hang.js";

/**
 * A branch is a directed edge with all that lies beyond it. The branches that leave `v` are
 * `start[v]` up to `start[v + 1]`. A rooted tree has those that lead away from the root; an
 * unrooted one has both directions, and so every subtree under every root (Proof 5.4).
 */
export interface Branches {
  /** The vertices, each after its parent. */
  readonly order: Int32Array;
  readonly parent: Int32Array;
  readonly start: Int32Array;
  /** The first vertex of each branch. */
  readonly head: Int32Array;
  /** The tree's number for each branch's edge. */
  readonly edge: Int32Array;
  /** The branch in the other direction; -1 in a rooted tree. */
  readonly reverse: Int32Array;
  /** The branch from its parent to each vertex; -1 for the root. */
  readonly entry: Int32Array;
}

export function branchesOf(tree: EdgeEnds, root: number, rooted: boolean): Branches {
  const { order, parent, edge } = hang(tree, root);
  // Item 2v is the branch down to v, and item 2v + 1 the branch up from it.
  const from = new Int32Array(2 * order.length).fill(-1);
  for (const v of order.subarray(1)) {
    from[2 * v] = parent[v];
    if (!rooted) from[2 * v + 1] = v;
  }
  const { start, items } = groupBy(from, order.length);
  const branchOf = from.fill(-1);
  items.forEach((item, branch) => (branchOf[item] = branch));
  return {
    order,
    parent,
    start,
    head: items.map((item) => (item & 1 ? parent[item >> 1] : item >> 1)),
    edge: items.map((item) => edge[item >> 1]),
    reverse: items.map((item) => branchOf[item ^ 1]),
    entry: parent.map((_, v) => branchOf[2 * v]),
  };
}
