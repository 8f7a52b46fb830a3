import { badOption } from "../model/options.js";

/** A `support` option: a fraction above `floor`, up to 1. */
export function supportOption(task: string, support: unknown, floor = 0): number {
  if (typeof support === "number" && support > floor && support <= 1) return support;
  const isPercentage = typeof support === "number" && support > 1 && support <= 100;
  const hint = isPercentage ? ` For ${support}%, write ${Number(`${support}e-2`)}.` : "";
  throw badOption(task, "support", `a fraction above ${floor} and at most 1`, support, hint);
}

/** The fewest of `total` trees that make up `support`. It divides, since 0.56 * 25 exceeds 14. */
export function countFor(support: number, total: number): number {
  let count = Math.max(1, Math.floor(support * total) - 1);
  while (count / total < support) count++;
  return count;
}
