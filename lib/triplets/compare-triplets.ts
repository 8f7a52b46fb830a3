import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import type { NetworkInput } from "../model/coerce.js";
import type { Network } from "../model/network.js";
import { booleanOption, checkOptions, choiceOption } from "../model/options.js";
import { indexPair } from "./classes/count-by-classes.js";
import { disagreementByLeaf } from "./classes/disagreement.js";
import { exactNumber, unshared, type Overlap } from "./counts.js";
import { comparablePair, type NumberedNetwork } from "./inputs.js";
import { countTriplets, TRIPLET_METHODS, type TripletMethod } from "./methods.js";

const TASK = "compareTriplets";

export interface CompareTripletsOptions extends RunOptions {
  /** The algorithm. All give the same result; `"auto"`, the default, is the fastest. */
  readonly method?: TripletMethod;
  /** Give the counts as bigints. */
  readonly bigint?: boolean;
  /** Compare on the leaves that both inputs have, where their leaf sets differ. */
  readonly commonLeaves?: boolean;
}

/** Counts of triplets: of all, or of one kind. */
export interface TripletTally<Count = number> {
  /** Those consistent with just one input: `tripletsA + tripletsB - 2 * shared`. */
  readonly distance: Count;
  /** Those consistent with the first input, with the second, and with both: the paper's S values. */
  readonly tripletsA: Count;
  readonly tripletsB: Count;
  readonly shared: Count;
  /** `distance / (tripletsA + tripletsB)`, from 0 to 1; 0 if there are no triplets. */
  readonly normalized: number;
}

/** One leaf's part in the disagreement of two inputs. */
export interface LeafShare {
  readonly leaf: string;
  /** How many of the triplets that just one input has contain this leaf. */
  readonly triplets: number;
  /** `triplets / distance`. It is 1 if the inputs agree without this leaf. The shares add up to 3. */
  readonly share: number;
}

export interface TripletComparison<Count = number> extends TripletTally<Count> {
  readonly kind: "triplet-comparison";
  readonly fans: TripletTally<Count>;
  readonly resolved: TripletTally<Count>;
  /** The inputs as they were compared: on their common leaves, if that was asked for. */
  readonly a: Network;
  readonly b: Network;
  /**
   * Each leaf's share of the disagreement, the greatest first: rogue taxa lead the list. The first
   * call computes it, in a few steps for each pair of leaves and in n²/4 bytes.
   */
  leafShares(options?: RunOptions): LeafShare[];
}

/**
 * Compares the triplets of two trees or networks: the distance, the S values of Jansson,
 * Mampentzidis, Rajaby and Sung, "Computing the Rooted Triplet Distance Between Phylogenetic
 * Networks", the same for fans and resolved triplets apart, and each leaf's share on request.
 *
 * The cost and the errors are those of `tripletDistance`.
 */
export function compareTriplets(
  a: NetworkInput,
  b: NetworkInput,
  options?: CompareTripletsOptions & { readonly bigint?: false },
): TripletComparison;
/** Compares the triplets of two trees or networks, with the counts as bigints. */
export function compareTriplets(
  a: NetworkInput,
  b: NetworkInput,
  options: CompareTripletsOptions & { readonly bigint: true },
): TripletComparison<bigint>;
/** Compares the triplets of two trees or networks. The counts are bigints if `bigint` is true. */
export function compareTriplets(
  a: NetworkInput,
  b: NetworkInput,
  options?: CompareTripletsOptions,
): TripletComparison<number | bigint>;
export function compareTriplets(
  a: NetworkInput,
  b: NetworkInput,
  options: CompareTripletsOptions = {},
): TripletComparison<number | bigint> {
  checkOptions(TASK, options, ["method", "bigint", "commonLeaves", ...RUN_OPTIONS]);
  const method = choiceOption(TASK, "method", options.method, TRIPLET_METHODS);
  const bigint = booleanOption(TASK, "bigint", options.bigint);
  const commonLeaves = booleanOption(TASK, "commonLeaves", options.commonLeaves);
  const budget = new Budget(TASK, options);
  const [first, second] = comparablePair(TASK, a, b, commonLeaves);
  const { fans, resolved } = countTriplets(first, second, method, budget);
  budget.finish();

  const count = (value: bigint): number | bigint => (bigint ? value : exactNumber(TASK, value));
  const tally = (overlap: Overlap): TripletTally<number | bigint> => ({
    distance: count(unshared(overlap)),
    tripletsA: count(overlap.a),
    tripletsB: count(overlap.b),
    shared: count(overlap.shared),
    normalized: Number(unshared(overlap)) / Number(overlap.a + overlap.b || 1n),
  });
  const all = {
    a: fans.a + resolved.a,
    b: fans.b + resolved.b,
    shared: fans.shared + resolved.shared,
  };
  const counts = {
    kind: "triplet-comparison" as const,
    ...tally(all),
    fans: tally(fans),
    resolved: tally(resolved),
  };
  let shares: LeafShare[] | undefined;
  // These are not enumerable, so that copies, tables and JSON hold the counts alone.
  return Object.defineProperties(counts, {
    a: { value: first.network },
    b: { value: second.network },
    leafShares: {
      value: (run: RunOptions = {}): LeafShare[] => {
        checkOptions("leafShares", run, RUN_OPTIONS);
        const clock = new Budget("leafShares", run);
        return (shares ??= leafShares(first, second, Number(counts.distance), clock)).slice();
      },
    },
  }) as TripletComparison<number | bigint>;
}

function leafShares(
  first: NumberedNetwork,
  second: NumberedNetwork,
  distance: number,
  budget: Budget,
): LeafShare[] {
  const { labels, leaves, leafLabels } = first.network;
  if (distance === 0) return leafLabels.map((leaf) => ({ leaf, triplets: 0, share: 0 }));
  const pair = indexPair(first, second, budget);
  const counts = disagreementByLeaf(pair, budget);
  budget.finish();
  return Array.from(leaves, (vertex) => {
    const triplets = counts[pair.a.classes.position[vertex]];
    return { leaf: labels[vertex], triplets, share: triplets / distance };
  }).sort((one, other) => other.triplets - one.triplets);
}
