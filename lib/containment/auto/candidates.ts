import type { Budget } from "../../model/budget.js";
import { immediateDominators } from "../dominators.js";
import { forkAbove, type Instance } from "../instance.js";
import { IntList } from "../int-list.js";
import { hasDistinctRepresentatives } from "../matching.js";

/**
 * In an embedding, a network vertex *carries* a tree vertex if that lies on it, or the path into
 * that passes through it. The path into the tree's root starts at the network's.
 *
 * The vertices that may carry `t` are `vertices[from[t]]` up to `vertices[to[t]]`. Those before
 * `placesEnd[t]` are its *places*, on which it may lie. A vertex with one child shares its child's.
 */
export interface Candidates {
  readonly vertices: Int32Array;
  readonly from: Int32Array;
  readonly placesEnd: Int32Array;
  readonly to: Int32Array;
}

/**
 * Works up the tree, by two rules that every embedding obeys. The unfolding of the network below a
 * carrier displays the carried subtree. And a carrier that dominates a leaf carries an ancestor of
 * that leaf, which keeps the lists short wherever vertices are visible.
 *
 * But for the root's, a list stops growing at about `width` vertices, those nearest to its places.
 * There are no `candidates` if some tree vertex has no place. Where the result is `complete`, no
 * list that matters was cut short, so a failure shows that the tree is not displayed.
 */
export function findCandidates(
  instance: Instance,
  width: number,
  budget: Budget,
): { candidates?: Candidates; complete: boolean } {
  const { network, tree, leafImage } = instance;
  const { parentStart, parentArcs, tails } = network;
  const { subtreeEnd } = tree;
  const forks = forkAbove(tree);
  const { least, greatest } = dominatedLeaves(instance);
  const list = new IntList(network.vertexCount + 16);
  const [from, placesEnd, to] = [0, 1, 2].map(() => new Int32Array(tree.vertexCount));
  const listedFor = new Int32Array(network.vertexCount).fill(-1);
  const offer = (t: number, v: number): void => {
    if (listedFor[v] === t || least[v] < t || greatest[v] >= subtreeEnd[t]) return;
    listedFor[v] = t;
    list.push(v);
  };

  /** The last tree arc `a` such that the vertex has a carrier below it for each sibling up to `a`. */
  const served = new Int32Array(network.vertexCount).fill(-1);
  /** The child that serves them all, if it is just one; else -1. */
  const onlyChild = new Int32Array(network.vertexCount);
  const offerPlaces = (t: number): void => {
    const first = tree.childStart[t];
    const last = tree.childStart[t + 1] - 1;
    for (let arc = first; arc <= last; arc++) {
      const child = tree.children[arc];
      for (let i = from[child]; i < to[child]; i++) {
        const carrier = list.items[i];
        for (let j = parentStart[carrier]; j < parentStart[carrier + 1]; j++) {
          const v = tails[parentArcs[j]];
          if (arc === first && served[v] !== arc) onlyChild[v] = carrier;
          else if (served[v] !== arc && served[v] !== arc - 1) continue;
          served[v] = arc;
          if (onlyChild[v] !== carrier) onlyChild[v] = -1;
          if (arc === last && onlyChild[v] < 0) offer(t, v);
        }
      }
    }
  };

  /** For two children the test above is Hall's condition. More need a matching. */
  const keepMatchablePlaces = (t: number): void => {
    const places = list.items.slice(from[t], list.length);
    const options = new Map(Array.from(places, (v): [number, number[][]] => [v, []]));
    tree.childrenOf(t).forEach((child, rank) => {
      for (let i = from[child]; i < to[child]; i++) {
        const carrier = list.items[i];
        for (let j = parentStart[carrier]; j < parentStart[carrier + 1]; j++) {
          const lists = options.get(tails[parentArcs[j]]);
          if (lists) (lists[rank] ??= []).push(carrier);
        }
      }
    });
    list.length = from[t];
    for (const [v, lists] of options) {
      listedFor[v] = -1;
      if (hasDistinctRepresentatives(lists, budget)) offer(t, v);
    }
  };

  let lastCut = tree.vertexCount;
  for (let t = tree.vertexCount - 1; t >= 0; t--) {
    const degree = tree.outDegree(t);
    if (degree === 1) {
      for (const bounds of [from, placesEnd, to]) bounds[t] = bounds[t + 1];
      continue;
    }
    from[t] = list.length;
    if (degree === 0) offer(t, leafImage[t]);
    else offerPlaces(t);
    if (degree > 2) keepMatchablePlaces(t);
    placesEnd[t] = list.length;
    if (placesEnd[t] === from[t]) return { complete: lastCut >= subtreeEnd[t] };
    for (let i = from[t]; i < list.length; i++) {
      if (list.length - from[t] > width && forks[t] >= 0) {
        lastCut = t;
        break;
      }
      const v = list.items[i];
      budget.tick(2 * (parentStart[v + 1] - parentStart[v]));
      for (let j = parentStart[v]; j < parentStart[v + 1]; j++) offer(t, tails[parentArcs[j]]);
    }
    to[t] = list.length;
  }
  const candidates = { vertices: list.view(), from, placesEnd, to };
  return { candidates, complete: lastCut === tree.vertexCount };
}

/** For each network vertex, the first and last of the tree's leaves that it dominates. */
function dominatedLeaves({ network, tree, leafImage }: Instance): {
  least: Int32Array;
  greatest: Int32Array;
} {
  const dominator = immediateDominators(network);
  const least = new Int32Array(network.vertexCount).fill(tree.vertexCount);
  const greatest = new Int32Array(network.vertexCount).fill(-1);
  for (const leaf of tree.leaves) least[leafImage[leaf]] = greatest[leafImage[leaf]] = leaf;
  for (let v = network.vertexCount - 1; v > 0; v--) {
    least[dominator[v]] = Math.min(least[dominator[v]], least[v]);
    greatest[dominator[v]] = Math.max(greatest[dominator[v]], greatest[v]);
  }
  return { least, greatest };
}
