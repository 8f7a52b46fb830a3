// The variants of the distance that must look at each triplet.
import type { Budget } from "../model/budget.js";
import type { Network } from "../model/network.js";
import type { IndexedPair } from "./classes/count-by-classes.js";
import { allTriplets, holds, unsharedTriplets, type PlacedTriplet } from "./classes/enumerate.js";
import { ThirdLeaves } from "./classes/third-leaves.js";
import type { TripletIndex } from "./classes/triplet-index.js";
import { countEmbeddings, type MultiplicityDefinition } from "./count-embeddings.js";
import { leavesByPosition } from "./triplet.js";

const MOST_REMEMBERED = 1_000_000;

/** Visits each triplet whose multiplicities differ, with the difference. Without a definition, 1. */
export function forEachDifference(
  [first, second]: [Network, Network],
  pair: IndexedPair,
  definition: MultiplicityDefinition | undefined,
  budget: Budget,
  visit: (triplet: PlacedTriplet, difference: bigint) => void,
): void {
  if (!definition) {
    for (const triplet of unsharedTriplets(pair, budget)) visit(triplet, 1n);
    return;
  }
  const { a, b, image } = pair;
  const inA = multiplicities(first, a, definition, budget);
  const inB = multiplicities(second, b, definition, budget);
  const moved = ({ isFan, x, y, z }: PlacedTriplet): PlacedTriplet => ({
    isFan,
    x: image[x],
    y: image[y],
    z: image[z],
  });
  const thirds = new ThirdLeaves(b);
  for (const triplet of allTriplets(a, budget)) {
    const twin = moved(triplet);
    const difference = inA(triplet) - (holds(thirds, twin) ? inB(twin) : 0n);
    if (difference !== 0n) visit(triplet, difference < 0n ? -difference : difference);
  }
  for (const triplet of unsharedTriplets(pair, budget)) {
    if (!triplet.isInA) visit(triplet, inB(moved(triplet)));
  }
}

/**
 * The multiplicities of consistent triplets. Like consistency, they depend only on the classes of the
 * leaves, and on how two of one class lie to each other.
 */
function multiplicities(
  network: Network,
  index: TripletIndex,
  definition: MultiplicityDefinition,
  budget: Budget,
): (triplet: PlacedTriplet) => bigint {
  if (network.kind === "tree") return () => 1n;
  const { classOf, anchorStart, pendantStart } = index.classes;
  const leaves = leavesByPosition(network, index);
  const known = new Map<number, bigint>();
  const relation = (x: number, y: number): number => {
    if (classOf[x] !== classOf[y] || pendantStart[x] === pendantStart[y]) return 0;
    return 2 + Math.sign(anchorStart[x] - anchorStart[y]);
  };
  return ({ isFan, x, y, z }) => {
    if (classOf[x] === classOf[y] && classOf[x] === classOf[z]) return 1n;
    const classes = (classOf[x] * index.classCount + classOf[y]) * index.classCount + classOf[z];
    const key = 8 * classes + (isFan ? 4 : 0) + relation(x, y) + relation(x, z) + relation(y, z);
    let count = known.get(key);
    if (count !== undefined) return count;
    const query = { network, isFan, x: leaves[x], y: leaves[y], z: leaves[z] };
    count = countEmbeddings(query, definition, budget);
    if (known.size === MOST_REMEMBERED) known.clear();
    known.set(key, count);
    return count;
  };
}
