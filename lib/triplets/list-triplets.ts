import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import type { NetworkInput } from "../model/coerce.js";
import { booleanOption, checkOptions } from "../model/options.js";
import { indexPair } from "./classes/count-by-classes.js";
import { allTriplets, unsharedTriplets } from "./classes/enumerate.js";
import { tripletIndex } from "./classes/triplet-index.js";
import { comparablePair } from "./inputs.js";
import { labelledNetwork, tripletNamer, type Triplet } from "./triplet.js";

/** A triplet that is consistent with just one of two inputs. */
export interface DifferingTriplet extends Triplet {
  /** `"a"` for the first input and `"b"` for the second. */
  readonly onlyIn: "a" | "b";
}

export interface DifferingTripletsOptions extends RunOptions {
  /** Compare on the leaves that both inputs have, where their leaf sets differ. */
  readonly commonLeaves?: boolean;
}

/**
 * The triplets that are consistent with a tree or network, each once. They are made as they are
 * asked for, so a loop may stop early. With n leaves there are from n³/6 to 2n³/3 of them.
 *
 * Repeated or missing labels are an `InputError`. A `timeLimit` counts from the start of a loop.
 */
export function listTriplets(input: NetworkInput, options: RunOptions = {}): Iterable<Triplet> {
  const task = "listTriplets";
  checkOptions(task, options, RUN_OPTIONS);
  const network = labelledNetwork(task, input);
  return lazily(task, options, function* (budget) {
    const index = tripletIndex(network, budget);
    const named = tripletNamer(network, index);
    for (const triplet of allTriplets(index, budget)) yield named(triplet);
  });
}

/**
 * The triplets that `tripletDistance` counts: those consistent with just one of two trees or
 * networks. They are made as they are asked for. Up to 20,000 leaves, a pair of leaves on which the
 * inputs agree is passed over without a look at any third leaf.
 *
 * The errors are those of `tripletDistance`. A `timeLimit` counts from the start of a loop.
 */
export function differingTriplets(
  a: NetworkInput,
  b: NetworkInput,
  options: DifferingTripletsOptions = {},
): Iterable<DifferingTriplet> {
  const task = "differingTriplets";
  checkOptions(task, options, ["commonLeaves", ...RUN_OPTIONS]);
  const commonLeaves = booleanOption(task, "commonLeaves", options.commonLeaves);
  const [first, second] = comparablePair(task, a, b, commonLeaves);
  return lazily(task, options, function* (budget) {
    const pair = indexPair(first, second, budget);
    const named = tripletNamer(first.network, pair.a);
    for (const triplet of unsharedTriplets(pair, budget)) {
      const { kind, leaves } = named(triplet);
      yield { kind, leaves, onlyIn: triplet.isInA ? "a" : "b" };
    }
  });
}

/** A list that can be run through many times, each with a clock of its own. */
function lazily<T>(
  task: string,
  options: RunOptions,
  items: (budget: Budget) => Iterable<T>,
): Iterable<T> {
  // Bad options are refused at the call, not at the first loop.
  new Budget(task, options);
  return {
    *[Symbol.iterator](): Generator<T> {
      const budget = new Budget(task, options);
      try {
        yield* items(budget);
      } finally {
        budget.finish();
      }
    },
  };
}
