// What the pictures of recognition and editing share.
import { ColoredDigraph, inducedSubgraph } from "../../model/colored-digraph.js";
import type { Tree } from "../../model/tree.js";
import type { NetworkView, VertexStyle } from "../payload.js";
import { groupStyles } from "./groups.js";
import { networkView } from "./network.js";

/** The least resolved tree with its leaves coloured, and the graph's vertices in their order. */
export function geneTreeView(
  graph: ColoredDigraph,
  tree: Tree,
): { view: NetworkView & { vertexStyles: VertexStyle[] }; order: number[] } {
  const geneOf = new Map(graph.labels.map((label, gene) => [label, gene]));
  const genes = tree.labels.map((label, v) => (tree.isLeaf(v) ? (geneOf.get(label) ?? -1) : -1));
  const vertexStyles = groupStyles(
    genes.map((gene) => graph.colors[gene] ?? -1),
    graph.colorNames,
  );
  return {
    view: { ...networkView(tree), vertexStyles, title: "Least resolved tree" },
    order: genes.filter((gene) => gene >= 0),
  };
}

/** Makes subgraphs by gene names. They list all of the graph's colours, so that each keeps its look. */
export function subgraphMaker(graph: ColoredDigraph): (names: readonly string[]) => ColoredDigraph {
  const geneOf = new Map(graph.labels.map((label, gene) => [label, gene]));
  const position = new Int32Array(graph.vertexCount);
  return (names) => {
    const genes = Int32Array.from(names, (name) => geneOf.get(name)!).sort();
    const colors = genes.map((gene) => graph.colors[gene]);
    return new ColoredDigraph({
      ...inducedSubgraph(graph, genes, position),
      colorNames: graph.colorNames,
      colors,
    });
  };
}
