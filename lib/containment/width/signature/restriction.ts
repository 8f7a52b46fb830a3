// Definitions 3.10 to 3.12 and 5.1: redundancy, compactness, and restrictions.
import { CAPACITY, FUTURE, NONE, SLOTS, type Structure } from "./structure.js";

/** For each iso-label, the one that it becomes. */
export type Relabeling = Int32Array;

export function relabeling(...changes: readonly (readonly [number, number])[]): Relabeling {
  const labels = Int32Array.from({ length: NONE + 1 }, (_, label) => label);
  for (const [from, to] of changes) labels[from] = to;
  return labels;
}

/**
 * Applies a compact restriction in place. The nodes that it removes keep their numbers, so that a
 * join can tell which they were; they are left without arcs, and `isRedundant` knows them.
 */
export function restrict(structure: Structure, labels: Relabeling, superCompact = false): void {
  const { size, network, tree, arcsFrom, arcsTo } = structure;
  let staying = 0;
  for (let slot = 0; slot < SLOTS; slot++) if (labels[slot] === slot) staying |= 1 << slot;
  for (let node = 0; node < size; node++) {
    network[node] = labels[network[node]];
    tree[node] = labels[tree[node]];
    // An arc on no path is recorded at its other end for as long as one end is present.
    arcsFrom[node] &= staying;
    arcsTo[node] &= staying;
  }
  removeRedundantPaths(structure);
  compact(structure, superCompact);
}

/** Whether the node has no arcs left and one label, outside the bag. */
export function isRedundant(structure: Structure, node: number): boolean {
  const { network, tree, parent, childCount, arcsFrom, arcsTo } = structure;
  return (
    parent[node] < 0 &&
    (childCount[node] | arcsFrom[node] | arcsTo[node]) === 0 &&
    network[node] >= SLOTS &&
    (tree[node] === NONE || tree[node] === network[node])
  );
}

/** A tree arc goes, with its path, when all their vertices have one label. */
function removeRedundantPaths(structure: Structure): void {
  const { size, network, tree, parent } = structure;
  for (let head = 0; head < size; head++) {
    const label = tree[head];
    if (label < SLOTS || label !== network[head] || parent[head] < 0) continue;
    let tail = parent[head];
    while (tree[tail] === NONE && network[tail] === label) tail = parent[tail];
    if (tree[tail] !== label || network[tail] !== label) continue;
    for (let node = head; node !== tail;) {
      const above = parent[node];
      structure.setParent(node, -1);
      node = above;
    }
  }
}

const onlyChild = new Int32Array(CAPACITY);

/** Suppresses a plain node between two that are not present or, if super-compact, by a future one. */
function compact(structure: Structure, superCompact: boolean): void {
  const { size, network, parent } = structure;
  for (let node = 0; node < size; node++) if (parent[node] >= 0) onlyChild[parent[node]] = node;
  for (let node = 0; node < size; node++) {
    const label = network[node];
    if (label < SLOTS || !structure.isPlain(node)) continue;
    const above = parent[node];
    const below = onlyChild[node];
    const alike = Number(network[above] === label) + Number(network[below] === label);
    if (alike < (superCompact && label === FUTURE ? 1 : 2)) continue;
    structure.setParent(below, above);
    structure.setParent(node, -1);
    onlyChild[above] = below;
  }
}
