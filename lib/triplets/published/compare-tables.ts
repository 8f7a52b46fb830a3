import { requireMemory, type Budget } from "../../model/budget.js";
import { popcount } from "../../model/structures/bits.js";
import type { Overlap, TripletCounts } from "../counts.js";
import { FAN, pairCount, tripleCount } from "./triplet-table.js";

/** Gives row `x` of a network's `TripletTable`. The row may be overwritten by the next call. */
export type TableRows = (x: number) => Uint8Array;

/** The preprocessing of one network by a published algorithm, priced before it is run. */
export interface TablePlan {
  readonly method: string;
  /** The memory in use while `build` runs, and the part of it that stays in use. */
  readonly buildBytes: number;
  readonly keptBytes: number;
  /** The steps of `build` and of reading every row, as `budget.done` counts them. */
  readonly work: number;
  build(budget: Budget): TableRows;
}

const peakBytes = ([a, b]: [TablePlan, TablePlan]): number =>
  Math.max(a.buildBytes, a.keptBytes + b.buildBytes);

/** The procedure S of Algorithms 1 and 6: it looks up every triplet in both networks. */
export function compareTables(
  plans: [TablePlan, TablePlan],
  leafCount: number,
  budget: Budget,
): TripletCounts {
  const task = `${budget.task} with ${plans[0].method}`;
  requireMemory(
    task,
    peakBytes(plans),
    "Try another method, or restrict the inputs to fewer leaves.",
  );
  budget.total = plans[0].work + plans[1].work + tripleCount(leafCount);
  const [rowsA, rowsB] = plans.map((plan) => plan.build(budget));
  /** How many triples of leaves have each combination of two entries. */
  const tally = new Float64Array(256);
  for (let x = 2; x < leafCount; x++) {
    const [a, b, length] = [rowsA(x), rowsB(x), pairCount(x)];
    for (let i = 0; i < length; i++) tally[(a[i] << 4) | b[i]]++;
    budget.done += length;
    budget.tick(length);
  }
  return { fans: overlap(tally, FAN), resolved: overlap(tally, 15 & ~FAN) };
}

function overlap(tally: Float64Array, kinds: number): Overlap {
  const counts = { a: 0n, b: 0n, shared: 0n };
  tally.forEach((triples, entries) => {
    if (triples === 0) return;
    const [a, b] = [(entries >> 4) & kinds, entries & kinds];
    counts.a += BigInt(triples * popcount(a));
    counts.b += BigInt(triples * popcount(b));
    counts.shared += BigInt(triples * popcount(a & b));
  });
  return counts;
}
