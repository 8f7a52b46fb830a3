// §3.1: containment structures, of which signatures and reconciliations are two kinds.

/** An iso-label below `SLOTS` is a present vertex, named by its slot in the bag. */
export const SLOTS = 16;
export const FUTURE = 16;
export const PAST = 17;
export const LEFT = 18;
export const RIGHT = 19;
/** In place of a tree vertex's iso-label, where no tree vertex is embedded. */
export const NONE = 20;

/** The set of slots that holds just this label; empty if the label is not present. */
export const slotBit = (label: number): number => (1 << label) & 0xffff;

/**
 * Ample for `SLOTS` present vertices. Each lies on at most three embedded arcs, and every other
 * vertex of a signature is on one of these, next to a present vertex, or a fork above two of them.
 */
export const CAPACITY = 1024;

/**
 * A display graph with its embedding and its iso-labelling (Definition 3.8).
 *
 * The embedded part of the network is a subdivision of the tree's part, so one forest holds both.
 * Its nodes are the network's vertices, of three kinds:
 *
 * - an embedding node also stands for the tree vertex on it, and has that vertex's label in `tree`;
 * - a path node has a parent and one child, and lies inside the path of a tree arc;
 * - a loose node has neither.
 *
 * A leaf is an embedding node whose two labels are one slot. Outside the bag a leaf cannot be told
 * from a childless tree vertex and its image: §5.3 makes them interchangeable.
 *
 * An arc on no path is redundant unless an end is present. So it is kept as that end's slot, in
 * `arcsFrom` or `arcsTo` of the other end, and at both ends if both are present.
 */
export class Structure {
  size = 0;
  /** The iso-label of the network vertex. */
  readonly network = new Int32Array(CAPACITY);
  /** The iso-label of the tree vertex that is embedded here, or `NONE`. */
  readonly tree = new Int32Array(CAPACITY);
  /** The tail of the embedding arc into the node, or -1. */
  readonly parent = new Int32Array(CAPACITY);
  readonly childCount = new Int32Array(CAPACITY);
  readonly arcsFrom = new Int32Array(CAPACITY);
  readonly arcsTo = new Int32Array(CAPACITY);

  /** Adds a node without arcs. `size--` removes it again, once it has none. */
  add(network: number, tree: number): number {
    const node = this.size++;
    this.network[node] = network;
    this.tree[node] = tree;
    this.parent[node] = -1;
    this.childCount[node] = this.arcsFrom[node] = this.arcsTo[node] = 0;
    return node;
  }

  setParent(node: number, parent: number): void {
    if (this.parent[node] >= 0) this.childCount[this.parent[node]]--;
    if (parent >= 0) this.childCount[parent]++;
    this.parent[node] = parent;
  }

  /** Puts a new future node on the arc into `head` (Definition 3.11). */
  decompact(head: number): number {
    const node = this.add(FUTURE, NONE);
    this.setParent(node, this.parent[head]);
    this.setParent(head, node);
    return node;
  }

  /** Takes back the latest `decompact(head)`. */
  recompact(head: number): void {
    const node = --this.size;
    this.setParent(head, this.parent[node]);
    this.setParent(node, -1);
  }

  /** Whether the node is on a path and has no other arc: all that keeps it is its neighbours. */
  isPlain(node: number): boolean {
    const onPath = this.tree[node] === NONE && this.parent[node] >= 0;
    return onPath && (this.arcsFrom[node] | this.arcsTo[node]) === 0;
  }

  /** Whether the node is an embedding node whose two vertices are both in the future. */
  isFuturePair(node: number): boolean {
    return this.tree[node] === FUTURE && this.network[node] === FUTURE;
  }

  /** The embedding node at the top of the path into `node`, or -1. */
  treeParent(node: number): number {
    let above = this.parent[node];
    while (above >= 0 && this.tree[above] === NONE) above = this.parent[above];
    return above;
  }

  rootOf(node: number): number {
    while (this.parent[node] >= 0) node = this.parent[node];
    return node;
  }

  copy(other: Structure): void {
    this.size = other.size;
    for (let node = 0; node < other.size; node++) {
      this.network[node] = other.network[node];
      this.tree[node] = other.tree[node];
      this.parent[node] = other.parent[node];
      this.childCount[node] = other.childCount[node];
      this.arcsFrom[node] = other.arcsFrom[node];
      this.arcsTo[node] = other.arcsTo[node];
    }
  }
}
