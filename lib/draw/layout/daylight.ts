import type { Skeleton } from "./skeleton.js";

/** An unrooted drawing. `heading` is the direction of the branch into each vertex, in degrees. */
export interface Star {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly heading: Float64Array;
}

const PASSES = 4;
/** Full steps make neighbouring forks undo each other's work. */
const DAMPING = 0.6;
const RADIAN = Math.PI / 180;

/** The angle that equals `angle` and is nearest to `near`. */
const unwrap = (angle: number, near: number): number =>
  angle - 2 * Math.PI * Math.round((angle - near) / (2 * Math.PI));

/**
 * Swings the subtrees around each fork until the gaps between them, seen from the fork, are equal.
 * Subtrees stay in wedges of their own, so no branches come to cross. `beyond` gives how far a
 * vertex's label reaches. A pass takes quadratic time.
 */
export function equalizeDaylight(
  skeleton: Skeleton,
  star: Star,
  beyond: (v: number) => number,
): void {
  const { order, parent, childStart, children } = skeleton;
  const { x, y, heading } = star;
  const reach = x.map((_, v) => beyond(v));
  const neighbours = Array.from(parent, (above, v) => [
    ...(above < 0 ? [] : [above]),
    ...children.subarray(childStart[v], childStart[v + 1]),
  ]);
  const [seenAt, cameFrom] = [new Float64Array(order.length), new Int32Array(order.length)];

  /** The vertices past a neighbour of a fork, and the angles between which the fork sees them. */
  function shadow(
    fork: number,
    start: number,
    near: number,
  ): { members: number[]; low: number; high: number } {
    const members = [start];
    let [low, high] = [Infinity, -Infinity];
    cameFrom[start] = fork;
    seenAt[fork] = near;
    for (const v of members) {
      const [dx, dy] = [x[v] - x[fork], y[v] - y[fork]];
      seenAt[v] = unwrap(Math.atan2(dy, dx), seenAt[cameFrom[v]]);
      const way = heading[v] * RADIAN;
      const end = Math.atan2(dy + reach[v] * Math.sin(way), dx + reach[v] * Math.cos(way));
      low = Math.min(low, seenAt[v], unwrap(end, seenAt[v]));
      high = Math.max(high, seenAt[v], unwrap(end, seenAt[v]));
      for (const next of neighbours[v]) {
        if (next === cameFrom[v]) continue;
        cameFrom[next] = v;
        members.push(next);
      }
    }
    return { members, low, high };
  }

  function swing(fork: number, members: readonly number[], angle: number): void {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (const v of members) {
      const [dx, dy] = [x[v] - x[fork], y[v] - y[fork]];
      x[v] = x[fork] + dx * cos - dy * sin;
      y[v] = y[fork] + dx * sin + dy * cos;
      heading[v] += angle / RADIAN;
    }
  }

  for (let pass = 0; pass < PASSES; pass++) {
    for (const fork of order) {
      if (neighbours[fork].length < 2) continue;
      // Headings are never wrapped, so they rise clockwise from the way back to the parent.
      const shadows = neighbours[fork].map((v) =>
        shadow(fork, v, (v === parent[fork] ? heading[fork] - 180 : heading[v]) * RADIAN),
      );
      const daylight = shadows.reduce((rest, { low, high }) => rest - (high - low), 2 * Math.PI);
      if (!(daylight > 0)) continue;
      let next = shadows[0].high;
      for (const { members, low, high } of shadows.slice(1)) {
        next += daylight / shadows.length;
        swing(fork, members, DAMPING * (next - low));
        next += high - low;
      }
    }
  }
}
