// §5.1: the explicit introduce step. For each signature of the child bag it makes those whose
// restriction of the new vertex to the future is that signature (Lemmas 5 and 6).
import { popcount } from "../../../model/structures/bits.js";
import type { Bag, Surroundings } from "../bags.js";
import { readKey, type SignatureKey } from "../signature/canonical-form.js";
import { FUTURE, NONE, slotBit, type Structure } from "../signature/structure.js";
import type { Compactness } from "./compactness.js";
import type { Offer } from "./forget.js";
import { addPathInto, addPathsFrom, type Next } from "./new-paths.js";

const MISFIT = -1;

export function introduce(
  child: readonly SignatureKey[],
  bag: Bag,
  slot: number,
  compactness: Compactness,
  signature: Structure,
  offer: Offer,
): void {
  let origin = 0;
  const introduction = new Introduction(signature, bag, slot, compactness, () =>
    offer(signature, origin),
  );
  for (; origin < child.length; origin++) {
    readKey(child[origin], signature);
    introduction.run();
  }
}

class Introduction {
  private readonly vertex: Surroundings;
  private readonly inNetwork: boolean;
  private readonly inTree: boolean;

  constructor(
    private readonly signature: Structure,
    private readonly bag: Bag,
    private readonly slot: number,
    private readonly compactness: Compactness,
    private readonly done: Next,
  ) {
    this.vertex = bag.present[slot];
    this.inNetwork = this.vertex.side !== "tree";
    this.inTree = this.vertex.side !== "network";
  }

  /** Steps 1 to 4: the vertex is an old future node, a new node, or a node put on an arc. */
  run(): void {
    const { signature } = this;
    const { size, network, tree } = signature;
    const { inDegree, outDegree } = this.vertex;
    // Root is embedded on root (Lemma 2), so any other embedding node is a fork or a leaf.
    if (this.inTree || inDegree === 0 || outDegree === 2) {
      for (let node = 0; node < size; node++) if (tree[node] !== NONE) this.asEmbeddingNode(node);
      this.asEmbeddingNode(signature.add(FUTURE, FUTURE));
      signature.size--;
    }
    if (this.inTree || inDegree === 0) return;
    for (let node = 0; node < size; node++) {
      if (tree[node] === NONE && network[node] === FUTURE) this.asOtherNode(node);
      if (!this.compactness.canDecompact(signature, node)) continue;
      this.asOtherNode(signature.decompact(node));
      signature.recompact(node);
    }
    this.asOtherNode(signature.add(FUTURE, NONE));
    signature.size--;
  }

  /** Steps 8a to 8c: a leaf, a tree vertex, or a network vertex with a tree vertex on it. */
  private asEmbeddingNode(node: number): void {
    const { signature, inNetwork, inTree, vertex } = this;
    const { network, tree, parent, childCount } = signature;
    if ((inNetwork && network[node] !== FUTURE) || (inTree && tree[node] !== FUTURE)) return;
    const pathsIn = Math.min(vertex.inDegree, 1) - (parent[node] >= 0 ? 1 : 0);
    const pathsOut = vertex.outDegree - childCount[node];
    if (pathsIn < 0 || pathsOut < 0) return;
    // No arc of a pair with two labels is redundant, so it has them all already.
    if (pathsIn + pathsOut > 0 && !signature.isFuturePair(node)) return;
    const strangers = inNetwork ? this.networkStrangers(node) : 0;
    if (strangers === MISFIT || (inTree && !this.fitsTree(node))) return;

    if (inNetwork) network[node] = this.slot;
    if (inTree) tree[node] = this.slot;
    const pad = (): void => this.compactness.pad(signature, node, strangers, this.done);
    const below = (): void => addPathsFrom(signature, node, pathsOut, inNetwork ? pad : this.done);
    if (pathsIn > 0) addPathInto(signature, node, below);
    else below();
    if (inNetwork) network[node] = FUTURE;
    if (inTree) tree[node] = FUTURE;
  }

