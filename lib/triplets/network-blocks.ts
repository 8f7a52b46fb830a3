import { asNetwork, type NetworkInput } from "../model/coerce.js";
import { blockTree, membersOf } from "./block-tree.js";

/** A biconnected component of a network's undirected graph. An arc on no cycle is one. */
export interface NetworkBlock {
  /** Its highest vertex. */
  readonly root: number;
  /** Its vertices in topological order, `root` first. */
  readonly vertices: number[];
  readonly arcCount: number;
  /** How many vertices several of its arcs enter. The network's level is the greatest of these. */
  readonly reticulationCount: number;
  /** Whether it is a single arc into a leaf. */
  readonly isLeafBlock: boolean;
  /** The index of the block that it hangs from; -1 if it hangs from the network's root. */
  readonly parent: number;
}

/**
 * The blocks of a network, each after the one that it hangs from, in near-linear time. See Jansson,
 * Mampentzidis, Rajaby and Sung, "Computing the Rooted Triplet Distance Between Phylogenetic
 * Networks", §3.1.1.
 */
export function networkBlocks(input: NetworkInput): NetworkBlock[] {
  const network = asNetwork(input, "networkBlocks: the input");
  const tree = blockTree(network);
  return Array.from({ length: tree.nodeCount - 1 }, (_, index) => {
    const root = tree.rootOf[index + 1];
    const vertices = [root];
    let arcCount = 0;
    let reticulationCount = 0;
    for (const vertex of membersOf(tree, index + 1)) {
      vertices.push(vertex);
      arcCount += network.inDegree(vertex);
      if (network.inDegree(vertex) > 1) reticulationCount++;
    }
    const isLeafBlock = arcCount === 1 && network.isLeaf(vertices[1]);
    const parent = tree.nodeOf[root] - 1;
    return { root, vertices, arcCount, reticulationCount, isLeafBlock, parent };
  });
}
