import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import type { NetworkInput } from "../model/coerce.js";
import { booleanOption, checkOptions, choiceOption } from "../model/options.js";
import { distanceOf, exactNumber } from "./counts.js";
import { comparablePair } from "./inputs.js";
import { countTriplets, TRIPLET_METHODS, type TripletMethod } from "./methods.js";

const TASK = "tripletDistance";

export interface TripletDistanceOptions extends RunOptions {
  /** The algorithm. All give the same result; `"auto"`, the default, aims to be the fastest. */
  readonly method?: TripletMethod;
  /** Return a bigint. */
  readonly bigint?: boolean;
  /** Compare on the leaves that both inputs have, where their leaf sets differ. */
  readonly commonLeaves?: boolean;
}

/**
 * The rooted triplet distance: how many triplets, fans `x|y|z` and resolved ones `xy|z`, are
 * consistent with one of two trees or networks but not with the other. On trees it is twice what
 * tqDist prints. See Jansson, Mampentzidis, Rajaby and Sung, "Computing the Rooted Triplet Distance
 * Between Phylogenetic Networks".
 *
 * With n leaves, N vertices, M arcs, level k and in-degree d, `"ntd-first"` takes O(N²M + n³) time
 * and `"ntd-second"` O(M + Nk²d² + n³).
 *
 * Different leaf sets, and repeated or missing labels, are an `InputError`. Tables that would not
 * fit in memory are a `LimitError`.
 */
export function tripletDistance(
  a: NetworkInput,
  b: NetworkInput,
  options?: TripletDistanceOptions & { readonly bigint?: false },
): number;
/** The rooted triplet distance, as a bigint. */
export function tripletDistance(
  a: NetworkInput,
  b: NetworkInput,
  options: TripletDistanceOptions & { readonly bigint: true },
): bigint;
/** The rooted triplet distance: a bigint if `bigint` is true, and otherwise a number. */
export function tripletDistance(
  a: NetworkInput,
  b: NetworkInput,
  options?: TripletDistanceOptions,
): number | bigint;
export function tripletDistance(
  a: NetworkInput,
  b: NetworkInput,
  options: TripletDistanceOptions = {},
): number | bigint {
  checkOptions(TASK, options, ["method", "bigint", "commonLeaves", ...RUN_OPTIONS]);
  const method = choiceOption(TASK, "method", options.method, TRIPLET_METHODS);
  const bigint = booleanOption(TASK, "bigint", options.bigint);
  const commonLeaves = booleanOption(TASK, "commonLeaves", options.commonLeaves);
  const budget = new Budget(TASK, options);
  const [first, second] = comparablePair(TASK, a, b, commonLeaves);
  const distance = distanceOf(countTriplets(first, second, method, budget));
  budget.finish();
  return bigint ? distance : exactNumber(TASK, distance);
}
