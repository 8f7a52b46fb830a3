import { LimitError } from "./errors.js";
import type { Tree } from "./tree.js";

const MOST_LABELS = 200_000_000;

/** For each vertex, and one past the last, how many leaves come before it in preorder. */
export function leavesBefore(tree: Tree): Int32Array {
  const before = new Int32Array(tree.vertexCount + 1);
  for (let v = 0; v < tree.vertexCount; v++) before[v + 1] = before[v] + (tree.isLeaf(v) ? 1 : 0);
  return before;
}

export function clusters(tree: Tree): string[][] {
  const { subtreeEnd, leafCount } = tree;
  const before = leavesBefore(tree);
  const vertices: number[] = [];
  let total = 0;
  for (let v = 0; v < tree.vertexCount; v++) {
    const size = before[subtreeEnd[v]] - before[v];
    if (tree.outDegree(v) < 2 || size === leafCount) continue;
    vertices.push(v);
    total += size;
  }
  if (total > MOST_LABELS) {
    throw new LimitError(
      `The clusters of this tree hold ${total} labels in all, and the limit is ${MOST_LABELS}.`,
    );
  }
  const labels = [...tree.leafLabels];
  return vertices.map((v) => labels.slice(before[v], before[subtreeEnd[v]]).sort());
}
