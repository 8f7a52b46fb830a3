import type { Growth } from "./growth.js";
import type { Level } from "./level.js";
import { Pivoting } from "./pivot.js";
import type { SizeBound } from "./size-bound.js";

/**
 * The number of maximal frequent subtrees, or a lower bound if the work runs out.
 *
 * A subtree with the least support allowed can lose no tree. Its positions then fill up
 * independently of one another, so their counts are multiplied, and far fewer subtrees are visited
 * than counted.
 */
export function countMaximal(growth: Growth, bound: SizeBound): number {
  const pivoting = new Pivoting(growth);
  const { work } = growth;
  const totals = [0];
  const isProduct = [false];
  let products = 0;
  pivoting.chooseBranches(growth.level(0));
  for (let depth = 0; ;) {
    const level = growth.level(depth);
    const isZero = isProduct[depth] && totals[depth] === 0;
    let value: number;
    if (level.branchCount === 0 || isZero || work.exhausted) {
      if (depth === 0) return totals[0];
      value = isProduct[depth] && level.branchCount > 0 ? 0 : totals[depth];
      if (isProduct[depth--]) products--;
    } else {
      const graft = level.branches[--level.branchCount];
      const child = growth.level(depth + 1);
      if (isProduct[depth]) copyPosition(level, level.positions[graft], child);
      else {
        growth.extend(level, graft, child);
        level.excluded[graft] = 1;
      }
      const isLarge = child.leafCount >= bound.minLeaves;
      if (child.length === 0) value = isLarge ? 1 : 0;
      else if (!isLarge && !bound.canReach(child)) value = 0;
      else {
        const splits = isLarge && child.count === growth.threshold && listPositions(child) > 1;
        if (splits) products++;
        else pivoting.chooseBranches(child);
        isProduct[++depth] = splits;
        totals[depth] = splits ? 1 : 0;
        continue;
      }
      if (products === 0) work.budget.done += value;
    }
    if (isProduct[depth]) totals[depth] *= value;
    else totals[depth] += value;
  }
}

/**
 * Makes one graft of each position a branch, and returns their number. Positions with an excluded
 * graft come first, since only they can make the product zero.
 */
function listPositions(level: Level): number {
  const { length, positions, excluded, branches } = level;
  let count = 0;
  for (let graft = 0; graft < length; graft++) {
    let i = 0;
    while (i < count && positions[branches[i]] !== positions[graft]) i++;
    if (i === count) branches[count++] = graft;
    else if (excluded[graft]) branches[i] = graft;
  }
  for (let i = 0, free = 0; i < count; i++) {
    const graft = branches[i];
    if (excluded[graft]) continue;
    branches[i] = branches[free];
    branches[free++] = graft;
  }
  return (level.branchCount = count);
}

function copyPosition(level: Level, position: number, part: Level): void {
  part.reset(level.length);
  part.size = level.size;
  part.leafCount = level.leafCount;
  part.count = level.count;
  part.set = level.set;
  part.poolEnd = level.poolEnd;
  for (let graft = 0; graft < level.length; graft++) {
    if (level.positions[graft] !== position) continue;
    part.inherit(level, graft, position, level.counts[graft], level.sets[graft]);
  }
}
