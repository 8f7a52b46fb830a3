// Step 5 of §5.1 and the forced embeddings of §5.3. This is part of the introduce step, and so has
// no switch: a present vertex needs a child that can still become a leaf for each leaf it awaits.
import type { Bag } from "../bags.js";
import type { Check } from "./survey.js";

export function leafChildrenCheck(bag: Bag): Check {
  let [awaitOne, awaitTwo] = [0, 0];
  for (const { side, parents } of bag.future) {
    if (side !== "leaf") continue;
    awaitTwo |= awaitOne & parents;
    awaitOne |= parents;
  }
  return ({ signature, networkParents, treeParents }) => {
    let [haveOne, haveTwo] = [0, 0];
    for (let node = 0; node < signature.size; node++) {
      if (!signature.isFuturePair(node) || signature.childCount[node] > 0) continue;
      const parents = networkParents[node] | treeParents[node];
      haveTwo |= haveOne & parents;
      haveOne |= parents;
    }
    return ((awaitOne & ~haveOne) | (awaitTwo & ~haveTwo)) === 0;
  };
}
