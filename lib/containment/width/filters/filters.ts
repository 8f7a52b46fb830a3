// §7: the filters, in the order in which they are tried.
import type { Budget } from "../../../model/budget.js";
import type { Bag, SlottedDecomposition } from "../bags.js";
import type { Structure } from "../signature/structure.js";
import type { SignatureFilter } from "../types.js";
import { descendantCheck } from "./descendant.js";
import { distanceCheck } from "./distance.js";
import { InputPaths } from "./input-paths.js";
import { leafChildrenCheck } from "./leaf-children.js";
import { neighborCheck } from "./neighbor.js";
import { quantityCheck } from "./quantity.js";
import { grandparentCheck, siblingCheck } from "./relatives.js";
import { Survey, type Check } from "./survey.js";

export const FILTERS: readonly SignatureFilter[] = [
  "quantity",
  "neighbor",
  "sibling",
  "grandparent",
  "descendant",
  "distance",
  "isomorphism",
];

/** Whether a signature stays. If a filter rejects it, that filter's entry in `removed` goes up. */
export type Sieve = (signature: Structure, removed: Float64Array) => boolean;

const survey = new Survey();

/** Makes each bag's sieve of the filters that are on. Isomorphism is left to the bag's table. */
export function sieveMaker(
  decomposition: SlottedDecomposition,
  enabled: ReadonlySet<SignatureFilter>,
  budget: Budget,
): (bag: Bag) => Sieve {
  const paths = new InputPaths(decomposition, budget);
  const quantity = quantityCheck(decomposition);
  const makers: Partial<Record<SignatureFilter, (bag: Bag, paths: InputPaths) => Check>> = {
    quantity: () => quantity,
    neighbor: neighborCheck,
    sibling: siblingCheck,
    grandparent: grandparentCheck,
    descendant: descendantCheck,
    distance: distanceCheck,
  };
  return (bag) => {
    const hasLeafChildren = leafChildrenCheck(bag);
    const checks = FILTERS.map((name) =>
      enabled.has(name) ? makers[name]?.(bag, paths) : undefined,
    );
    return (signature, removed) => {
      if (!survey.take(signature) || !hasLeafChildren(survey)) return false;
      for (let filter = 0; filter < checks.length; filter++) {
        if (checks[filter]?.(survey) !== false) continue;
        removed[filter]++;
        return false;
      }
      return true;
    };
  };
}
