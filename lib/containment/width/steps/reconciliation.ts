// §6.2: the union of two signatures along an isomorphism of their cores (Definition 3.13).
import { CAPACITY, FUTURE, LEFT, NONE, PAST } from "../signature/structure.js";
import { RIGHT, SLOTS, type Structure } from "../signature/structure.js";

/** For each node of the right signature, its node in the union, or -1. */
const image = new Int32Array(CAPACITY);

/**
 * Builds in `union` the only reconciliation that can have these two restrictions with
 * `leftCore[i]` and `rightCore[i]` as one node, or returns false if it is no containment structure.
 *
 * The thesis takes the parts outside the cores to be disjoint. They are not: a tree arc that was
 * forgotten on one side, with its path forgotten on the other, is in both signatures and in neither
 * core. Every arc outside the core has a node of the core below it, and a node has one parent, so
 * walking up from the core pairs such arcs off.
 */
export function reconcile(
  left: Structure,
  leftCore: readonly number[],
  right: Structure,
  rightCore: readonly number[],
  union: Structure,
): boolean {
  union.copy(left);
  for (let node = 0; node < left.size; node++) {
    if (left.network[node] === PAST) union.network[node] = LEFT;
    if (left.tree[node] === PAST) union.tree[node] = LEFT;
  }
  const identify = (node: number, target: number): boolean => {
    image[node] = target;
    return (
      (right.tree[node] === NONE) === (union.tree[target] === NONE) &&
      (right.network[node] !== PAST || claim(union.network, target)) &&
      (right.tree[node] !== PAST || claim(union.tree, target))
    );
  };
  image.fill(-1, 0, right.size);
  if (!rightCore.every((node, place) => identify(node, leftCore[place]))) return false;

  for (const start of rightCore) {
    for (let node = start; right.parent[node] >= 0; node = right.parent[node]) {
      const above = right.parent[node];
      const known = union.parent[image[node]];
      const isNew = image[above] < 0;
      if (isNew && !identify(above, known >= 0 ? known : union.add(FUTURE, FUTURE))) return false;
      if (known >= 0 && known !== image[above]) return false;
      if (known < 0) {
        if (union.rootOf(image[above]) === image[node]) return false;
        union.setParent(image[node], image[above]);
      }
      if (!isNew) break;
    }
  }
  return isContainmentStructure(union);
}

function claim(labels: Int32Array, node: number): boolean {
  if (labels[node] !== FUTURE) return false;
  labels[node] = RIGHT;
  return true;
}

/** No node has too many children, and neighbours outside the bag share a label (Definition 3.7). */
function isContainmentStructure(union: Structure): boolean {
  const { size, network, tree, parent, childCount } = union;
  const clash = (a: number, b: number): boolean => a !== b && a >= SLOTS && b >= SLOTS;
  for (let node = 0; node < size; node++) {
    if (childCount[node] > (tree[node] === NONE ? 1 : 2)) return false;
    if (parent[node] < 0) continue;
    if (clash(network[node], network[parent[node]])) return false;
    if (tree[node] !== NONE && clash(tree[node], tree[union.treeParent(node)])) return false;
  }
  return true;
}
