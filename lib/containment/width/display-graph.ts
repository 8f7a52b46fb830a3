import { asNetwork, asTree, type NetworkInput, type TreeInput } from "../../model/coerce.js";
import { leafMatcher, type Instance } from "../instance.js";
import type { DisplayGraph, DisplaySide } from "./types.js";

/**
 * The union of a network and a tree in which leaves with the same label are one vertex
 * (Definition 3.2 of Huijsman's thesis on tree containment). It takes linear time.
 *
 * Both get the thesis' form, which changes no answer: a root with one child is added where there is
 * none, a leaf with several parents gets a reticulation above it, parallel arcs become one, and
 * other tree vertices with one child are suppressed.
 *
 * Tree labels that the network lacks, and repeated labels, are an `InputError`.
 */
export function displayGraph(network: NetworkInput, tree: TreeInput): DisplayGraph {
  const match = leafMatcher("displayGraph", asNetwork(network, "displayGraph: the network"));
  return displayGraphOf(match(asTree(tree, "displayGraph: the tree")));
}

export function displayGraphOf({ network, tree, leafImage }: Instance): DisplayGraph {
  const sides = network.labels.map((): DisplaySide => "network");
  const names = network.labels.map((label, v) => ({ own: label, made: `N${v}` }));
  const [tails, heads, networkArcs]: number[][] = [[], [], []];
  const addVertex = (side: DisplaySide, own: string, made: string): number => {
    names.push({ own, made });
    return sides.push(side) - 1;
  };
  const addArc = (tail: number, head: number, networkArc = -1): void => {
    tails.push(tail);
    heads.push(head);
    networkArcs.push(networkArc);
  };

  const entrance = Array.from(sides.keys());
  for (const leaf of network.leaves) {
    if (network.inDegree(leaf) < 2) continue;
    entrance[leaf] = addVertex("network", "", `N${sides.length}`);
    addArc(entrance[leaf], leaf);
  }
  if (network.outDegree(0) !== 1) addArc(addVertex("network", "", "NRoot"), 0);
  const lastTail = new Int32Array(network.vertexCount).fill(-1);
  network.children.forEach((head, arc) => {
    const tail = network.tails[arc];
    if (lastTail[head] !== tail) addArc(tail, entrance[head], arc);
    lastTail[head] = tail;
  });

  const root = addVertex("tree", tree.outDegree(0) === 1 ? tree.labels[0] : "", "TRoot");
  const vertexOf = new Int32Array(tree.vertexCount);
  for (let t = 0; t < tree.vertexCount; t++) {
    const above = t === 0 ? root : vertexOf[tree.parent[t]];
    if (tree.outDegree(t) === 1) vertexOf[t] = above;
    else {
      vertexOf[t] = tree.isLeaf(t) ? leafImage[t] : addVertex("tree", tree.labels[t], `T${t}`);
      if (tree.isLeaf(t)) sides[vertexOf[t]] = "leaf";
      addArc(above, vertexOf[t]);
    }
  }

  const labels = uniqueLabels(names, network.leaves);
  const arcs = { tails, heads, networkArcs };
  return {
    kind: "display-graph",
    network,
    tree,
    vertexCount: sides.length,
    labels,
    sides,
    ...arcs,
  };
}

/** Leaves have the first claim to their labels, and then the other vertices in order. */
function uniqueLabels(
  names: readonly { own: string; made: string }[],
  leaves: Int32Array,
): string[] {
  const labels = names.map(() => "");
  const taken = new Set([""]);
  const claim = (vertex: number, label: string): void => {
    if (labels[vertex] !== "" || taken.has(label)) return;
    labels[vertex] = label;
    taken.add(label);
  };
  for (const leaf of leaves) claim(leaf, names[leaf].own);
  names.forEach(({ own }, vertex) => claim(vertex, own));
  names.forEach(({ made }, vertex) => {
    for (let label = made; labels[vertex] === ""; label += "'") claim(vertex, label);
  });
  return labels;
}
