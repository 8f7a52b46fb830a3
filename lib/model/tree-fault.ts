import { hang } from "./structures/hang.js";
import { UnionFind } from "./structures/union-find.js";

/** Why a graph is no tree, and the edge or the vertex to look at. */
export type TreeFault =
  | { readonly code: "CYCLE"; readonly reason: string; readonly edge: number }
  | { readonly code: "DISCONNECTED"; readonly reason: string; readonly vertex: number };

const MOST_SHOWN = 12;

/** The first edge that closes a cycle, or else the first vertex that vertex 0 does not reach. */
export function findTreeFault(
  size: number,
  tails: Int32Array,
  heads: Int32Array,
  nameOf: (vertex: number) => string,
): TreeFault | undefined {
  const parts = new UnionFind(size);
  for (let edge = 0; edge < tails.length; edge++) {
    const [tail, head] = [tails[edge], heads[edge]];
    if (parts.find(tail) !== parts.find(head)) {
      parts.union(tail, head);
      continue;
    }
    const forest = { tails: tails.subarray(0, edge), heads: heads.subarray(0, edge) };
    const { parent } = hang(forest, head, size);
    const cycle: number[] = [];
    for (let v = tail; v >= 0; v = parent[v]) cycle.push(v);
    const shown = cycle.slice(0, MOST_SHOWN).map(nameOf);
    if (cycle.length > MOST_SHOWN) shown.push(`${cycle.length - MOST_SHOWN} more`);
    const twice = cycle.length === 2 ? ", being given twice" : "";
    const reason = `the edge from ${nameOf(tail)} to ${nameOf(head)} closes the cycle ${shown.join(" – ")} – ${shown[0]}${twice}`;
    return { code: "CYCLE", reason, edge };
  }
  for (let vertex = 1; vertex < size; vertex++) {
    if (parts.find(vertex) === parts.find(0)) continue;
    const reason = `it is disconnected, in ${size - tails.length} parts, and no path leads from ${nameOf(0)} to ${nameOf(vertex)}`;
    return { code: "DISCONNECTED", reason, vertex };
  }
  return undefined;
}
