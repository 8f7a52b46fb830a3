import { groupBy } from "../../model/structures/group-by.js";
import type { NetworkView } from "../payload.js";
import { countInversions, fixedNoise } from "./inversions.js";
import { rowsOf } from "./rows.js";
import type { Skeleton } from "./skeleton.js";

/** One half of a pair. */
export interface Side {
  readonly view: NetworkView;
  readonly skeleton: Skeleton;
  /** This side's end of each link. */
  readonly ends: readonly number[];
  /** The height of each vertex, if this side is not to be turned. */
  readonly fixed?: Float64Array;
}

/** With more links than this, children are ordered by barycentre alone. */
const MOST_LINKS_COMPARED = 1500;
const EFFORT = 8_000_000;
const MOST_TRIES = 400;
/** A row spanned by a cross arc costs this many crossings of links. */
const CROSS_ARC_COST = 0.5;

/**
 * Reorders the children of both skeletons so that few links cross, and leaves them as they are if
 * it finds nothing better. The problem is NP-hard (Fernau, Kaufmann and Poths, Comparing trees via
 * crossing minimization), but with one binary tree fixed each fork of the other is decided alone.
 * So the sides take turns, and a random clade is reversed to get out of each local optimum.
 */
export function untangle(left: Side, right: Side): void {
  const free = [right, left].filter((side) => !side.fixed);
  if (free.length === 0) return;
  const other = (side: Side): Side => (side === left ? right : left);
  const saved = (): Int32Array[] => free.map(({ skeleton }) => skeleton.children.slice());
  const cost = (): number =>
    linkCrossings(left, right) + CROSS_ARC_COST * (crossArcRows(left) + crossArcRows(right));
  let [best, least] = [saved(), cost()];
  const links = left.ends.length;
  const vertices = left.view.labels.length + right.view.labels.length;
  const tries = Math.min(MOST_TRIES, EFFORT / (links * links + 100 * vertices));
  const noise = fixedNoise();
  for (let attempt = 0; attempt < tries && least > 0; attempt++) {
    const shaken = free[attempt % free.length];
    if (attempt > 1) reverseClade(shaken.skeleton, noise);
    // The shaken side goes second, or it would only undo the shake.
    for (const side of attempt === 0 ? free : [other(shaken), shaken]) {
      if (side.fixed) continue;
      turn(side, linkHeights(other(side)));
      const now = cost();
      if (now < least) [best, least] = [saved(), now];
    }
    free.forEach(({ skeleton }, i) => skeleton.children.set(best[i]));
  }
}

function linkHeights({ skeleton, ends, fixed }: Side): number[] {
  const heights = fixed ?? rowsOf(skeleton);
  return ends.map((v) => heights[v]);
}

export function linkCrossings(left: Side, right: Side): number {
  const [from, to] = [linkHeights(left), linkHeights(right)];
  const links = [...from.keys()].sort((a, b) => to[a] - to[b] || from[a] - from[b]);
  const ranks = new Int32Array(links.length);
  links.forEach((link, rank) => (ranks[link] = rank));
  links.sort((a, b) => from[a] - from[b] || ranks[a] - ranks[b]);
  return countInversions(
    links.map((link) => ranks[link]),
    links.length,
  );
}

function crossArcRows({ view, skeleton, fixed }: Side): number {
  if (fixed || skeleton.crossArcs.length === 0) return 0;
  const rows = rowsOf(skeleton);
  return skeleton.crossArcs.reduce(
    (sum, arc) => sum + Math.abs(rows[view.tails[arc]] - rows[view.heads[arc]]),
    0,
  );
}

/** Mirrors the clade above a random vertex. */
function reverseClade(
  { order, parent, childStart, children }: Skeleton,
  noise: () => number,
): void {
  let top = order[Math.floor(noise() * order.length)];
  while (top > 0 && noise() < 0.7) top = parent[top];
  const members = [top];
  for (const v of members) {
    for (const child of children.subarray(childStart[v], childStart[v + 1]).reverse())
      members.push(child);
  }
}

/** Orders the children of each fork by where their links lead. */
function turn({ skeleton, ends }: Side, targets: readonly number[]): void {
  const { order, parent, childStart, children, shown } = skeleton;
  const own = groupBy(
    ends.map((v) => shown[v]),
    order.length,
  );
  const compares = ends.length <= MOST_LINKS_COMPARED;
  const [sums, counts] = [new Float64Array(order.length), new Int32Array(order.length)];
  const below = Array.from(compares ? order : [], (): number[] => []);
  const mean = (v: number): number => sums[v] / counts[v];
  /** How many more links cross with `a` above `b` than the other way round. */
  function excess(a: number, b: number): number {
    let sum = 0;
    for (const upper of below[a]) for (const lower of below[b]) sum += Math.sign(upper - lower);
    return sum;
  }
  for (let i = order.length - 1; i >= 0; i--) {
    const v = order[i];
    // Children without links keep their places.
    const slots: number[] = [];
    for (let at = childStart[v]; at < childStart[v + 1]; at++)
      if (counts[children[at]] > 0) slots.push(at);
    const linked = slots.map((at) => children[at]).sort((a, b) => mean(a) - mean(b));
    for (let j = 1; compares && j < linked.length; j++) {
      for (let k = j; k > 0 && excess(linked[k - 1], linked[k]) > 0; k--) {
        [linked[k - 1], linked[k]] = [linked[k], linked[k - 1]];
      }
    }
    slots.forEach((at, j) => (children[at] = linked[j]));
    for (let at = own.start[v]; at < own.start[v + 1]; at++) {
      sums[v] += targets[own.items[at]];
      counts[v]++;
      if (compares) below[v].push(targets[own.items[at]]);
    }
    if (i === 0) break;
    sums[parent[v]] += sums[v];
    counts[parent[v]] += counts[v];
    if (compares) for (const target of below[v]) below[parent[v]].push(target);
  }
}
