import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import { asNetwork, type NetworkInput } from "../model/coerce.js";
import { Network } from "../model/network.js";
import { checkOptions } from "../model/options.js";
import { restrictToMarked } from "../model/restrict.js";
import { nonBinaryVertex } from "./binary.js";
import { immediateDominators } from "./dominators.js";
import { hasDistinctRepresentatives } from "./matching.js";

export interface NetworkClasses {
  /** No vertex has over two parents, over two children, or two of each. */
  readonly binary: boolean;
  /** Every inner vertex has a child that is not a reticulation. */
  readonly treeChild: boolean;
  /** Tree-child, and no arc has another path between its ends. */
  readonly normal: boolean;
  /** Every reticulation lies on all paths from the root to some leaf. */
  readonly reticulationVisible: boolean;
  /** Some spanning tree has no leaves but the network's. */
  readonly treeBased: boolean;
  /**
   * A galled network: paths from one vertex lead to all parents of a reticulation, and enter no
   * reticulation on the way. For the narrower class of galled trees, see `network.level <= 1`.
   */
  readonly galled: boolean;
}

/**
 * The classes to which a network belongs, once vertices with one child and at most one parent are
 * suppressed. `normal` takes O(mr / 32) time and `treeBased` one bipartite matching; the rest is
 * near linear.
 */
export function networkClasses(network: NetworkInput, options: RunOptions = {}): NetworkClasses {
  checkOptions("networkClasses", options, RUN_OPTIONS);
  const budget = new Budget("networkClasses", options);
  const graph = suppressed(asNetwork(network, "networkClasses: the network"));
  const childLists = graph.labels.map((_, v) => graph.childrenOf(v)).filter((list) => list.length);
  const treeChild = childLists.every((list) => list.some((child) => graph.inDegree(child) === 1));
  try {
    return {
      binary: nonBinaryVertex(graph) < 0,
      treeChild,
      normal: treeChild && !hasShortcut(graph, budget),
      reticulationVisible: isReticulationVisible(graph),
      // A spanning tree leaves no inner vertex bare if each is given a child of its own.
      treeBased: treeChild || hasDistinctRepresentatives(childLists, budget),
      galled: isGalled(graph),
    };
  } finally {
    budget.finish();
  }
}

function suppressed(network: Network): Network {
  const marks = new Uint8Array(network.vertexCount);
  for (const leaf of network.leaves) marks[leaf] = 1;
  return new Network(restrictToMarked(network, marks));
}

/** Whether a reticulation has one parent twice, or one above another. It tests 32 in a sweep. */
function hasShortcut(network: Network, budget: Budget): boolean {
  const { reticulations, childStart, children } = network;
  const [isParent, isAbove] = [0, 1].map(() => new Int32Array(network.vertexCount));
  for (let first = 0; first < reticulations.length; first += 32) {
    let [top, bottom] = [network.vertexCount, 0];
    for (const [bit, reticulation] of reticulations.subarray(first, first + 32).entries()) {
      for (const parent of network.parentsOf(reticulation)) {
        if (isParent[parent] & (1 << bit)) return true;
        isParent[parent] |= 1 << bit;
        [top, bottom] = [Math.min(top, parent), Math.max(bottom, parent)];
      }
    }
    budget.tick(bottom - top);
    for (let v = bottom; v >= top; v--) {
      let below = 0;
      for (let arc = childStart[v]; arc < childStart[v + 1]; arc++) below |= isAbove[children[arc]];
      if (below & isParent[v]) return true;
      isAbove[v] = below | isParent[v];
    }
    for (const masks of [isParent, isAbove]) masks.fill(0, top, bottom + 1);
  }
  return false;
}

function isReticulationVisible(network: Network): boolean {
  const dominator = immediateDominators(network);
  const visible = new Uint8Array(network.vertexCount);
  for (const leaf of network.leaves) {
    for (let v = leaf; v >= 0 && !visible[v]; v = dominator[v]) visible[v] = 1;
  }
  return network.reticulations.every((v) => visible[v]);
}

function isGalled(network: Network): boolean {
  const { parentStart, parentArcs, tails } = network;
  /** The nearest reticulation at or above each vertex, or the root. */
  const top = new Int32Array(network.vertexCount);
  for (let v = 1; v < top.length; v++) {
    top[v] = top[tails[parentArcs[parentStart[v]]]];
    if (network.inDegree(v) === 1) continue;
    if (network.parentsOf(v).some((parent) => top[parent] !== top[v])) return false;
    top[v] = v;
  }
  return true;
}
