// §5.1, steps 6 to 8: the tree arcs and paths that were redundant until a vertex was introduced.
//
// Like the rest of the introduce step, each function makes every one of its choices in turn on the
// one structure, calls `next` for each, and leaves the structure as it found it.
import { popcount } from "../../../model/structures/bits.js";
import { FUTURE, NONE, type Structure } from "../signature/structure.js";

export type Next = () => void;

/** Starts a path above `node`, which has no parent, at an old or a new future tree vertex. */
export function addPathInto(structure: Structure, node: number, next: Next): void {
  const { size, childCount } = structure;
  for (let tail = 0; tail < size; tail++) {
    const isFree = structure.isFuturePair(tail) && childCount[tail] < 2;
    if (isFree && structure.rootOf(tail) !== node) thread(structure, tail, node, next);
  }
  thread(structure, structure.add(FUTURE, FUTURE), node, next);
  structure.size--;
}

/** Leads `count` paths from `node` to old or new future tree vertices, old ones from `first` on. */
export function addPathsFrom(
  structure: Structure,
  node: number,
  count: number,
  next: Next,
  first = 0,
): void {
  if (count === 0) return next();
  const { size, parent } = structure;
  const root = structure.rootOf(node);
  const leadTo = (head: number): void =>
    thread(structure, node, head, () => addPathsFrom(structure, node, count - 1, next, head + 1));
  for (let head = first; head < size; head++) {
    if (structure.isFuturePair(head) && parent[head] < 0 && head !== root) leadTo(head);
  }
  leadTo(structure.add(FUTURE, FUTURE));
  structure.size--;
}

/** Joins `tail` to `head` through each sequence of extra nodes (step 7). */
function thread(structure: Structure, tail: number, head: number, next: Next): void {
  const { size, network, tree, childCount, arcsFrom, arcsTo } = structure;
  structure.setParent(head, tail);
  next();
  for (let extra = 0; extra < size; extra++) {
    if (tree[extra] !== NONE || network[extra] !== FUTURE || childCount[extra] > 0) continue;
    if (popcount(arcsFrom[extra]) + popcount(arcsTo[extra]) !== 1) continue;
    structure.setParent(head, extra);
    thread(structure, tail, extra, next);
  }
  structure.setParent(head, -1);
}
