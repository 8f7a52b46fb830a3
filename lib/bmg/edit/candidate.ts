import { groupBy } from "../../model/structures/group-by.js";

/**
 * A tree on the genes of a graph, light enough to be made again after every move. Its vertices are
 * in preorder, and each inner one has at least two children.
 */
export interface Candidate {
  readonly parent: Int32Array;
  /** The subtree of `v` is the vertices from `v` up to `subtreeEnd[v]`. */
  readonly subtreeEnd: Int32Array;
  readonly leafCount: Int32Array;
  /** -1 at an inner vertex. */
  readonly geneAt: Int32Array;
  readonly leafOf: Int32Array;
}

/**
 * Puts a tree in preorder. `above` gives the parents, with -1 at the one root, and `leaves` the
 * vertex of each gene. Vertices with one child, or with no gene below them, are left out.
 */
export function candidateOf(above: ArrayLike<number>, leaves: Int32Array): Candidate {
  const genes = new Int32Array(above.length).fill(-1);
  const liveChildren = new Int32Array(above.length);
  let root = 0;
  leaves.forEach((leaf, gene) => {
    genes[leaf] = gene;
    let v = leaf;
    while (above[v] >= 0 && liveChildren[above[v]]++ === 0) v = above[v];
    if (above[v] < 0) root = v;
  });
  const { start, items } = groupBy(above, above.length);
  const [parent, geneAt]: number[][] = [[], []];
  const leafOf = new Int32Array(leaves.length);
  for (const stack = [-1, root]; stack.length > 0;) {
    const v = stack.pop()!;
    let image = stack.pop()!;
    if (genes[v] >= 0 || liveChildren[v] > 1) {
      geneAt.push(genes[v]);
      image = parent.push(image) - 1;
    }
    if (genes[v] >= 0) leafOf[genes[v]] = image;
    for (let i = start[v + 1] - 1; i >= start[v]; i--) stack.push(image, items[i]);
  }
  const subtreeEnd = Int32Array.from(parent, (_, v) => v + 1);
  const leafCount = Int32Array.from(geneAt, (gene) => (gene >= 0 ? 1 : 0));
  for (let v = parent.length - 1; v > 0; v--) {
    subtreeEnd[parent[v]] = Math.max(subtreeEnd[parent[v]], subtreeEnd[v]);
    leafCount[parent[v]] += leafCount[v];
  }
  return {
    parent: Int32Array.from(parent),
    subtreeEnd,
    leafCount,
    geneAt: Int32Array.from(geneAt),
    leafOf,
  };
}

/** Grows a tree from the genes upwards. The genes are its first vertices. */
export class Forest {
  private readonly parent: number[];

  constructor(private readonly geneCount: number) {
    this.parent = new Array<number>(geneCount).fill(-1);
  }

  /** Puts a new vertex above some roots, and returns it. */
  join(roots: Iterable<number>): number {
    for (const root of roots) this.parent[root] = this.parent.length;
    return this.parent.push(-1) - 1;
  }

  /** The tree with one root above all that are left. */
  finish(): Candidate {
    this.join([...this.parent.keys()].filter((v) => this.parent[v] < 0));
    return candidateOf(
      this.parent,
      new Int32Array(this.geneCount).map((_, gene) => gene),
    );
  }
}
