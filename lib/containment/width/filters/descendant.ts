// §7.2: a present vertex below another in the signature is below it in the input.
import type { Bag } from "../bags.js";
import { CAPACITY, SLOTS, slotBit } from "../signature/structure.js";
import type { InputPaths } from "./input-paths.js";
import type { Check } from "./survey.js";

const inNetwork = new Int32Array(CAPACITY);
const inTree = new Int32Array(CAPACITY);

export function descendantCheck(bag: Bag, paths: InputPaths): Check {
  const allowed = new Int32Array(SLOTS);
  for (const upper of bag.slots) {
    for (const lower of bag.slots) {
      if (paths.longest(bag.index, upper, lower) > 0) allowed[upper] |= 1 << lower;
    }
  }
  return ({ signature: { size, network, tree }, bottomUp, tails, inDegree, treeParent }) => {
    for (let node = 0; node < size; node++) inNetwork[node] = inTree[node] = 0;
    for (let i = 0; i < size; i++) {
      const node = bottomUp[i];
      if (network[node] < SLOTS && inNetwork[node] & ~allowed[network[node]]) return false;
      if (tree[node] < SLOTS && inTree[node] & ~allowed[tree[node]]) return false;
      for (let arc = 2 * node; arc < 2 * node + inDegree[node]; arc++) {
        inNetwork[tails[arc]] |= inNetwork[node] | slotBit(network[node]);
      }
      if (treeParent[node] >= 0) inTree[treeParent[node]] |= inTree[node] | slotBit(tree[node]);
    }
    return true;
  };
}
