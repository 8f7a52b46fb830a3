import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import type { NetworkInput } from "../model/coerce.js";
import { booleanOption, checkOptions, choiceOption } from "../model/options.js";
import { countEmbeddings, MULTIPLICITY_DEFINITIONS } from "./count-embeddings.js";
import type { MultiplicityDefinition } from "./count-embeddings.js";
import { exactNumber } from "./counts.js";
import { tripletQuery, type TripletInput } from "./triplet.js";

const TASK = "tripletMultiplicity";

export interface TripletMultiplicityOptions extends RunOptions {
  /** `"A"` by default. */
  readonly definition?: MultiplicityDefinition;
  /** Return a bigint. */
  readonly bigint?: boolean;
}

/**
 * How many times a triplet occurs in a network; 0 if it is not consistent with it. Definition `"A"`
 * counts the systems of disjoint paths that embed it. Definition `"B"` counts the pairs of vertices
 * at which such paths fork, or for a fan the single vertices. See Jansson, Mampentzidis, Rajaby and
 * Sung, "Computing the Rooted Triplet Distance Between Phylogenetic Networks", §5.
 *
 * Under A the result can be exponential in the number of reticulations. The paths are counted and
 * not listed, in O(N²M) steps for N vertices and M arcs; `timeLimit` bounds the wait.
 *
 * A malformed triplet and an unknown label are an `InputError`. A result past 2^53 is a `LimitError`
 * without `bigint: true`.
 *
 * @example tripletMultiplicity("(((a,b)#H1,d),(#H1,c));", "a,b|c") // 2
 */
export function tripletMultiplicity(
  network: NetworkInput,
  triplet: TripletInput,
  options?: TripletMultiplicityOptions & { readonly bigint?: false },
): number;
/** How many times a triplet occurs in a network, as a bigint. */
export function tripletMultiplicity(
  network: NetworkInput,
  triplet: TripletInput,
  options: TripletMultiplicityOptions & { readonly bigint: true },
): bigint;
/** How many times a triplet occurs in a network: a bigint if `bigint` is true. */
export function tripletMultiplicity(
  network: NetworkInput,
  triplet: TripletInput,
  options?: TripletMultiplicityOptions,
): number | bigint;
export function tripletMultiplicity(
  network: NetworkInput,
  triplet: TripletInput,
  options: TripletMultiplicityOptions = {},
): number | bigint {
  checkOptions(TASK, options, ["definition", "bigint", ...RUN_OPTIONS]);
  const definition = choiceOption(TASK, "definition", options.definition, MULTIPLICITY_DEFINITIONS);
  const bigint = booleanOption(TASK, "bigint", options.bigint);
  const budget = new Budget(TASK, options);
  const count = countEmbeddings(tripletQuery(TASK, network, triplet), definition, budget);
  budget.finish();
  return bigint ? count : exactNumber(TASK, count);
}
