import type { Budget } from "../model/budget.js";
import { host } from "../model/host.js";
import type { TripletCounts } from "./counts.js";
import type { NumberedNetwork } from "./inputs.js";
import { compareTables, peakBytes, type TablePlan } from "./published/compare-tables.js";
import { planFirst } from "./published/ntd-first.js";
import { planSecond } from "./published/ntd-second.js";
import { countTreeTriplets } from "./trees/count-tree-triplets.js";

export const TRIPLET_METHODS = ["auto", "ntd-first", "ntd-second"] as const;

/** `"ntd-first"` and `"ntd-second"` are the algorithms of the triplet paper's §2 and §3. */
export type TripletMethod = (typeof TRIPLET_METHODS)[number];

type Plans = [TablePlan, TablePlan];

export function countTriplets(
  a: NumberedNetwork,
  b: NumberedNetwork,
  method: TripletMethod,
  budget: Budget,
): TripletCounts {
  if (method === "auto" && a.network.kind === "tree" && b.network.kind === "tree") {
    return countTreeTriplets(a, b, budget);
  }
  const first = (): Plans => [planFirst(a), planFirst(b)];
  const second = (): Plans => [planSecond(a), planSecond(b)];
  const plans =
    method === "ntd-first" ? first() : method === "ntd-second" ? second() : best(first(), second());
  return compareTables(plans, a.leaves.length, budget);
}

/** The faster if both fit in memory, and otherwise the smaller. */
function best(one: Plans, other: Plans): Plans {
  const bothFit = Math.max(peakBytes(one), peakBytes(other)) <= host.memoryLimit();
  const cost = bothFit ? ([a, b]: Plans): number => a.work + b.work : peakBytes;
  return cost(one) <= cost(other) ? one : other;
}
