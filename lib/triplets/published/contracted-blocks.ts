import type { Network } from "../../model/network.js";
import { membersOf, type BlockTree } from "../block-tree.js";
import type { RankedGraph } from "./fan-resolved-graphs.js";

/** The artificial leaf below the root of every contracted block network. */
export const DUMMY_LEAF = 0;

/** The copy of a leaf that stands for a set of the network's leaves. */
export const copyOf = (leaf: number): number => leaf + 1;

/** The contracted block networks of §3.1.2. */
export interface ContractedBlocks {
  /**
   * By node of the block tree. A block whose leaves all hang from one vertex or one path has none:
   * Lemmas 3.8 to 3.11 never consult it. Single arcs and uninformative blocks are of this kind.
   */
  readonly networks: Map<number, RankedGraph>;
  /** For a vertex from which leaves hang, the leaf that stands for them in its block's network. */
  readonly standIn: Int32Array;
}

export function contractBlocks(network: Network, tree: BlockTree): ContractedBlocks {
  const { vertexCount, tails, parentStart, parentArcs } = network;
  const { nodeOf, rootOf, members } = tree;
  const innerOutDegree = new Int32Array(vertexCount);
  network.children.forEach((head, arc) => {
    if (nodeOf[head] === nodeOf[tails[arc]]) innerOutDegree[tails[arc]]++;
  });
  const isOnPath = (v: number): boolean => network.inDegree(v) === 1 && innerOutDegree[v] === 1;
  // A leaf with several parents counts as a vertex with that leaf below it: assumption (i) of §1.2.
  const bearsLeaves = (v: number): boolean =>
    network.isLeaf(v) || network.outDegree(v) > innerOutDegree[v];

  const networks = new Map<number, RankedGraph>();
  const standIn = new Int32Array(vertexCount);
  /** What each vertex is contracted to. A block's root is 0, and the numbers rise downwards. */
  const image = new Int32Array(vertexCount);
  for (let node = 1; node < tree.nodeCount; node++) {
    if (members.start[node + 1] - members.start[node] === 1) continue;
    const below = [new Set<number>()];
    const leavesOf = [[DUMMY_LEAF]];
    let leafCount = 1;
    for (const v of membersOf(tree, node)) {
      const parent = tails[parentArcs[parentStart[v]]];
      if (isOnPath(v) && parent !== rootOf[node] && isOnPath(parent)) image[v] = image[parent];
      else {
        image[v] = below.push(new Set()) - 1;
        leavesOf.push([]);
        for (const u of network.parentsOf(v))
          below[u === rootOf[node] ? 0 : image[u]].add(image[v]);
      }
      if (!bearsLeaves(v)) continue;
      const leaves = leavesOf[image[v]];
      if (leaves.length === 0) leafCount += leaves.push(leafCount, copyOf(leafCount));
      standIn[v] = leaves[0];
    }
    if (leafCount <= 3) continue;
    const rootRank = leafCount + below.length - 1;
    const children = below.map((inner, v) => [
      ...leavesOf[v],
      ...Array.from(inner, (child) => rootRank - child),
    ]);
    networks.set(node, { leafCount, children: children.reverse() });
  }
  return { networks, standIn };
}
