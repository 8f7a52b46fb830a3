import type { ColoredDigraph } from "../model/colored-digraph.js";
import { describe } from "../model/messages.js";
import type { BmgHourglass } from "./types.js";

/** Definitions 5 and 9, as pairs of places in the list of genes. */
const PATTERNS = {
  F1: {
    arcs: [
      [0, 2],
      [3, 1],
      [2, 1],
    ],
    missing: [
      [0, 3],
      [3, 0],
    ],
  },
  F2: {
    arcs: [
      [0, 2],
      [2, 1],
      [1, 3],
    ],
    missing: [[0, 3]],
  },
  F3: {
    arcs: [
      [0, 2],
      [1, 3],
      [0, 4],
      [1, 4],
    ],
    missing: [
      [0, 3],
      [1, 2],
    ],
  },
  hourglass: {
    arcs: [
      [0, 2],
      [2, 0],
      [1, 3],
      [3, 1],
      [0, 3],
      [2, 1],
    ],
    missing: [
      [3, 0],
      [1, 2],
    ],
  },
};

/** Spells out a forbidden subgraph on genes that are in the order of its definition. */
export function subgraphEvidence<Type extends keyof typeof PATTERNS>(
  graph: ColoredDigraph,
  type: Type,
  vertices: readonly number[],
): Omit<BmgHourglass, "type"> & { type: Type } {
  const genes = vertices.map((vertex) => graph.labels[vertex]);
  const named = (pairs: number[][]): [string, string][] =>
    pairs.map(([from, to]) => [genes[from], genes[to]]);
  const text = (pairs: string[][]): string =>
    pairs.map((pair) => pair.map(describe).join(" → ")).join(", ");
  const arcs = named(PATTERNS[type].arcs);
  const missingArcs = named(PATTERNS[type].missing);
  const verdict =
    type === "hourglass"
      ? "No binary tree explains this hourglass"
      : `No tree explains this ${type} subgraph`;
  const message = `${verdict}: the graph has ${text(arcs)}, and lacks ${text(missingArcs)}.`;
  return { type, genes, arcs, missingArcs, message };
}
