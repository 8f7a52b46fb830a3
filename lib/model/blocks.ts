import type { Network } from "./network.js";
import { UnionFind } from "./structures/union-find.js";

/** The biconnected components of a network's undirected graph. A bridge is a block of its own. */
export interface ArcBlocks {
  readonly count: number;
  /** Blocks are numbered by their first arc, so a block comes after the blocks above it. */
  readonly blockOfArc: Int32Array;
}

/**
 * The first arcs into the vertices form a spanning tree, and the blocks are the classes of arcs
 * joined by its fundamental cycles. Stretches of the tree that are already joined are jumped over.
 */
export function arcBlocks(network: Network): ArcBlocks {
  const { vertexCount, arcCount, parentStart, parentArcs, tails } = network;
  const classes = new UnionFind(arcCount);
  /** For the representative of a class, its top vertex. */
  const top = tails.slice();
  for (let v = 1; v < vertexCount; v++) {
    for (let i = parentStart[v] + 1; i < parentStart[v + 1]; i++) {
      let joined = parentArcs[i];
      let [left, right] = [v, tails[joined]];
      while (left !== right) {
        const above = classes.find(parentArcs[parentStart[Math.max(left, right)]]);
        [left, right] = [Math.min(left, right), top[above]];
        joined = classes.union(joined, above);
        top[joined] = Math.min(left, right);
      }
    }
  }
  const numbers = new Int32Array(arcCount).fill(-1);
  const blockOfArc = new Int32Array(arcCount);
  let count = 0;
  for (let arc = 0; arc < arcCount; arc++) {
    const representative = classes.find(arc);
    if (numbers[representative] < 0) numbers[representative] = count++;
    blockOfArc[arc] = numbers[representative];
  }
  return { count, blockOfArc };
}

/** The most reticulations in one block. */
export function level(network: Network): number {
  if (network.reticulationCount === 0) return 0;
  const { count, blockOfArc } = arcBlocks(network);
  const reticulations = new Int32Array(count);
  for (const v of network.reticulations) {
    reticulations[blockOfArc[network.parentArcs[network.parentStart[v]]]]++;
  }
  return reticulations.reduce((most, here) => Math.max(most, here), 0);
}
