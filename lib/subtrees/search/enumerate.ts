import type { Found, Growth } from "./growth.js";
import { Pivoting } from "./pivot.js";
import type { SizeBound } from "./size-bound.js";

/** Lists subtrees of `bound.minLeaves` or more leaves, each once, until the work runs out. */
export type Enumeration = (growth: Growth, bound: SizeBound) => Iterable<Found>;

/** The maximal frequent subtrees, by a depth-first search over grafts with pivoting. */
export function* enumerateMaximal(growth: Growth, bound: SizeBound): Iterable<Found> {
  const pivoting = new Pivoting(growth);
  pivoting.chooseBranches(growth.level(0));
  for (let depth = 0; depth >= 0 && !growth.work.exhausted;) {
    const level = growth.level(depth);
    if (level.branchCount === 0) {
      depth--;
      continue;
    }
    const graft = level.branches[--level.branchCount];
    const child = growth.level(depth + 1);
    growth.extend(level, graft, child);
    level.excluded[graft] = 1;
    if (!bound.canReach(child)) continue;
    if (child.length === 0) yield growth.found(child);
    else {
      pivoting.chooseBranches(child);
      depth++;
    }
  }
}
