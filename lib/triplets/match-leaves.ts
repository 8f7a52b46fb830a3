import type { Network } from "../model/network.js";

/**
 * For each leaf of `a`, the vertex of `b` with the same label. Nothing unless the two have the same
 * labels, once each.
 *
 * Both sides are sorted by hash. With a million labels, the cache misses of a `Map` or of any other
 * hash table take longer than counting the triplets.
 */
export function matchLeaves(a: Network, b: Network): Int32Array | undefined {
  if (a.leafCount !== b.leafCount) return undefined;
  const [ours, theirs] = [sortByHash(a), sortByHash(b)];
  const twins = pairInOrder(ours, theirs, b.leaves);
  return settleTies(a, b, ours, twins) && labelsAgree(a, b, twins) ? twins : undefined;
}

/** Two numbers a leaf: its label's hash, and its place in `leaves`. */
function sortByHash({ leaves, labels }: Network): Int32Array {
  let entries = new Int32Array(2 * leaves.length);
  let spare = new Int32Array(entries.length);
  for (let leaf = 0; leaf < leaves.length; leaf++) {
    entries[2 * leaf] = hashOf(labels[leaves[leaf]]);
    entries[2 * leaf + 1] = leaf;
  }
  // A radix sort on enough of the low bits to leave few ties.
  const size = 32 - Math.clz32(leaves.length);
  const digit = Math.min(11, size + 1);
  const starts = new Int32Array((1 << digit) + 1);
  let bits = 0;
  for (; bits < Math.min(32, size + 5); bits += digit) {
    sortByDigit(entries, spare, starts.fill(0), bits);
    [entries, spare] = [spare, entries];
  }
  if (bits < 32) for (let at = 0; at < entries.length; at += 2) entries[at] &= (1 << bits) - 1;
  return entries;
}

function sortByDigit(from: Int32Array, to: Int32Array, starts: Int32Array, shift: number): void {
  const mask = starts.length - 2;
  for (let at = 0; at < from.length; at += 2) starts[((from[at] >>> shift) & mask) + 1] += 2;
  for (let digit = 0; digit <= mask; digit++) starts[digit + 1] += starts[digit];
  for (let at = 0; at < from.length; at += 2) {
    const target = (starts[(from[at] >>> shift) & mask] += 2) - 2;
    to[target] = from[at];
    to[target + 1] = from[at + 1];
  }
}

function pairInOrder(ours: Int32Array, theirs: Int32Array, vertices: Int32Array): Int32Array {
  const twins = new Int32Array(vertices.length);
  for (let at = 1; at < ours.length; at += 2) twins[ours[at]] = vertices[theirs[at]];
  return twins;
}

/** Pairs the leaves of each run of equal hashes by their labels. False if `a` repeats a label. */
function settleTies(a: Network, b: Network, ours: Int32Array, twins: Int32Array): boolean {
  for (let at = 0, end = 2; at < ours.length; at = end, end += 2) {
    while (end < ours.length && ours[end] === ours[at]) end += 2;
    if (end === at + 2) continue;
    const candidates = new Map<string, number>();
    for (let i = at + 1; i < end; i += 2) candidates.set(b.labels[twins[ours[i]]], twins[ours[i]]);
    for (let i = at + 1; i < end; i += 2) {
      const label = a.labels[a.leaves[ours[i]]];
      twins[ours[i]] = candidates.get(label) ?? -1;
      if (!candidates.delete(label)) return false;
    }
  }
  return true;
}

function labelsAgree({ leaves, labels }: Network, b: Network, twins: Int32Array): boolean {
  for (let leaf = 0; leaf < leaves.length; leaf++) {
    const label = labels[leaves[leaf]];
    if (label === "" || label !== b.labels[twins[leaf]]) return false;
  }
  return true;
}

/** FNV-1a, with the high bits folded down. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}
