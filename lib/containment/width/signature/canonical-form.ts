// §7.1: isomorphism. A `Structure` is a forest in which each node carries all else that there is to
// know of it. So sorting siblings gives a canonical form, and no search for a mapping is needed.
import { isRedundant } from "./restriction.js";
import { CAPACITY, type Structure } from "./structure.js";

/** A signature as text, equal for two signatures exactly if they are isomorphic (Definition 7.1). */
export type SignatureKey = string;

export const EMPTY_SIGNATURE: SignatureKey = "";

// A node is written as one character, and its arcs on no path as one more for each direction.
const LABEL_MASK = 31;
const TREE_SHIFT = 5;
const CHILDREN_SHIFT = 10;
const HAS_FROM = 1 << 12;
const HAS_TO = 1 << 13;

/** Writes keys. After `keyOf`, `order` lists the nodes as the key does. */
export class CanonicalForm {
  readonly order = new Int32Array(CAPACITY);
  count = 0;
  private readonly header = new Int32Array(CAPACITY);
  private readonly arcs = new Int32Array(CAPACITY);
  private readonly first = new Int32Array(CAPACITY);
  private readonly second = new Int32Array(CAPACITY);
  private readonly roots = new Int32Array(CAPACITY);
  private characters: number[] = [];

  keyOf(structure: Structure): SignatureKey {
    const { size, network, tree, parent, childCount, arcsFrom, arcsTo } = structure;
    const { header, arcs, first, second, roots } = this;
    for (let node = 0; node < size; node++) first[node] = second[node] = -1;
    for (let node = 0; node < size; node++) {
      const flags = (arcsFrom[node] ? HAS_FROM : 0) | (arcsTo[node] ? HAS_TO : 0);
      header[node] =
        network[node] | (tree[node] << TREE_SHIFT) | (childCount[node] << CHILDREN_SHIFT) | flags;
      arcs[node] = arcsFrom[node] | (arcsTo[node] << 16);
      if (parent[node] >= 0) (first[parent[node]] < 0 ? first : second)[parent[node]] = node;
    }
    let rootCount = 0;
    for (let root = 0; root < size; root++) {
      if (parent[root] >= 0 || isRedundant(structure, root)) continue;
      this.sortBelow(root);
      let place = rootCount++;
      for (; place > 0 && this.compare(roots[place - 1], root) > 0; place--) {
        roots[place] = roots[place - 1];
      }
      roots[place] = root;
    }
    this.count = 0;
    this.characters = [];
    for (let i = 0; i < rootCount; i++) this.write(roots[i]);
    return String.fromCharCode.apply(null, this.characters);
  }

  // These three recurse on the depth of a signature, which the width bounds.
  private sortBelow(node: number): void {
    const { first, second } = this;
    while (first[node] >= 0 && second[node] < 0) node = first[node];
    const one = first[node];
    const other = second[node];
    if (other < 0) return;
    this.sortBelow(one);
    this.sortBelow(other);
    if (this.compare(one, other) <= 0) return;
    first[node] = other;
    second[node] = one;
  }

  private compare(a: number, b: number): number {
    const { header, arcs, first, second } = this;
    if (a < 0) return 0;
    return (
      header[a] - header[b] ||
      arcs[a] - arcs[b] ||
      this.compare(first[a], first[b]) ||
      this.compare(second[a], second[b])
    );
  }

  private write(top: number): void {
    const { header, arcs, first, second, characters } = this;
    for (let node = top; node >= 0; node = second[node] < 0 ? first[node] : second[node]) {
      this.order[this.count++] = node;
      characters.push(header[node]);
      if (header[node] & HAS_FROM) characters.push(arcs[node] & 0xffff);
      if (header[node] & HAS_TO) characters.push(arcs[node] >>> 16);
      if (second[node] >= 0) this.write(first[node]);
    }
  }
}

const openParents = new Int32Array(CAPACITY);

/** Fills `structure` with a key's signature. Its nodes are numbered in the key's order, a preorder. */
export function readKey(key: SignatureKey, structure: Structure): Structure {
  structure.size = 0;
  let open = 0;
  for (let at = 0; at < key.length;) {
    const header = key.charCodeAt(at++);
    const node = structure.add(header & LABEL_MASK, (header >> TREE_SHIFT) & LABEL_MASK);
    if (header & HAS_FROM) structure.arcsFrom[node] = key.charCodeAt(at++);
    if (header & HAS_TO) structure.arcsTo[node] = key.charCodeAt(at++);
    if (open > 0) structure.setParent(node, openParents[--open]);
    for (let i = (header >> CHILDREN_SHIFT) & 3; i > 0; i--) openParents[open++] = node;
  }
  return structure;
}
