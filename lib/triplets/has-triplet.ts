import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import type { NetworkInput } from "../model/coerce.js";
import { checkOptions } from "../model/options.js";
import { holds } from "./classes/enumerate.js";
import { ThirdLeaves } from "./classes/third-leaves.js";
import { tripletIndex } from "./classes/triplet-index.js";
import { tripletQuery, type TripletInput } from "./triplet.js";

const TASK = "hasTriplet";
/** With more, the tables of the whole network cost too much for a few questions. */
const MOST_RETICULATIONS = 400;

/**
 * Whether a triplet is consistent with a tree or network. Write it as `"x,y|z"` or `"x|y|z"`, as a
 * tree with three leaves, or as a `Triplet`. The first question prepares the network, and further
 * ones take next to no time. Past 400 reticulations, each looks at the part above its three leaves.
 *
 * A malformed triplet and an unknown label are an `InputError`.
 *
 * @example hasTriplet("((a,(b)#H1),(#H1,c));", "b,c|a") // true
 */
export function hasTriplet(
  network: NetworkInput,
  triplet: TripletInput,
  options: RunOptions = {},
): boolean {
  checkOptions(TASK, options, RUN_OPTIONS);
  const budget = new Budget(TASK, options);
  let query = tripletQuery(TASK, network, triplet);
  if (query.network.reticulationCount > MOST_RETICULATIONS) {
    const labels = [query.x, query.y, query.z].map((leaf) => query.network.labels[leaf]);
    query = tripletQuery(TASK, query.network.restrict(labels), triplet);
  }
  const index = tripletIndex(query.network, budget);
  budget.finish();
  const [x, y, z] = [query.x, query.y, query.z].map((leaf) => index.classes.position[leaf]);
  return holds(new ThirdLeaves(index), { isFan: query.isFan, x, y, z });
}
