import { requireMemory, type Budget } from "../../model/budget.js";
import type { IndexedPair } from "./count-by-classes.js";
import { RankGrid } from "./rank-grid.js";
import { ThirdLeaves } from "./third-leaves.js";

/** How many leaves are in just one of two sets. `grid` takes the first's positions to the second's. */
export function unsharedLeaves(first: ThirdLeaves, second: ThirdLeaves, grid: RankGrid): number {
  let shared = 0;
  for (let i = 0; i < first.length; i += 2) {
    const from = first.bounds[i];
    const to = first.bounds[i + 1];
    for (let j = 0; j < second.length; j += 2) {
      shared += grid.count(from, to, second.bounds[j + 1]) - grid.count(from, to, second.bounds[j]);
    }
  }
  return first.size + second.size - 2 * shared;
}

/** By position in `a`, the triplets with that leaf which only one network has. It visits each pair. */
export function disagreementByLeaf({ a, b, image }: IndexedPair, budget: Budget): Float64Array {
  const advice = "Restrict the inputs to fewer leaves.";
  requireMemory(budget.task, RankGrid.bytes(image.length), advice);
  const grid = new RankGrid(image);
  const [inA, inB] = [new ThirdLeaves(a), new ThirdLeaves(b)];
  const counts = new Float64Array(image.length);
  budget.total = (image.length * (image.length - 1)) / 2;
  for (let x = 0; x < image.length; x++) {
    for (let y = 0; y < x; y++) {
      const p = image[x];
      const q = image[y];
      // A leaf meets its fans, and the triplets in which it stands apart, with both other leaves.
      const common =
        unsharedLeaves(inA.apart(x, y), inB.apart(p, q), grid) +
        unsharedLeaves(inA.fan(x, y), inB.fan(p, q), grid) / 2;
      counts[x] += common + unsharedLeaves(inA.beside(y, x), inB.beside(q, p), grid) / 2;
      counts[y] += common + unsharedLeaves(inA.beside(x, y), inB.beside(p, q), grid) / 2;
    }
    budget.done += x;
    budget.tick(20 * x);
  }
  return counts;
}
