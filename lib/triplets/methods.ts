import type { Budget } from "../model/budget.js";
import { countByClasses, indexPair } from "./classes/count-by-classes.js";
import type { TripletCounts } from "./counts.js";
import type { NumberedNetwork } from "./inputs.js";
import { compareTables } from "./published/compare-tables.js";
import { planFirst } from "./published/ntd-first.js";
import { planSecond } from "./published/ntd-second.js";
import { countTreeTriplets } from "./trees/count-tree-triplets.js";

export const TRIPLET_METHODS = ["auto", "ntd-first", "ntd-second"] as const;

/** `"ntd-first"` and `"ntd-second"` are the algorithms of the triplet paper's §2 and §3. */
export type TripletMethod = (typeof TRIPLET_METHODS)[number];

export function countTriplets(
  a: NumberedNetwork,
  b: NumberedNetwork,
  method: TripletMethod,
  budget: Budget,
): TripletCounts {
  if (method !== "auto") {
    const plan = method === "ntd-first" ? planFirst : planSecond;
    return compareTables([plan(a), plan(b)], a.leaves.length, budget);
  }
  return a.network.kind === "tree" && b.network.kind === "tree"
    ? countTreeTriplets(a, b, budget)
    : countByClasses(indexPair(a, b, budget), budget);
}
