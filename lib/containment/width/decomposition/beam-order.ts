import type { Budget } from "../../../model/budget.js";
import { requireWidth, type Adjacency } from "./graph.js";

/** The start of a vertex order. Its vertices are connected, so the cut says all about the rest. */
interface Prefix {
  readonly before: Prefix | undefined;
  readonly last: number;
  /** Of the set of vertices: the same set reached in another order is dropped. */
  readonly hash: number;
  /** The width so far. */
  readonly peak: number;
  /** An estimate of the signatures of the recent bags. */
  readonly cost: number;
}

/** The edges that leave a prefix: for each vertex on its boundary, the neighbours still to come. */
type Cut = Map<number, readonly number[]>;

const FADING = 0.9;

/**
 * A vertex order of small separation, by beam search. Among orders of one width it prefers those
 * with few edges across their cuts, since each such edge is a guess that a signature must make.
 */
export function beamOrder(adjacency: Adjacency, budget: Budget, maxWidth: number): number[] {
  const count = adjacency.length;
  const breadth = Math.max(8, Math.min(64, Math.floor(20_000 / count)));
  let candidates = adjacency.map((neighbors, v): Prefix => {
    return { before: undefined, last: v, hash: scramble(v), peak: 0, cost: 2 ** neighbors.length };
  });
  let cuts = new Map<Prefix | undefined, Cut>([[undefined, new Map()]]);
  for (let length = 1; ; length++) {
    const beam = best(candidates, breadth);
    requireWidth(budget.task, beam[0].peak, maxWidth);
    if (length === count) return verticesOf(beam[0]);
    const earlier = cuts;
    cuts = new Map();
    candidates = [];
    for (const prefix of beam) {
      const cut = advance(earlier.get(prefix.before)!, prefix.last, adjacency);
      cuts.set(prefix, cut);
      extend(prefix, cut, adjacency, candidates);
    }
    budget.tick(10 * candidates.length);
  }
}

function best(candidates: Prefix[], breadth: number): Prefix[] {
  const distinct = new Map<number, Prefix>();
  for (const prefix of candidates.sort((a, b) => a.peak - b.peak || a.cost - b.cost)) {
    if (!distinct.has(prefix.hash)) distinct.set(prefix.hash, prefix);
    if (distinct.size === breadth) break;
  }
  return [...distinct.values()];
}

function advance(cut: Cut, vertex: number, adjacency: Adjacency): Cut {
  const next = new Map(cut);
  const ahead: number[] = [];
  for (const neighbor of adjacency[vertex]) {
    const rest = cut.get(neighbor)?.filter((v) => v !== vertex);
    if (!rest) ahead.push(neighbor);
    else if (rest.length > 0) next.set(neighbor, rest);
    else next.delete(neighbor);
  }
  return ahead.length > 0 ? next.set(vertex, ahead) : next;
}

function extend(prefix: Prefix, cut: Cut, adjacency: Adjacency, candidates: Prefix[]): void {
  const frontier = new Set<number>();
  let edges = 0;
  for (const ahead of cut.values()) {
    edges += ahead.length;
    for (const v of ahead) frontier.add(v);
  }
  for (const v of frontier) {
    let [boundary, crossing] = [cut.size, edges];
    let staysOpen = false;
    for (const neighbor of adjacency[v]) {
      const ahead = cut.get(neighbor);
      crossing += ahead ? -1 : 1;
      if (!ahead) staysOpen = true;
      else if (ahead.length === 1) boundary--;
    }
    if (staysOpen) boundary++;
    candidates.push({
      before: prefix,
      last: v,
      hash: prefix.hash ^ scramble(v),
      peak: Math.max(prefix.peak, boundary),
      cost: FADING * prefix.cost + 2 ** Math.min(boundary + crossing, 1000),
    });
  }
}

function scramble(vertex: number): number {
  const mixed = Math.imul(vertex + 1, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
}

function verticesOf(prefix: Prefix): number[] {
  const order: number[] = [];
  for (let at: Prefix | undefined = prefix; at; at = at.before) order.push(at.last);
  return order.reverse();
}
