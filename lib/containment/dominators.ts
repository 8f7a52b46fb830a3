import type { Network } from "../model/network.js";

const known = new WeakMap<Network, Int32Array>();

/**
 * For each vertex, the lowest other vertex on all paths to it from the root; -1 for the root.
 * It takes O(m log n) time, once for each network.
 */
export function immediateDominators(network: Network): Int32Array {
  let dominator = known.get(network);
  if (!dominator) known.set(network, (dominator = compute(network)));
  return dominator;
}

/**
 * In an acyclic graph that vertex is the lowest common ancestor of the parents in the dominator
 * tree so far. Skew-binary jump pointers find it while the tree grows.
 */
function compute({ vertexCount, parentStart, parentArcs, tails }: Network): Int32Array {
  const dominator = new Int32Array(vertexCount);
  const depth = new Int32Array(vertexCount);
  const jump = new Int32Array(vertexCount);
  const lowestCommon = (u: number, v: number): number => {
    if (depth[u] < depth[v]) [u, v] = [v, u];
    while (depth[u] > depth[v]) u = depth[jump[u]] >= depth[v] ? jump[u] : dominator[u];
    while (u !== v) {
      const step = jump[u] === jump[v] ? dominator : jump;
      u = step[u];
      v = step[v];
    }
    return u;
  };
  dominator[0] = -1;
  for (let v = 1; v < vertexCount; v++) {
    let above = tails[parentArcs[parentStart[v]]];
    for (let i = parentStart[v] + 1; i < parentStart[v + 1]; i++) {
      above = lowestCommon(above, tails[parentArcs[i]]);
    }
    const far = jump[above];
    dominator[v] = above;
    depth[v] = depth[above] + 1;
    jump[v] = depth[above] - depth[far] === depth[far] - depth[jump[far]] ? jump[far] : above;
  }
  return dominator;
}
