import { LimitError } from "../model/errors.js";

/** How many triplets are consistent with the first input, with the second, and with both. */
export interface Overlap {
  readonly a: bigint;
  readonly b: bigint;
  readonly shared: bigint;
}

/** The paper's S values, which every method computes. */
export interface TripletCounts {
  readonly fans: Overlap;
  readonly resolved: Overlap;
}

/** Equation 1.1. */
export const unshared = ({ a, b, shared }: Overlap): bigint => a + b - 2n * shared;

/** Refuses to round. */
export function exactNumber(task: string, count: bigint): number {
  if (count <= Number.MAX_SAFE_INTEGER) return Number(count);
  throw new LimitError(
    `${task}: the result, ${count}, is past 2^53, where numbers are not exact. Pass { bigint: true }.`,
    "NEEDS_BIGINT",
  );
}
