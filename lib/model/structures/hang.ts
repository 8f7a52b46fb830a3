import { groupBy } from "./group-by.js";

/** The edges of a forest, as `LabeledTree` has them. */
export interface EdgeEnds {
  readonly tails: Int32Array;
  readonly heads: Int32Array;
}

/** A tree that hangs from a root. The root has -1 for its parent and edge. */
export interface Hanging {
  /** The vertices that the root reaches, each after its parent. */
  readonly order: Int32Array;
  readonly parent: Int32Array;
  /** The edge from each vertex to its parent. */
  readonly edge: Int32Array;
}

/** Roots a tree, or one tree of a forest, by breadth-first search. */
export function hang({ tails, heads }: EdgeEnds, root: number, size = tails.length + 1): Hanging {
  const ends = new Int32Array(2 * tails.length);
  tails.forEach((tail, edge) => {
    ends[2 * edge] = tail;
    ends[2 * edge + 1] = heads[edge];
  });
  const { start, items } = groupBy(ends, size);
  const order = new Int32Array(size);
  const parent = new Int32Array(size).fill(-1);
  const edge = new Int32Array(size).fill(-1);
  order[0] = root;
  let reached = 1;
  for (let at = 0; at < reached; at++) {
    const vertex = order[at];
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      const next = ends[items[i] ^ 1];
      if (next === parent[vertex]) continue;
      parent[next] = vertex;
      edge[next] = items[i] >> 1;
      order[reached++] = next;
    }
  }
  return { order: order.subarray(0, reached), parent, edge };
}
