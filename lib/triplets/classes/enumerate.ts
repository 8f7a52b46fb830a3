import type { Budget } from "../../model/budget.js";
import type { IndexedPair } from "./count-by-classes.js";
import { unsharedLeaves } from "./disagreement.js";
import { RankGrid } from "./rank-grid.js";
import { ThirdLeaves } from "./third-leaves.js";
import type { TripletIndex } from "./triplet-index.js";

/** The fan x|y|z or the triplet xy|z, on positions. */
export interface PlacedTriplet {
  readonly isFan: boolean;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** With more leaves, the first result would wait too long for a `RankGrid`. */
const MOST_GRID_LEAVES = 20_000;

const thirdsOf = (thirds: ThirdLeaves, isFan: boolean, x: number, y: number): ThirdLeaves =>
  isFan ? thirds.fan(x, y) : thirds.apart(x, y);

export const holds = (thirds: ThirdLeaves, { isFan, x, y, z }: PlacedTriplet): boolean =>
  thirdsOf(thirds, isFan, x, y).has(z);

/** Each pair of leaves, once for its resolved triplets and once for its fans. */
function* pairs(leafCount: number, budget: Budget): Generator<[boolean, number, number]> {
  budget.done = 0;
  budget.total = (leafCount * (leafCount - 1)) / 2;
  for (let x = 0; x < leafCount; x++) {
    for (let y = x + 1; y < leafCount; y++, budget.done++) {
      yield [false, x, y];
      yield [true, x, y];
    }
  }
}

/** Each consistent triplet once. A fan comes with its first two leaves. */
export function* allTriplets(index: TripletIndex, budget: Budget): Generator<PlacedTriplet> {
  const thirds = new ThirdLeaves(index);
  for (const [isFan, x, y] of pairs(index.leafCount, budget)) {
    const { bounds, length, size } = thirdsOf(thirds, isFan, x, y);
    budget.tick(10 + size);
    for (let i = 0; i < length; i += 2) {
      for (let z = Math.max(bounds[i], isFan ? y : 0); z < bounds[i + 1]; z++) {
        yield { isFan, x, y, z };
      }
    }
  }
}

/** The triplets that only one network has, on the positions of `a`. */
export function* unsharedTriplets(
  { a, b, image }: IndexedPair,
  budget: Budget,
): Generator<PlacedTriplet & { readonly isInA: boolean }> {
  const [inA, inB] = [new ThirdLeaves(a), new ThirdLeaves(b)];
  const grid = image.length <= MOST_GRID_LEAVES ? new RankGrid(image) : undefined;
  const [marksA, marksB] = [new Uint8Array(image.length), new Uint8Array(image.length)];
  for (const [isFan, x, y] of pairs(image.length, budget)) {
    thirdsOf(inA, isFan, x, y);
    thirdsOf(inB, isFan, image[x], image[y]);
    budget.tick(10);
    if (grid && unsharedLeaves(inA, inB, grid) === 0) continue;
    budget.tick(image.length);
    mark(inA, marksA);
    mark(inB, marksB);
    for (let z = isFan ? y : 0; z < image.length; z++) {
      if (marksA[z] !== marksB[image[z]]) yield { isFan, x, y, z, isInA: marksA[z] === 1 };
    }
  }
}

function mark({ bounds, length }: ThirdLeaves, marks: Uint8Array): void {
  marks.fill(0);
  for (let i = 0; i < length; i += 2) marks.fill(1, bounds[i], bounds[i + 1]);
}
