import type { Network } from "../model/network.js";

/**
 * For each leaf of `a`, the vertex of `b` with the same label. Nothing unless the two have the same
 * labels, once each. A table of its own, since filling a `Map` with a million labels takes longer
 * than counting the triplets.
 */
export function matchLeaves(a: Network, b: Network): Int32Array | undefined {
  const { leaves, labels } = a;
  if (leaves.length !== b.leafCount) return undefined;
  const mask = (4 << (31 - Math.clz32(leaves.length))) - 1;
  /** Open addressing. A slot holds a label's hash, and its leaf's number plus one. */
  const slots = new Int32Array(2 * (mask + 1));
  const slotOf = (label: string, hash: number): number => {
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const leaf = slots[2 * slot + 1] - 1;
      if (leaf < 0 || (slots[2 * slot] === hash && labels[leaves[leaf]] === label)) return slot;
    }
  };
  for (let leaf = 0; leaf < leaves.length; leaf++) {
    const label = labels[leaves[leaf]];
    const hash = hashOf(label);
    const slot = slotOf(label, hash);
    if (label === "" || slots[2 * slot + 1] > 0) return undefined;
    slots[2 * slot] = hash;
    slots[2 * slot + 1] = leaf + 1;
  }
  const twins = new Int32Array(leaves.length).fill(-1);
  const otherLeaves = b.leaves;
  for (let i = 0; i < otherLeaves.length; i++) {
    const label = b.labels[otherLeaves[i]];
    const leaf = slots[2 * slotOf(label, hashOf(label)) + 1] - 1;
    if (leaf < 0 || twins[leaf] >= 0) return undefined;
    twins[leaf] = otherLeaves[i];
  }
  return twins;
}

/** FNV-1a, with the high bits folded down. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}
