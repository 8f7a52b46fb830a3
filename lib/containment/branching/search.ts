import type { Budget } from "../../model/budget.js";
import type { Network } from "../../model/network.js";
import { booleanOption, choiceOption } from "../../model/options.js";
import { seededRandom, shuffle } from "../../random/generator.js";
import { forkAbove, type Instance, type Solver, type Verdict } from "../instance.js";
import { pickCherries } from "./cherry-picking.js";
import { NONE, ShrinkingNetwork } from "./shrinking-network.js";

interface Strategy {
  /** The reticulations, in the order in which they are considered. */
  readonly order: Int32Array;
  readonly needsBranching: (network: ShrinkingNetwork, reticulation: number) => boolean;
  readonly pickCherriesFirst: boolean;
}

/** Algorithm 5 of the thesis (§9.1): branch until a tree is left, and compare it. O(2^r n). */
export const bruteForce: Solver = (instance, budget) =>
  branch(instance, budget, {
    order: ORDERS.shuffled(instance.network),
    needsBranching: () => true,
    pickCherriesFirst: false,
  });

/**
 * Algorithm 6 (§9.2): branch until the network is tree-child, and pick cherries. O(2^k n) for k
 * reticulations that violate Definition 9.1. The two options are the proposals of §12.1.
 */
export const botch: Solver = (instance, budget, options) => {
  const names = ["shuffled", "lowest-first", "highest-first"] as const;
  const name = choiceOption(budget.task, "branchOrder", options.branchOrder, names);
  return branch(instance, budget, {
    order: ORDERS[name](instance.network),
    needsBranching: violatesTreeChild,
    pickCherriesFirst: booleanOption(budget.task, "pickCherriesFirst", options.pickCherriesFirst),
  });
};

/** The thesis shuffles its arc lists (§10.1). A network numbers parents before their children. */
const ORDERS = {
  shuffled: ({ reticulations }: Network) => shuffle(seededRandom(0), reticulations.slice()),
  "lowest-first": ({ reticulations }: Network) => reticulations.toReversed(),
  "highest-first": ({ reticulations }: Network) => reticulations,
};

function violatesTreeChild(network: ShrinkingNetwork, reticulation: number): boolean {
  for (let side = 0; side < 2; side++) {
    const arc = network.inArc(reticulation, side);
    const sibling = network.sibling(arc);
    if (network.isReticulation(sibling === NONE ? network.tail(arc) : sibling)) return true;
  }
  return false;
}

function branch(instance: Instance, budget: Budget, strategy: Strategy): Verdict {
  const { tree, leafImage } = instance;
  const { order, needsBranching, pickCherriesFirst } = strategy;
  const stats = { branches: 0, comparisons: 0 };
  budget.stats = () => ({ ...stats });
  const forks = forkAbove(tree);
  const network = new ShrinkingNetwork(instance.network);
  const leaves = tree.leaves.map((leaf) => network.leafFor[leafImage[leaf]]);
  leaves.forEach((leaf, i) => network.setTreeVertex(leaf, tree.leaves[i]));
  const pickAllCherries = (): boolean => {
    budget.tick(leaves.length);
    network.touchedLeaves.length = 0;
    for (const leaf of leaves) network.touchedLeaves.push(leaf);
    return pickCherries(network, forks, budget);
  };

  /** The to-do list: a state to return to, and the arc to delete there. */
  const todo: { checkpoint: number; arc: number }[] = [];
  let possible = !pickCherriesFirst || pickAllCherries();
  for (;;) {
    budget.tick(order.length + 16);
    const chosen = possible
      ? order.find((v) => network.isReticulation(v) && needsBranching(network, v))
      : undefined;
    if (chosen === undefined) {
      stats.comparisons++;
      // On two trees, picking cherries is the linear test of isomorphism.
      if (possible && pickAllCherries()) return { usedArcs: network.keptArcs(), stats };
    } else {
      const checkpoint = network.checkpoint();
      for (const side of [0, 1]) todo.push({ checkpoint, arc: network.inArc(chosen, side) });
    }
    const next = todo.pop();
    if (!next) return { usedArcs: undefined, stats };
    stats.branches++;
    network.rollBack(next.checkpoint);
    network.deleteArc(next.arc);
    possible = !pickCherriesFirst || pickCherries(network, forks, budget);
  }
}
