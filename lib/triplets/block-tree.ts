import { arcBlocks } from "../model/blocks.js";
import type { Network } from "../model/network.js";
import { groupBy, type Groups } from "../model/structures/group-by.js";

/**
 * The block tree of §3.1.1. Node 0 is its extra root, which holds the network's root alone. The
 * other nodes are the blocks, each after its parent.
 *
 * Every vertex is a member of exactly one node: the block of the arcs that enter it. The root of a
 * block is thus a member of the block's parent.
 */
export interface BlockTree {
  readonly nodeCount: number;
  readonly nodeOf: Int32Array;
  /** The highest vertex of each block; 0 for node 0. */
  readonly rootOf: Int32Array;
  /** The members of each node, from the top down. */
  readonly members: Groups;
}

/** Lemma 3.4. */
export function blockTree(network: Network): BlockTree {
  const { count, blockOfArc } = arcBlocks(network);
  const { children, tails } = network;
  const nodeOf = new Int32Array(network.vertexCount);
  const rootOf = new Int32Array(count + 1);
  for (let arc = network.arcCount - 1; arc >= 0; arc--) {
    const node = blockOfArc[arc] + 1;
    nodeOf[children[arc]] = node;
    rootOf[node] = tails[arc];
  }
  return { nodeCount: count + 1, nodeOf, rootOf, members: groupBy(nodeOf, count + 1) };
}

export const membersOf = ({ members }: BlockTree, node: number): Int32Array =>
  members.items.subarray(members.start[node], members.start[node + 1]);
