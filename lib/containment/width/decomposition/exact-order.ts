import type { Budget } from "../../../model/budget.js";
import type { Adjacency } from "./graph.js";

/** A set of this many vertices is one exact number. */
export const MOST_EXACT_VERTICES = 53;

/**
 * A vertex order in which no prefix has more than `width` vertices with neighbours outside it, if
 * there is one. The least such width is the pathwidth (Kinnersley). The search remembers the
 * prefixes that failed, and recurses no deeper than `MOST_EXACT_VERTICES`.
 */
export function orderOfWidth(
  adjacency: Adjacency,
  width: number,
  budget: Budget,
): number[] | undefined {
  const order: number[] = [];
  const placed = new Uint8Array(adjacency.length);
  const ahead = adjacency.map((neighbors) => neighbors.length);
  const weights = adjacency.map((_, v) => 2 ** v);
  const failed = new Set<number>();

  const growth = (v: number): number => {
    let change = ahead[v] > 0 ? 1 : 0;
    for (const u of adjacency[v]) if (placed[u] && ahead[u] === 1) change--;
    return change;
  };
  const tryNext = (v: number, prefix: number, boundary: number): boolean => {
    order.push(v);
    placed[v] = 1;
    for (const u of adjacency[v]) ahead[u]--;
    if (completes(prefix + weights[v], boundary)) return true;
    for (const u of adjacency[v]) ahead[u]++;
    placed[v] = 0;
    order.pop();
    return false;
  };
  const completes = (prefix: number, boundary: number): boolean => {
    if (order.length === adjacency.length) return true;
    budget.tick(adjacency.length);
    // The boundary's size is submodular, so a vertex that does not enlarge it may as well be next.
    for (let v = 0; v < adjacency.length; v++) {
      if (!placed[v] && growth(v) <= 0) return tryNext(v, prefix, boundary + growth(v));
    }
    if (boundary === width || failed.has(prefix)) return false;
    for (let v = 0; v < adjacency.length; v++) {
      if (!placed[v] && tryNext(v, prefix, boundary + 1)) return true;
    }
    failed.add(prefix);
    return false;
  };
  return completes(0, 0) ? order : undefined;
}
