import { assembleTree } from "./assemble.js";
import { InputError } from "./errors.js";
import { markLeaves } from "./leaf-sets.js";
import { describe, listLabels } from "./messages.js";
import type { Annotations, NetworkData } from "./network-data.js";
import { addLengths } from "./restrict.js";
import type { Tree } from "./tree.js";

/** A tree open to surgery. Values belong to the branch above each vertex. */
interface Draft {
  readonly parent: number[];
  readonly labels: string[];
  readonly lengths: number[];
  readonly supports: number[];
  readonly annotations: (Annotations | undefined)[];
}

export function rootAtOutgroup(tree: Tree, outgroup: string | Iterable<string>): NetworkData {
  const marks = markLeaves("reroot", tree, typeof outgroup === "string" ? [outgroup] : outgroup);
  const { parent, vertexCount } = tree;
  const outside = Int32Array.from(marks);
  const inside = new Int32Array(vertexCount);
  for (const leaf of tree.leaves) inside[leaf] = 1 - marks[leaf];
  for (let v = vertexCount - 1; v > 0; v--) {
    outside[parent[v]] += outside[v];
    inside[parent[v]] += inside[v];
  }
  if (inside[0] === 0) {
    throw new InputError("reroot: the outgroup cannot be all the leaves.", "BAD_OUTGROUP");
  }
  const draft = draftOf(tree);
  for (const [side, rest] of [
    [outside, inside],
    [inside, outside],
  ]) {
    const holdsSide = (v: number): boolean => side[v] === side[0];
    const clade = side.findIndex((_, v) => holdsSide(v) && rest[v] === 0);
    if (clade < 0) continue;
    const rootedHere = parent[clade] === 0 && tree.outDegree(0) === 2;
    return rootedHere ? { ...tree, rooted: true } : rootAbove(tree, draft, clade, 0.5);
  }
  // At a polytomy, one side may be several whole subtrees. A new branch gathers them.
  for (const [side, rest] of [
    [outside, inside],
    [inside, outside],
  ]) {
    const fork = side.findLastIndex((count) => count === side[0]);
    const gathered = tree.childrenOf(fork).filter((child) => side[child] > 0);
    if (gathered.some((child) => rest[child] > 0)) continue;
    const clade = addVertex(draft, fork, tree.lengths ? 0 : NaN);
    for (const child of gathered) draft.parent[child] = clade;
    return rootAbove(tree, draft, clade, 0.5);
  }
  const labels = tree.labels.filter((_, v) => marks[v]);
  throw new InputError(
    `reroot: no branch parts the outgroup ${listLabels(labels)} from the other leaves. Root on one of them, or on a set that is monophyletic.`,
    "BAD_OUTGROUP",
  );
}

export function rootAtMidpoint(tree: Tree): NetworkData {
  if (tree.leafCount < 2) return { ...tree, rooted: true };
  const draft = draftOf(tree);
  const { parent, lengths } = draft;
  /** The farthest leaf below each vertex, and its distance. */
  const farthest = Int32Array.from(parent, (_, v) => (tree.isLeaf(v) ? v : -1));
  const height = new Float64Array(tree.vertexCount);
  let longest = { length: -Infinity, end: 0, top: 0 };
  for (let v = tree.vertexCount - 1; v > 0; v--) {
    if (Number.isNaN(lengths[v])) {
      const place = `${tree.isLeaf(v) ? "above" : "on the way to"} ${describe(tree.labels[farthest[v]])}`;
      const message = `Midpoint rooting needs branch lengths, but a branch ${place} has none.`;
      throw new InputError(message, "MISSING_LENGTHS");
    }
    const [top, reach] = [parent[v], height[v] + Math.max(0, lengths[v])];
    if (farthest[top] >= 0 && reach + height[top] > longest.length) {
      const end = reach >= height[top] ? farthest[v] : farthest[top];
      longest = { length: reach + height[top], end, top };
    }
    if (farthest[top] < 0 || reach > height[top])
      [farthest[top], height[top]] = [farthest[v], reach];
  }
  let v = longest.end;
  let remaining = longest.length / 2;
  while (parent[v] !== longest.top && remaining > lengths[v]) {
    remaining -= Math.max(0, lengths[v]);
    v = parent[v];
  }
  return rootAbove(tree, draft, v, lengths[v] > 0 ? Math.min(1, remaining / lengths[v]) : 0);
}

function draftOf(tree: Tree): Draft {
  const parent = Array.from(tree.parent);
  const perVertex = (values: Float64Array | undefined): number[] => {
    const result = parent.map(() => NaN);
    values?.forEach((value, arc) => (result[tree.children[arc]] = value));
    return result;
  };
  return {
    parent,
    labels: [...tree.labels],
    lengths: perVertex(tree.lengths),
    supports: perVertex(tree.supports),
    annotations: parent.map((_, v) => tree.annotations?.[v]),
  };
}

function addVertex(draft: Draft, parent: number, length: number): number {
  draft.labels.push("");
  draft.lengths.push(length);
  draft.supports.push(NaN);
  draft.annotations.push(undefined);
  return draft.parent.push(parent) - 1;
}

/** Roots the draft on the branch above `vertex`, at `share` of the branch's length from it. */
function rootAbove(tree: Tree, draft: Draft, vertex: number, share: number): NetworkData {
  const { parent, lengths, supports, annotations } = draft;
  // The old root, and any chain above it, is no part of the unrooted tree unless it is a fork.
  let top = 0;
  while (tree.outDegree(top) === 1) top++;
  const root = addVertex(draft, -1, NaN);
  let carried = {
    length: lengths[vertex] * (1 - share),
    support: supports[vertex],
    notes: vertex < tree.vertexCount && tree.isLeaf(vertex) ? undefined : annotations[vertex],
  };
  let [above, v] = [root, parent[vertex]];
  parent[vertex] = root;
  lengths[vertex] *= share;
  // Each branch on the path to the old root turns round, and its values move with it.
  while (above !== top) {
    const next = parent[v];
    const own = { length: lengths[v], support: supports[v], notes: annotations[v] };
    parent[v] = above;
    [lengths[v], supports[v], annotations[v]] = [carried.length, carried.support, carried.notes];
    [above, v, carried] = [v, next, own];
  }

  let dropped = top;
  const below = parent.indexOf(top);
  if (below === parent.lastIndexOf(top)) {
    parent[below] = parent[top];
    lengths[below] = addLengths(lengths[below], lengths[top]);
    if (Number.isNaN(supports[below]) && !(below < tree.vertexCount && tree.isLeaf(below))) {
      supports[below] = supports[top];
      annotations[below] ??= annotations[top];
    }
    dropped++;
  }
  return assembleTree({
    parent: parent.slice(dropped).map((above) => (above < 0 ? above : above - dropped)),
    labels: draft.labels.slice(dropped),
    lengths: lengths.slice(dropped),
    supports: supports.slice(dropped),
    annotations: annotations.slice(dropped),
    name: tree.name,
  }).data;
}
