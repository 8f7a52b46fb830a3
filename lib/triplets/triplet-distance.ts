import { Budget, RUN_OPTIONS } from "../model/budget.js";
import type { NetworkInput } from "../model/coerce.js";
import { InputError } from "../model/errors.js";
import { booleanOption, checkOptions, choiceOption } from "../model/options.js";
import { indexPair } from "./classes/count-by-classes.js";
import type { CompareTripletsOptions } from "./compare-triplets.js";
import { MULTIPLICITY_DEFINITIONS, type MultiplicityDefinition } from "./count-embeddings.js";
import { exactNumber, unshared } from "./counts.js";
import { forEachDifference } from "./differences.js";
import { comparablePair } from "./inputs.js";
import { countTriplets, TRIPLET_METHODS } from "./methods.js";
import { tripletNamer } from "./triplet.js";
import { weightsOption, type TripletWeights } from "./weights.js";

const TASK = "tripletDistance";

export interface TripletDistanceOptions extends CompareTripletsOptions {
  /** Count each triplet by the difference of its multiplicities: see `tripletMultiplicity`. */
  readonly multiplicity?: MultiplicityDefinition;
  /** What a triplet counts for, by its kind or by a function. The result is a rounded number. */
  readonly weights?: TripletWeights;
}

/**
 * The rooted triplet distance: how many triplets, fans `x|y|z` and resolved ones `xy|z`, are
 * consistent with one of two trees or networks but not with the other. On trees it is twice what
 * tqDist prints. See Jansson, Mampentzidis, Rajaby and Sung, "Computing the Rooted Triplet Distance
 * Between Phylogenetic Networks".
 *
 * With n leaves, N vertices, M arcs, level k and in-degree d, `"ntd-first"` takes O(N²M + n³) time
 * and `"ntd-second"` O(M + Nk²d² + n³). `"auto"` takes O(n log n) for two trees; for networks it counts
 * whole classes of leaves at once, at a cost that follows the reticulations. With `multiplicity`, or a
 * function as `weights`, each triplet is visited.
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
  const known = ["method", "bigint", "commonLeaves", "multiplicity", "weights"] as const;
  checkOptions(TASK, options, [...known, ...RUN_OPTIONS]);
  const method = choiceOption(TASK, "method", options.method, TRIPLET_METHODS);
  const bigint = booleanOption(TASK, "bigint", options.bigint);
  const commonLeaves = booleanOption(TASK, "commonLeaves", options.commonLeaves);
  const definition =
    options.multiplicity === undefined
      ? undefined
      : choiceOption(TASK, "multiplicity", options.multiplicity, MULTIPLICITY_DEFINITIONS);
  const weights = weightsOption(TASK, options.weights);
  const isWeighted = options.weights !== undefined;
  const visitsTriplets = definition !== undefined || typeof weights === "function";
  if (isWeighted && bigint) throw conflict("a weighted distance cannot be a bigint");
  if (visitsTriplets && method !== "auto") {
    throw conflict(`"${method}" takes neither multiplicity nor a function as weights`);
  }
  const budget = new Budget(TASK, options);
  const [first, second] = comparablePair(TASK, a, b, commonLeaves);

  let [fans, resolved, weighed] = [0n, 0n, 0];
  if (visitsTriplets) {
    const pair = indexPair(first, second, budget);
    const named = tripletNamer(first.network, pair.a);
    forEachDifference([first.network, second.network], pair, definition, budget, (triplet, by) => {
      if (typeof weights === "function") weighed += weights(named(triplet)) * Number(by);
      else if (triplet.isFan) fans += by;
      else resolved += by;
    });
  } else {
    const counts = countTriplets(first, second, method, budget);
    [fans, resolved] = [unshared(counts.fans), unshared(counts.resolved)];
  }
  budget.finish();
  if (typeof weights === "function") return weighed;
  if (isWeighted) return weights.fan * Number(fans) + weights.resolved * Number(resolved);
  return bigint ? fans + resolved : exactNumber(TASK, fans + resolved);
}

const conflict = (problem: string): InputError =>
  new InputError(`${TASK}: ${problem}.`, "BAD_OPTION");