  /** Step 8d: a network vertex that is inside a path, or on none. */
  private asOtherNode(node: number): void {
    const { signature } = this;
    const { network, parent, arcsFrom, arcsTo } = signature;
    const onPath = parent[node] >= 0 ? 1 : 0;
    const arcsIn = this.vertex.inDegree - popcount(arcsFrom[node]) - onPath;
    const arcsOut = this.vertex.outDegree - popcount(arcsTo[node]) - onPath;
    const strangers = arcsIn < 0 || arcsOut < 0 ? MISFIT : this.networkStrangers(node);
    if (strangers === MISFIT) return;

    network[node] = this.slot;
    this.toggleFarEnds(node);
    const finish = (missingIn: number, missingOut: number): void =>
      this.compactness.pad(signature, node, strangers, () =>
        this.addArcs(node, arcsTo, missingIn, () =>
          this.addArcs(node, arcsFrom, missingOut, this.done),
        ),
      );
    finish(arcsIn, arcsOut);
    if (!onPath && arcsIn > 0 && arcsOut > 0) {
      addPathsFrom(signature, node, 1, () =>
        addPathInto(signature, node, () => finish(arcsIn - 1, arcsOut - 1)),
      );
    }
    this.toggleFarEnds(node);
    network[node] = FUTURE;
  }

  /** Whether the node's present neighbours in the tree are those of the vertex. */
  private fitsTree(node: number): boolean {
    const { signature } = this;
    const { size, tree } = signature;
    const above = signature.treeParent(node);
    const parents = above < 0 ? 0 : slotBit(tree[above]);
    if (parents !== (this.vertex.parents & this.bag.treeSlots)) return false;
    let children = 0;
    for (let other = 0; other < size; other++) {
      const bit = slotBit(tree[other]);
      if (bit !== 0 && signature.treeParent(other) === node) children |= bit;
    }
    return children === this.vertex.children;
  }

  /**
   * The same for the network: `MISFIT`, or the slots of the present neighbours on the node's paths
   * that must be moved a step away from it.
   */
  private networkStrangers(node: number): number {
    const { size, network, parent, arcsFrom, arcsTo } = this.signature;
    const parents = this.vertex.parents & ~this.bag.treeSlots;
    const { children } = this.vertex;
    if ((arcsFrom[node] & ~parents) | (arcsTo[node] & ~children)) return MISFIT;
    const above = parent[node] < 0 ? 0 : slotBit(network[parent[node]]);
    const neededAbove = parents & ~arcsFrom[node];
    if (neededAbove & ~above) return MISFIT;
    let below = 0;
    for (let other = 0; other < size; other++) {
      if (parent[other] === node) below |= slotBit(network[other]);
    }
    const neededBelow = children & ~arcsTo[node];
    if (neededBelow & ~below) return MISFIT;
    const strangers = (above & ~neededAbove) | (below & ~neededBelow);
    return strangers === 0 || this.compactness.stretches ? strangers : MISFIT;
  }

  /** Records the node's arcs on no path at their other ends too, or takes that back. */
  private toggleFarEnds(node: number): void {
    const { size, network, arcsFrom, arcsTo } = this.signature;
    for (let other = 0; other < size; other++) {
      const bit = slotBit(network[other]);
      if (arcsFrom[node] & bit) arcsTo[other] ^= 1 << this.slot;
      if (arcsTo[node] & bit) arcsFrom[other] ^= 1 << this.slot;
    }
  }

  /**
   * Steps 5 and 6 for arcs on no path: joins `node` to `count` future nodes, which are old (from
   * `first` on), new, or put on an arc. `ends` is where those nodes record the arc.
   */
  private addArcs(node: number, ends: Int32Array, count: number, next: Next, first = 0): void {
    if (count === 0) return next();
    const { signature } = this;
    const { size, network, tree, parent, arcsFrom, arcsTo } = signature;
    const bit = 1 << this.slot;
    const joinTo = (end: number, nextFirst: number): void => {
      ends[end] |= bit;
      this.addArcs(node, ends, count - 1, next, nextFirst);
      ends[end] &= ~bit;
    };
    for (let end = first; end < size; end++) {
      if (network[end] !== FUTURE || tree[end] !== NONE) continue;
      const arcs = arcsFrom[end] | arcsTo[end];
      const hasRoom = parent[end] >= 0 ? arcs === 0 : popcount(arcs) < 3 && popcount(ends[end]) < 2;
      const isParallel = parent[end] === node || parent[node] === end;
      if (hasRoom && !(arcs & bit) && (!isParallel || this.compactness.stretches)) joinTo(end, end);
    }
    for (let head = 0; head < size; head++) {
      if (!this.compactness.canDecompact(signature, head)) continue;
      joinTo(signature.decompact(head), size);
      signature.recompact(head);
    }
    joinTo(signature.add(FUTURE, NONE), size);
    signature.size--;
  }
}
