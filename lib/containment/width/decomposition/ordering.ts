// §8: the order in which a nice decomposition introduces vertices. A vertex next to a present one
// has few places in a signature, so it goes first.
import type { Adjacency } from "./graph.js";

/**
 * `arriving` in the order of Algorithm 4: first what is connected to `present`, and then the other
 * connected parts from the largest down, each so that a vertex follows one of its neighbours.
 */
export function introductionOrder(
  present: readonly number[],
  arriving: readonly number[],
  adjacency: Adjacency,
): number[] {
  const waiting = new Set(arriving);
  const spread = (part: number[]): number[] => {
    for (const v of part) for (const u of adjacency[v]) if (waiting.delete(u)) part.push(u);
    return part;
  };
  const attached = spread(present.slice()).slice(present.length);
  const parts: number[][] = [];
  for (const v of arriving) if (waiting.delete(v)) parts.push(spread([v]));
  return attached.concat(parts.sort((a, b) => b.length - a.length).flat());
}
