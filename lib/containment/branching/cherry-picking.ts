import type { Budget } from "../../model/budget.js";
import { NONE, type ShrinkingNetwork } from "./shrinking-network.js";

/**
 * Reduces cherries and reticulated cherries in the network and the tree together, starting from
 * the touched leaves, in linear time (Janssen and Murakami, "On cherry-picking and network
 * containment"). Returns false at a cherry of the network that the tree lacks.
 *
 * Each step keeps the answer in any binary network. A tree-child network stays tree-child and
 * always has a pair to reduce, so there true means that one leaf is left: the tree is displayed.
 */
export function pickCherries(
  network: ShrinkingNetwork,
  forkAbove: Int32Array,
  budget: Budget,
): boolean {
  const { touchedLeaves } = network;
  const fork = (leaf: number): number => forkAbove[network.treeVertex(leaf)];

  /** Settles a reticulation above a leaf, if one of its parents has a leaf as its other child. */
  const reduceReticulatedCherry = (reticulation: number): void => {
    const leaf = network.head(network.outArc(reticulation, 0));
    if (!network.isLeaf(leaf)) return;
    for (let side = 0; side < 2; side++) {
      const partner = network.sibling(network.inArc(reticulation, side));
      if (partner === NONE || !network.isLeaf(partner)) continue;
      // With this arc the two leaves form a cherry, wherever the rest of the tree lies.
      const keep = fork(leaf) === fork(partner);
      network.deleteArc(network.inArc(reticulation, keep ? 1 - side : side));
      return;
    }
  };

  while (touchedLeaves.length > 0) {
    budget.tick(8);
    const leaf = touchedLeaves.pop()!;
    if (!network.isLeaf(leaf)) continue;
    const arc = network.inArc(leaf, 0);
    const sibling = network.sibling(arc);
    if (sibling === NONE) {
      if (network.isReticulation(network.tail(arc))) reduceReticulatedCherry(network.tail(arc));
    } else if (network.isReticulation(sibling)) reduceReticulatedCherry(sibling);
    else if (network.isLeaf(sibling)) {
      if (fork(leaf) !== fork(sibling)) return false;
      network.setTreeVertex(sibling, fork(leaf));
      network.deleteArc(arc);
    }
  }
  return true;
}
