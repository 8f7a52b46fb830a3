import type { Growth } from "./growth.js";
import type { Level } from "./level.js";
import { Pivoting } from "./pivot.js";
import type { SizeBound } from "./size-bound.js";

const WORTH_REMEMBERING = 6;
const REMEMBERED_BYTES = 2 ** 26;
const BYTES_PER_KEY = 80;

/**
 * The number of maximal frequent subtrees, or a lower bound if the work runs out.
 *
 * A subtree with the least support allowed can lose no tree. Its positions then fill up
 * independently of one another, so their counts are multiplied, and far fewer subtrees are visited
 * than counted. At support 1 the same positions recur, so their counts are remembered.
 */
export function countMaximal(growth: Growth, bound: SizeBound): number {
  const pivoting = new Pivoting(growth);
  const { work } = growth;
  const totals = [0];
  const isProduct = [false];
  const keys: (string | undefined)[] = [];
  const known = new Map<string, number>();
  let knownBytes = 0;
  let products = 0;
  pivoting.chooseBranches(growth.level(0));
  for (let depth = 0; ;) {
    const level = growth.level(depth);
    const isZero = isProduct[depth] && totals[depth] === 0;
    let value: number;
    if (level.branchCount === 0 || isZero || work.exhausted) {
      if (depth === 0) return totals[0];
      value = isProduct[depth] && level.branchCount > 0 ? 0 : totals[depth];
      const key = keys[depth];
      if (key !== undefined) {
        if (knownBytes > REMEMBERED_BYTES) {
          known.clear();
          knownBytes = 0;
        }
        knownBytes += BYTES_PER_KEY + key.length;
        known.set(key, value);
      }
      if (isProduct[depth--] && --products === 0) work.budget.done += value;
    } else {
      const graft = level.branches[--level.branchCount];
      const child = growth.level(depth + 1);
      if (isProduct[depth]) copyPosition(level, level.positions[graft], child);
      else {
        growth.extend(level, graft, child);
        level.excluded[graft] = 1;
      }
      const isLarge = child.leafCount >= bound.minLeaves;
      const recurs =
        isProduct[depth] && growth.layout.unanimous && child.length >= WORTH_REMEMBERING;
      const key = recurs ? keyOf(growth, child) : undefined;
      if (child.length === 0) value = isLarge ? 1 : 0;
      else if (key !== undefined && known.has(key)) value = known.get(key)!;
      else if (!isLarge && !bound.canReach(child)) value = 0;
      else {
        const splits = isLarge && child.count === growth.threshold && listPositions(child) > 1;
        if (splits) products++;
        else pivoting.chooseBranches(child);
        isProduct[++depth] = splits;
        totals[depth] = splits ? 1 : 0;
        keys[depth] = key;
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

/** Where all trees must agree, the count at one position depends on nothing more than this. */
function keyOf(growth: Growth, { length, leaves, excluded, positions }: Level): string {
  const grafts = Array.from({ length }, (_, graft) => 2 * leaves[graft] + excluded[graft]);
  growth.work.add(50 * length);
  return `${growth.anchorOf(positions[0])} ${Int32Array.from(grafts).sort().join()}`;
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
