import type { Budget } from "../model/budget.js";
import { leafIndex, unknownLabels } from "../model/leaf-sets.js";
import type { Network } from "../model/network.js";
import type { Tree } from "../model/tree.js";
import type { ContainmentOptions, ContainmentStats } from "./types.js";

/** A network and a tree whose leaves have been matched. */
export interface Instance {
  readonly network: Network;
  readonly tree: Tree;
  /** For each tree vertex, the network leaf with its label; -1 for inner vertices. */
  readonly leafImage: Int32Array;
}

export interface Verdict {
  /**
   * For a yes, the network arcs that an embedding uses. Only those into reticulations matter, and a
   * whole switching will do. Undefined for a no.
   */
  readonly usedArcs: Iterable<number> | undefined;
  readonly stats: ContainmentStats;
}

export type Solver = (instance: Instance, budget: Budget, options: ContainmentOptions) => Verdict;

/** Indexes a network's leaves once, for any number of trees. `role` names the tree in errors. */
export function leafMatcher(
  task: string,
  network: Network,
): (tree: Tree, role?: string) => Instance {
  const index = leafIndex(network, `${task}: the network`);
  return (tree, role = "the tree") => {
    const leafImage = new Int32Array(tree.vertexCount).fill(-1);
    const taken = new Uint8Array(network.leafCount);
    const missing: string[] = [];
    let repeats = false;
    for (const leaf of tree.leaves) {
      const place = index.get(tree.labels[leaf]);
      if (place === undefined) missing.push(tree.labels[leaf]);
      else {
        repeats ||= taken[place] === 1;
        taken[place] = 1;
        leafImage[leaf] = network.leaves[place];
      }
    }
    // It throws on a repeated or an empty label.
    if (repeats || missing.length > 0) leafIndex(tree, `${task}: ${role}`);
    if (missing.length > 0) {
      const message = `${task}: ${role} has leaves that the network lacks:`;
      throw unknownLabels(message, missing, network.leafLabels);
    }
    return { network, tree, leafImage };
  };
}

/** For each tree vertex, its nearest ancestor with several children; -1 if there is none. */
export function forkAbove(tree: Tree): Int32Array {
  const fork = tree.parent.slice();
  for (let t = 1; t < fork.length; t++) if (tree.outDegree(fork[t]) === 1) fork[t] = fork[fork[t]];
  return fork;
}
