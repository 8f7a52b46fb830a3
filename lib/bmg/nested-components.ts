import type { Budget } from "../model/budget.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import { groupBy, type Groups } from "../model/structures/group-by.js";
import { UnionFind } from "../model/structures/union-find.js";
import { geneTree, type GeneTree } from "./gene-tree.js";

/**
 * Ranks the genes of a properly two-coloured graph so that, in every recursion of Algorithm 1 that
 * passes its test, the support leaves are exactly the genes of highest rank. This holds whether or
 * not the graph is a BMG.
 *
 * The rank is a gene's out-degree plus the largest out-degree among its matches; in a tie, a gene
 * without a reciprocal match comes first. No arc leaves a recursion's subgraph, so umbrella
 * vertices attain the largest sum, and a gene that ties is an umbrella vertex or has a reciprocal
 * arc to one. If the support set has both colours, it holds all the genes that tie. If it has one,
 * it is the umbrella vertices without an in-arc, and all others that tie have a reciprocal match.
 */
export function removalRanks(graph: ColoredDigraph, incoming: Groups): Int32Array {
  const { vertexCount, outStart, outNeighbors } = graph;
  const { start, items } = incoming;
  const ranks = new Int32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    let widest = 0;
    let oneWay = 1;
    for (let arc = outStart[v], back = start[v]; arc < outStart[v + 1]; arc++) {
      const match = outNeighbors[arc];
      widest = Math.max(widest, outStart[match + 1] - outStart[match]);
      while (back < start[v + 1] && items[back] < match) back++;
      if (back < start[v + 1] && items[back] === match) oneWay = 0;
    }
    ranks[v] = 2 * (outStart[v + 1] - outStart[v] + widest) + oneWay;
  }
  return ranks;
}

/**
 * The components that arise as genes are removed in falling order of rank. Each is an inner vertex,
 * whose children are its genes of highest rank and the components left without them. A
 * disconnected graph gets an extra root, which has no leaf among its children.
 *
 * Knowing the order ahead turns the paper's deletions (Lemma 12) into unions, made in reverse.
 */
export function nestedComponents(
  graph: ColoredDigraph,
  incoming: Groups,
  ranks: Int32Array,
  budget: Budget,
): GeneTree {
  const { vertexCount, outStart, outNeighbors } = graph;
  const { start, items } = groupBy(ranks, 2 * vertexCount + 2);
  const sets = new UnionFind(vertexCount);
  const parent = new Int32Array(2 * vertexCount + 1).fill(-1);
  /** The inner vertex of each set, by representative; 0 while the set is growing. */
  const vertexOf = new Int32Array(vertexCount);
  const absorbed: number[] = [];
  let count = vertexCount;

  const join = (gene: number, neighbors: Int32Array, from: number, to: number): void => {
    budget.tick(to - from);
    let own = sets.find(gene);
    for (let i = from; i < to; i++) {
      if (ranks[neighbors[i]] > ranks[gene]) continue;
      const other = sets.find(neighbors[i]);
      if (other === own) continue;
      if (vertexOf[other] > 0) absorbed.push(vertexOf[other], gene);
      vertexOf[other] = 0;
      own = sets.union(own, other);
    }
  };

  for (let from = 0, to; from < vertexCount; from = to) {
    to = start[ranks[items[from]] + 1];
    for (let i = from; i < to; i++) {
      const gene = items[i];
      join(gene, outNeighbors, outStart[gene], outStart[gene + 1]);
      join(gene, incoming.items, incoming.start[gene], incoming.start[gene + 1]);
    }
    for (let i = from; i < to; i++) parent[items[i]] = vertexOf[sets.find(items[i])] ||= count++;
    for (let i = 0; i < absorbed.length; i += 2) parent[absorbed[i]] = parent[absorbed[i + 1]];
    absorbed.length = 0;
  }
  if (sets.sizeOf(0) < vertexCount) {
    for (let v = vertexCount; v < count; v++) if (parent[v] < 0) parent[v] = count;
    count++;
  }
  return geneTree(graph, parent.subarray(0, count));
}
