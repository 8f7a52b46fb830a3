import type { Budget } from "../model/budget.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import type { Groups } from "../model/structures/group-by.js";
import type { AhoGraph } from "./aho-graph.js";
import { groupItems } from "./arcs.js";
import { bestMatchRanges, geneTree, type GeneTree } from "./gene-tree.js";

/** BUILD (Aho, Sagiv, Szymanski and Ullman): the tree, or a set of genes that cannot be split. */
export function build(ahoGraph: AhoGraph): GeneTree | { readonly failed: Int32Array } {
  const { graph } = ahoGraph;
  const parent = new Int32Array(2 * graph.vertexCount);
  let count = graph.vertexCount;
  // One array holds every pending set, each in a range of its own.
  const all: Int32Array = graph.colors.map((_, gene) => gene);
  const stack = [{ genes: all, above: -1 }];
  while (stack.length > 0) {
    const { genes, above } = stack.pop()!;
    if (genes.length === 1) {
      parent[genes[0]] = above;
      continue;
    }
    const { start, items } = ahoGraph.split(genes);
    if (start.length === 2) return { failed: genes };
    genes.set(items);
    const vertex = count++;
    parent[vertex] = above;
    for (let k = start.length - 2; k >= 0; k--) {
      stack.push({ genes: groupItems({ start, items: genes }, k), above: vertex });
    }
  }
  return geneTree(graph, parent.subarray(0, count));
}

/** Whether the graph is the tree's own. BUILD gives a tree for many graphs that are no BMG. */
export function explains(
  { tree, geneAt, colorAt }: GeneTree,
  graph: ColoredDigraph,
  { start, items }: Groups,
  budget: Budget,
): boolean {
  const colorCount = graph.colorNames.length;
  const leafOf = new Int32Array(graph.vertexCount);
  for (const leaf of tree.leaves) leafOf[geneAt[leaf]] = leaf;
  for (let color = 0; color < colorCount; color++) {
    const { first, end } = bestMatchRanges(tree, colorAt, color);
    for (let gene = 0; gene < leafOf.length; gene++) {
      if (graph.colors[gene] === color) continue;
      const key = gene * colorCount + color;
      const leaf = leafOf[gene];
      if (start[key + 1] - start[key] !== end[leaf] - first[leaf]) return false;
      for (let i = start[key]; i < start[key + 1]; i++) {
        const number = first[leafOf[items[i]]];
        if (number < first[leaf] || number >= end[leaf]) return false;
      }
      budget.tick(end[leaf] - first[leaf]);
    }
  }
  return true;
}
