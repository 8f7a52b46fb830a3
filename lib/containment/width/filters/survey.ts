import { lowestBit } from "../../../model/structures/bits.js";
import { CAPACITY, NONE, SLOTS, slotBit, Structure } from "../signature/structure.js";

/** A filter made for one bag: whether the surveyed signature stays. */
export type Check = (survey: Survey) => boolean;

/** A signature's adjacencies, worked out once for all the filters. Sets of vertices are slots. */
export class Survey {
  signature = new Structure();
  /** The node of each present network vertex and leaf. */
  readonly nodeAt = new Int32Array(SLOTS);
  /** The present neighbours of each node, in the network and in the tree. */
  readonly networkParents = new Int32Array(CAPACITY);
  readonly networkChildren = new Int32Array(CAPACITY);
  readonly treeParents = new Int32Array(CAPACITY);
  readonly treeChildren = new Int32Array(CAPACITY);
  /** For an embedding node, that of its parent in the tree, or -1. */
  readonly treeParent = new Int32Array(CAPACITY);
  readonly inDegree = new Int32Array(CAPACITY);
  readonly outDegree = new Int32Array(CAPACITY);
  /** The tails of the network arcs into node `v` are at `2v` and `2v + 1`. */
  readonly tails = new Int32Array(2 * CAPACITY);
  /** The nodes, children before parents. */
  readonly bottomUp = new Int32Array(CAPACITY);
  private readonly waiting = new Int32Array(CAPACITY);

  /** Returns false if the network has a cycle, so that the structure is no signature. */
  take(signature: Structure): boolean {
    this.signature = signature;
    const { size, network, tree, parent, arcsFrom, arcsTo } = signature;
    const { nodeAt, treeParent, treeParents, treeChildren } = this;
    for (let node = 0; node < size; node++) {
      this.networkParents[node] = this.networkChildren[node] = 0;
      treeParents[node] = treeChildren[node] = this.inDegree[node] = this.outDegree[node] = 0;
      if (network[node] < SLOTS) nodeAt[network[node]] = node;
    }
    for (let node = 0; node < size; node++) {
      if (parent[node] >= 0) this.addArc(parent[node], node);
      for (let set = arcsFrom[node]; set; set &= set - 1) this.addArc(nodeAt[lowestBit(set)], node);
      if (network[node] >= SLOTS) {
        for (let set = arcsTo[node]; set; set &= set - 1) this.addArc(node, nodeAt[lowestBit(set)]);
      }
      const above = (treeParent[node] = tree[node] === NONE ? -1 : signature.treeParent(node));
      if (above < 0) continue;
      treeParents[node] = slotBit(tree[above]);
      treeChildren[above] |= slotBit(tree[node]);
    }
    return this.sort(size);
  }

  private addArc(tail: number, head: number): void {
    const { network } = this.signature;
    this.tails[2 * head + this.inDegree[head]++] = tail;
    this.outDegree[tail]++;
    this.networkParents[head] |= slotBit(network[tail]);
    this.networkChildren[tail] |= slotBit(network[head]);
  }

  private sort(size: number): boolean {
    const { bottomUp, waiting, tails, inDegree, outDegree } = this;
    let count = 0;
    for (let node = 0; node < size; node++) {
      if ((waiting[node] = outDegree[node]) === 0) bottomUp[count++] = node;
    }
    for (let i = 0; i < count; i++) {
      const head = bottomUp[i];
      for (let arc = 2 * head; arc < 2 * head + inDegree[head]; arc++) {
        if (--waiting[tails[arc]] === 0) bottomUp[count++] = tails[arc];
      }
    }
    return count === size;
  }
}
