// §7.6: the present neighbours of any tree vertex are among those of one vertex of the input tree.
import type { Bag } from "../bags.js";
import type { Check } from "./survey.js";

export function neighborCheck(bag: Bag): Check {
  const neighborhoods = [...bag.slots.map((slot) => bag.present[slot]), ...bag.future, ...bag.past]
    .filter(({ side }) => side !== "network")
    .map(({ parents, children }) => (parents & bag.treeSlots) | children);
  return ({ signature, treeParents, treeChildren }) => {
    for (let node = 0; node < signature.size; node++) {
      const neighbors = treeParents[node] | treeChildren[node];
      if ((neighbors & (neighbors - 1)) === 0) continue;
      if (!neighborhoods.some((allowed) => (neighbors & ~allowed) === 0)) return false;
    }
    return true;
  };
}
