import { asNetwork, type NetworkInput } from "../../../model/coerce.js";
import { LimitError } from "../../../model/errors.js";
import type { Network } from "../../../model/network.js";
import type { Decomposition, DisplayGraph } from "../types.js";

export type Graph = DisplayGraph | Network;
export type Adjacency = readonly (readonly number[])[];

export const isDisplayGraph = (value: unknown): value is DisplayGraph =>
  (value as Partial<DisplayGraph> | undefined)?.kind === "display-graph";

export const asGraph = (input: DisplayGraph | NetworkInput, task: string): Graph =>
  isDisplayGraph(input) ? input : asNetwork(input, `${task}: the graph`);

/** Each vertex's neighbours, once each, whatever the direction of the arcs. */
export function adjacencyOf(graph: Graph): Adjacency {
  const heads = isDisplayGraph(graph) ? graph.heads : graph.children;
  const neighbors = graph.labels.map(() => new Set<number>());
  for (let arc = 0; arc < heads.length; arc++) {
    neighbors[graph.tails[arc]].add(heads[arc]);
    neighbors[heads[arc]].add(graph.tails[arc]);
  }
  return neighbors.map((set) => [...set]);
}

export function decompositionOf(
  graph: Graph,
  bags: readonly (readonly number[])[],
  parents: readonly number[] = pathParents(bags.length),
): Decomposition {
  const width = bags.reduce((most, bag) => Math.max(most, bag.length), 0) - 1;
  return { kind: "decomposition", graph, bags, parents, width };
}

export const pathParents = (length: number): number[] =>
  Array.from({ length }, (_, bag) => (bag + 1 < length ? bag + 1 : -1));

export function childBags(parents: readonly number[]): number[][] {
  const children = parents.map((): number[] => []);
  parents.forEach((parent, bag) => children[parent]?.push(bag));
  return children;
}

/** Stops a search as soon as its decomposition is too wide to be of use. */
export function requireWidth(task: string, width: number, maxWidth: number): void {
  if (width <= maxWidth) return;
  throw new LimitError(
    `${task}: the decomposition has width ${width} or more, and the limit is ${maxWidth}. Method "auto" has no such limit.`,
    "WIDTH_LIMIT",
  );
}
