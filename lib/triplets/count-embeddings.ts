// The multiplicity of a triplet, without a list of its paths.
//
// The paths grow upwards from the three leaves, and it is always the lowest tip that moves. No tip
// can then step on a vertex that another has left, so each system of disjoint paths is exactly one
// sequence of moves. Sequences that reach the same tips are continued together.
import { requireMemory, type Budget } from "../model/budget.js";
import { LimitError } from "../model/errors.js";
import type { TripletQuery } from "./triplet.js";

export const MULTIPLICITY_DEFINITIONS = ["A", "B"] as const;

/** `"A"` counts a triplet's systems of paths, and `"B"` the forks at which they can meet. */
export type MultiplicityDefinition = (typeof MULTIPLICITY_DEFINITIONS)[number];

/** Once two paths have met at `fork`, `x` is their common tip and `y` is `GONE`. */
interface Tips {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly fork: number;
  ways: bigint;
}

const GONE = -1;
const BYTES_PER_STATE = 200;
/** Below what a `Map` can hold. */
const MOST_STATES = 15_000_000;

export function countEmbeddings(
  { network, isFan, x, y, z }: TripletQuery,
  definition: MultiplicityDefinition,
  budget: Budget,
): bigint {
  const { parentStart, parentArcs, tails, reticulations, vertexCount: size } = network;
  /** By the reticulation that is their lowest tip. */
  const waiting = new Map<number, Map<number, Tips>>();
  const forkPairs = new Set<number>();
  let systems = 0n;
  let states = 0;

  function wait(lowest: number, tips: Tips): void {
    const { x, y, z } = tips;
    // Definition A need not tell the lower forks apart, once they have been left.
    const fork = definition === "A" && tips.fork !== x ? size : tips.fork;
    const [other, second] = [lowest === z ? x : z, y === GONE ? fork : y];
    const key = 4 * (other * (size + 1) + second) + (lowest === z ? 2 : 0) + (y === GONE ? 1 : 0);
    let group = waiting.get(lowest);
    if (!group) waiting.set(lowest, (group = new Map<number, Tips>()));
    const twin = group.get(key);
    if (twin) twin.ways += tips.ways;
    else {
      group.set(key, tips);
      if (++states % 65_536 === 0) checkRoom(budget.task, states);
    }
  }

  /** Moves the tips until they end, fail, or have a choice. */
  function climb(x: number, y: number, z: number, fork: number, ways: bigint): void {
    for (;;) {
      if (isFan && y !== GONE && z > Math.min(x, y)) {
        [x, y, z] = x < y ? [y, z, x] : [x, z, y];
      }
      if (x < y) [x, y] = [y, x];
      if (isFan && y === z) [x, z] = [z, x];
      if (x === y) [fork, y] = [x, GONE];
      if (z === x || z === y) {
        // All paths of a fan meet at once. Those of a resolved triplet meet at two vertices.
        if (y !== GONE || (!isFan && x === fork)) return;
        systems += ways;
        if (definition === "B") forkPairs.add(x * size + fork);
        return;
      }
      const lowest = Math.max(x, z);
      if (isFan && lowest === fork) return;
      if (parentStart[lowest + 1] - parentStart[lowest] > 1) {
        return wait(lowest, { x, y, z, fork, ways });
      }
      if (lowest === x) x = tails[parentArcs[parentStart[x]]];
      else z = tails[parentArcs[parentStart[z]]];
      budget.tick();
    }
  }

  climb(x, y, z, GONE, 1n);
  for (let i = reticulations.length - 1; waiting.size > 0; i--) {
    const lowest = reticulations[i];
    const group = waiting.get(lowest);
    if (!group) continue;
    waiting.delete(lowest);
    states -= group.size;
    for (const { x, y, z, fork, ways } of group.values()) {
      for (let at = parentStart[lowest]; at < parentStart[lowest + 1]; at++) {
        const parent = tails[parentArcs[at]];
        climb(x === lowest ? parent : x, y, z === lowest ? parent : z, fork, ways);
        budget.tick(10);
      }
    }
    checkRoom(budget.task, forkPairs.size);
  }
  return definition === "A" ? systems : BigInt(forkPairs.size);
}

function checkRoom(task: string, states: number): void {
  requireMemory(task, BYTES_PER_STATE * states);
  if (states > MOST_STATES) {
    throw new LimitError(`${task}: too many reticulations lie above these three leaves.`);
  }
}
