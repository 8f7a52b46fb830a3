import type { Bag } from "../bags.js";
import type { DisplayGraph, DisplaySide, Signature } from "../types.js";
import type { SignatureArc, SignatureVertex } from "../types.js";
import { NONE, PAST, SLOTS, slotBit, type Structure } from "./structure.js";

/** A signature as plain data, with the tree's vertices and arcs written out. */
export function inspectSignature(structure: Structure, bag: Bag, graph: DisplayGraph): Signature {
  const { size, network, tree, parent, arcsFrom, arcsTo } = structure;
  const vertexOf = (side: DisplaySide, slot: number): SignatureVertex => {
    if (slot < SLOTS) return { side, isoLabel: bag.at[slot], label: graph.labels[bag.at[slot]] };
    const isoLabel = slot === PAST ? "past" : "future";
    return { side, isoLabel, label: isoLabel };
  };
  const nodes = Array.from({ length: size }, (_, node) => node);
  const isLeaf = (node: number): boolean => tree[node] < SLOTS && tree[node] === network[node];
  const vertices = nodes.map((node) => vertexOf(isLeaf(node) ? "leaf" : "network", network[node]));
  const treeVertex = nodes.map((node) =>
    tree[node] === NONE || isLeaf(node)
      ? node
      : vertices.push({ ...vertexOf("tree", tree[node]), image: node }) - 1,
  );

  const arcs: SignatureArc[] = [];
  for (const head of nodes) {
    if (parent[head] >= 0) arcs.push({ tail: parent[head], head, embedded: true });
    for (const tail of nodes) {
      const joined =
        (arcsFrom[head] & slotBit(network[tail])) | (arcsTo[tail] & slotBit(network[head]));
      if (joined) arcs.push({ tail, head, embedded: false });
    }
    if (tree[head] === NONE || parent[head] < 0) continue;
    const path = [parent[head], head];
    while (tree[path[0]] === NONE) path.unshift(parent[path[0]]);
    arcs.push({ tail: treeVertex[path[0]], head: treeVertex[head], embedded: true, path });
  }
  return { kind: "signature", vertices, arcs };
}
