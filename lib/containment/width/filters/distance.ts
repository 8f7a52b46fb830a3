// §7.3: no path from a present vertex is longer in the signature than any in the input, whether to
// another present vertex or to the furthest descendant.
import type { Bag } from "../bags.js";
import { CAPACITY, SLOTS } from "../signature/structure.js";
import type { InputPaths } from "./input-paths.js";
import type { Check, Survey } from "./survey.js";

const distances = new Int32Array(CAPACITY);
/** In place of a slot: paths may end anywhere. */
const ANYWHERE = -1;

export function distanceCheck(bag: Bag, paths: InputPaths): Check {
  const limitsTo = (end: number): Int32Array => {
    const limits = new Int32Array(SLOTS);
    for (const slot of bag.slots) {
      // A pair without a path in the input is for the descendant filter.
      limits[slot] =
        end === ANYWHERE
          ? paths.heights[bag.at[slot]]
          : paths.longest(bag.index, slot, end) || CAPACITY;
    }
    return limits;
  };
  const ends = [ANYWHERE, ...bag.slots]
    .map((end) => ({ end, limits: limitsTo(end) }))
    .filter(({ limits }) => bag.slots.some((slot) => limits[slot] !== CAPACITY));
  return (survey) => {
    for (const { end, limits } of ends) {
      if (!fitsNetwork(survey, end, limits) || !fitsTree(survey, end, limits)) return false;
    }
    return true;
  };
}

function fitsNetwork(survey: Survey, end: number, limits: Int32Array): boolean {
  const { signature, bottomUp, tails, inDegree } = survey;
  const { size, network } = signature;
  if (!start(size, network, end)) return true;
  for (let i = 0; i < size; i++) {
    const node = bottomUp[i];
    if (distances[node] < 0) continue;
    if (network[node] < SLOTS && distances[node] > limits[network[node]]) return false;
    for (let arc = 2 * node; arc < 2 * node + inDegree[node]; arc++) extend(tails[arc], node);
  }
  return true;
}

function fitsTree(survey: Survey, end: number, limits: Int32Array): boolean {
  const { signature, bottomUp, treeParent } = survey;
  const { size, tree } = signature;
  if (!start(size, tree, end)) return true;
  for (let i = 0; i < size; i++) {
    const node = bottomUp[i];
    if (distances[node] < 0) continue;
    if (tree[node] < SLOTS && distances[node] > limits[tree[node]]) return false;
    if (treeParent[node] >= 0) extend(treeParent[node], node);
  }
  return true;
}

/** Gives the ends distance 0 and the other nodes none. Returns whether this side has an end. */
function start(size: number, labels: Int32Array, end: number): boolean {
  let found = false;
  for (let node = 0; node < size; node++) {
    const isEnd = end === ANYWHERE || labels[node] === end;
    distances[node] = isEnd ? 0 : -1;
    found ||= isEnd;
  }
  return found;
}

function extend(tail: number, head: number): void {
  distances[tail] = Math.max(distances[tail], distances[head] + 1);
}
