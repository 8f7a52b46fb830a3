import { assembleTree } from "../model/assemble.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import { Tree } from "../model/tree.js";

/** A tree whose leaves are the genes of a graph. */
export interface GeneTree {
  readonly tree: Tree;
  /** The gene at each vertex of the tree; -1 at an inner vertex. */
  readonly geneAt: Int32Array;
  /** The colour at each vertex of the tree; -1 at an inner vertex. */
  readonly colorAt: Int32Array;
}

/** `parent` lists the genes first and the inner vertices after them. */
export function geneTree(graph: ColoredDigraph, parent: ArrayLike<number>): GeneTree {
  const geneCount = graph.vertexCount;
  const labels = graph.labels.concat(new Array<string>(parent.length - geneCount).fill(""));
  const { data, vertexOrigin: geneAt } = assembleTree({ labels, parent });
  const colorAt = new Int32Array(geneAt.length);
  for (let v = 0; v < geneAt.length; v++) {
    if (geneAt[v] < geneCount) colorAt[v] = graph.colors[geneAt[v]];
    else colorAt[v] = geneAt[v] = -1;
  }
  return { tree: new Tree({ ...data, rooted: true }), geneAt, colorAt };
}

/** For each vertex in preorder, and for the end, how many leaves of a colour come before it. */
export function countBefore(colorAt: Int32Array, color: number): Int32Array {
  const before = new Int32Array(colorAt.length + 1);
  for (let v = 0; v < colorAt.length; v++) {
    before[v + 1] = before[v] + (colorAt[v] === color ? 1 : 0);
  }
  return before;
}

/**
 * The best matches in one colour. Number that colour's leaves from left to right: the best matches
 * of a leaf `v` of another colour are `first[v]` up to `end[v]`, and a leaf of that colour has the
 * number `first[v]`.
 */
export function bestMatchRanges(
  { parent, subtreeEnd }: Tree,
  colorAt: Int32Array,
  color: number,
): { first: Int32Array; end: Int32Array } {
  const first = countBefore(colorAt, color);
  const end = new Int32Array(parent.length);
  for (let v = 0; v < parent.length; v++) {
    end[v] = first[subtreeEnd[v]];
    if (end[v] > first[v]) continue;
    first[v] = first[parent[v]];
    end[v] = end[parent[v]];
  }
  return { first, end };
}
