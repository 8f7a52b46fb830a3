import { Budget, RUN_OPTIONS, type RunOptions } from "../../../model/budget.js";
import type { NetworkInput } from "../../../model/coerce.js";
import { checkOptions, choiceOption } from "../../../model/options.js";
import type { Decomposition, DisplayGraph } from "../types.js";
import { adjacencyOf, asGraph, decompositionOf, requireWidth, type Graph } from "./graph.js";

export interface TreeDecompositionOptions extends RunOptions {
  /** Which vertex goes next: one with the fewest neighbours (the default), or missing edges. */
  readonly method?: "min-degree" | "min-fill";
}

/**
 * A tree decomposition of a display graph, a network or a tree, by greedy elimination: remove a
 * vertex, make its neighbours a clique, and repeat. Its `width` is an upper bound on the treewidth.
 * At a fixed width it takes linear time.
 */
export function treeDecomposition(
  graph: DisplayGraph | NetworkInput,
  options: TreeDecompositionOptions = {},
): Decomposition {
  const task = "treeDecomposition";
  checkOptions(task, options, ["method", ...RUN_OPTIONS]);
  const method = choiceOption(task, "method", options.method, ["min-degree", "min-fill"]);
  const budget = new Budget(task, options);
  try {
    return eliminate(asGraph(graph, task), method, budget);
  } finally {
    budget.finish();
  }
}

export function eliminate(
  graph: Graph,
  method: "min-degree" | "min-fill",
  budget: Budget,
  maxWidth = Infinity,
): Decomposition {
  const neighbors = adjacencyOf(graph).map((list) => new Set(list));
  const queue = new ScoreQueue();
  const rescore = (v: number): void => {
    const degree = neighbors[v].size;
    budget.tick(method === "min-fill" ? degree * degree : 1);
    queue.set(v, method === "min-fill" ? missingEdges(neighbors, v) : degree);
  };
  for (const v of neighbors.keys()) rescore(v);

  const bags: number[][] = [];
  const bagOf = new Int32Array(neighbors.length);
  while (bags.length < neighbors.length) {
    const v = queue.takeLeast();
    const clique = [...neighbors[v]];
    requireWidth(budget.task, clique.length, maxWidth);
    budget.tick(clique.length ** 2);
    bagOf[v] = bags.push([v, ...clique]) - 1;
    const changed = new Set(clique);
    for (const u of clique) {
      neighbors[u].delete(v);
      const before = neighbors[u].size;
      for (const w of clique) if (w !== u) neighbors[u].add(w);
      // A new edge lowers the fill of every vertex next to both of its ends.
      if (method === "min-fill" && neighbors[u].size > before) {
        for (const w of neighbors[u]) changed.add(w);
      }
    }
    for (const u of changed) rescore(u);
  }
  // A bag hangs from that of the neighbour that goes first. The graph is connected: one root.
  const parents = bags.map(([, ...clique]) =>
    clique.reduce((first, u) => (first < 0 ? bagOf[u] : Math.min(first, bagOf[u])), -1),
  );
  return decompositionOf(graph, bags, parents);
}

function missingEdges(neighbors: readonly Set<number>[], v: number): number {
  let missing = 0;
  for (const u of neighbors[v]) {
    for (const w of neighbors[v]) if (u < w && !neighbors[u].has(w)) missing++;
  }
  return missing;
}

/** Vertices in buckets by score. Of equal ones, the latest goes first, which keeps bags in chains. */
class ScoreQueue {
  private readonly buckets: (number[] | undefined)[] = [];
  private readonly scores: number[] = [];
  private least = 0;

  set(vertex: number, score: number): void {
    this.scores[vertex] = score;
    (this.buckets[score] ??= []).push(vertex);
    this.least = Math.min(this.least, score);
  }

  takeLeast(): number {
    for (;;) {
      const vertex = this.buckets[this.least]?.pop();
      if (vertex === undefined) this.least++;
      else if (this.scores[vertex] === this.least) {
        this.scores[vertex] = -1;
        return vertex;
      }
    }
  }
}
