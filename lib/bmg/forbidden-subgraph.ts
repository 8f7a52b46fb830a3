import type { Budget } from "../model/budget.js";
import { inducedSubgraph, type ColoredDigraph } from "../model/colored-digraph.js";
import { groupBy } from "../model/structures/group-by.js";
import { groupItems, hasArc, inNeighbors, matchesOf, outDegree } from "./arcs.js";
import { subgraphEvidence } from "./evidence.js";
import { removalRanks } from "./nested-components.js";
import type { BmgObstruction } from "./types.js";

/**
 * An induced F1, F2 or F3 (Theorem 2) among the genes on which Algorithm 1 said no, in a sink-free,
 * properly two-coloured graph. It takes O(|E| log |V|) time: each search leans on the absence of
 * the subgraphs before it.
 */
export function forbiddenSubgraph(
  whole: ColoredDigraph,
  failed: Int32Array,
  budget: Budget,
): BmgObstruction {
  const graph = inducedSubgraph(whole, failed);
  const narrowest = new Int32Array(graph.vertexCount).fill(-1);
  const f3 = findF3(graph, narrowest, budget);
  if (f3) return subgraphEvidence(graph, "F3", f3);
  const f2 = findF2(graph, narrowest, budget);
  if (f2) return subgraphEvidence(graph, "F2", f2);
  return subgraphEvidence(graph, "F1", findF1(graph, narrowest));
}

/** A match of `gene` that is no match of `other`. */
const ownMatch = (graph: ColoredDigraph, gene: number, other: number): number =>
  matchesOf(graph, gene).find((match) => !hasArc(graph, other, match))!;

/**
 * An F3 is two sets of matches that overlap, neither inside the other. Without one, `narrowest`
 * ends up with each gene's in-neighbour of least out-degree.
 */
function findF3(
  graph: ColoredDigraph,
  narrowest: Int32Array,
  budget: Budget,
): number[] | undefined {
  const degrees = narrowest.map((_, gene) => outDegree(graph, gene));
  for (const x1 of groupBy(degrees, graph.vertexCount).items.reverse()) {
    budget.tick(degrees[x1]);
    const matches = matchesOf(graph, x1);
    const odd = matches.find((y) => narrowest[y] !== narrowest[matches[0]]);
    if (odd !== undefined) {
      const first = narrowest[matches[0]];
      const [y3, y1] =
        first >= 0 && !hasArc(graph, first, odd) ? [matches[0], odd] : [odd, matches[0]];
      const x2 = narrowest[y3];
      return [x1, x2, y1, ownMatch(graph, x2, x1), y3];
    }
    for (const y of matches) narrowest[y] = x1;
  }
  return undefined;
}

/** Sets of matches are nested or disjoint, so one member and the sizes decide on inclusion. */
function findF2(
  graph: ColoredDigraph,
  narrowest: Int32Array,
  budget: Budget,
): number[] | undefined {
  for (let y1 = 0; y1 < graph.vertexCount; y1++) {
    const x1 = narrowest[y1];
    if (x1 < 0) continue;
    budget.tick(outDegree(graph, y1));
    for (const x2 of matchesOf(graph, y1)) {
      if (outDegree(graph, x2) <= outDegree(graph, x1) && matchesMeet(graph, x1, x2)) continue;
      return [x1, x2, y1, ownMatch(graph, x2, x1)];
    }
  }
  return undefined;
}

const matchesMeet = (graph: ColoredDigraph, wide: number, narrow: number): boolean =>
  hasArc(graph, wide, graph.outNeighbors[graph.outStart[narrow]]);

/**
 * Only three genes need trying as x1. Take a gene of highest rank. If it is an umbrella vertex, it
 * is no support leaf, and its narrowest in-neighbour serves. If not, connectedness gives a gene
 * that it does not match, but that matches a gene whose matches are among its own.
 */
function findF1(graph: ColoredDigraph, narrowest: Int32Array): number[] {
  const incoming = inNeighbors(graph);
  const ranks = removalRanks(graph, incoming);
  const top = ranks.reduce((best, rank, gene) => (rank > ranks[best] ? gene : best), 0);
  const outsider = graph.colors.findIndex(
    (color, gene) =>
      color !== graph.colors[top] &&
      !hasArc(graph, top, gene) &&
      matchesOf(graph, gene).some((match) => matchesMeet(graph, top, match)),
  );
  for (const x1 of [top, narrowest[top], outsider].filter((gene) => gene >= 0)) {
    const seen = new Uint8Array(graph.vertexCount);
    for (const y1 of matchesOf(graph, x1)) {
      for (const x2 of matchesOf(graph, y1)) {
        if (seen[x2]) continue;
        seen[x2] = 1;
        const y2 = groupItems(incoming, x2).find(
          (y) => !hasArc(graph, x1, y) && !hasArc(graph, y, x1),
        );
        if (y2 !== undefined) return [x1, x2, y1, y2];
      }
    }
  }
  throw new Error("Algorithm 1 said no to a graph without a forbidden subgraph.");
}
