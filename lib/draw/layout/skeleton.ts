import { InputError } from "../../model/errors.js";
import { groupBy } from "../../model/structures/group-by.js";
import type { NetworkView } from "../payload.js";
import { shortenCrossArcs } from "./cross-arcs.js";

/**
 * A spanning tree of a network, with its children in drawing order. Every layout places this tree;
 * the arcs outside it, the cross arcs, are curves on top.
 */
export interface Skeleton {
  /** The vertices, each after all its parents in the network. */
  readonly order: Int32Array;
  /** The skeleton's arc into each vertex, and its tail; -1 for the root. */
  readonly mainArc: Int32Array;
  readonly parent: Int32Array;
  /** The children of `v` are `children[childStart[v]]` up to `children[childStart[v + 1]]`. */
  readonly childStart: Int32Array;
  readonly children: Int32Array;
  /** How many ends of the skeleton are below each vertex: leaves, and tails of cross arcs alone. */
  readonly size: Int32Array;
  readonly crossArcs: readonly number[];
  /** Degrees in the network. */
  readonly inDegree: Int32Array;
  readonly outDegree: Int32Array;
  /** The most arcs on a path down to a leaf. */
  readonly height: Int32Array;
}

export function skeletonOf(view: NetworkView): Skeleton {
  const { tails, heads, inheritance } = view;
  const count = view.labels.length;
  const [inDegree, outDegree] = [new Int32Array(count), new Int32Array(count)];
  const mainArc = new Int32Array(count).fill(-1);
  const weight = (arc: number): number => inheritance?.[arc] ?? 0.5;
  heads.forEach((head, arc) => {
    outDegree[tails[arc]]++;
    if (inDegree[head]++ === 0 || weight(arc) > weight(mainArc[head])) mainArc[head] = arc;
  });
  const { order, height } = sortVertices(view, inDegree);
  const parent = mainArc.map((arc) => (arc < 0 ? -1 : tails[arc]));
  const isMain = (arc: number): boolean => mainArc[heads[arc]] === arc;
  const { start, items } = groupBy(
    tails.map((tail, arc) => (isMain(arc) ? tail : -1)),
    count,
  );
  const children = items.map((arc) => heads[arc]);
  const size = new Int32Array(count);
  for (let i = count - 1; i >= 0; i--) {
    const v = order[i];
    size[v] ||= 1;
    if (i > 0) size[parent[v]] += size[v];
    if (view.ladderize) children.subarray(start[v], start[v + 1]).sort((a, b) => size[a] - size[b]);
  }
  const crossArcs = [...heads.keys()].filter((arc) => !isMain(arc));
  const tree = { order, mainArc, parent, childStart: start, children, size };
  const skeleton = { ...tree, crossArcs, inDegree, outDegree, height };
  if (crossArcs.length > 0) shortenCrossArcs(view, skeleton);
  return skeleton;
}

function sortVertices(
  { labels, tails, heads }: NetworkView,
  inDegree: Int32Array,
): Pick<Skeleton, "order" | "height"> {
  const { start, items } = groupBy(tails, labels.length);
  const waiting = inDegree.slice();
  const order = new Int32Array(labels.length);
  let sorted = inDegree[0] === 0 ? 1 : 0;
  for (let i = 0; i < sorted; i++) {
    for (let at = start[order[i]]; at < start[order[i] + 1]; at++) {
      if (--waiting[heads[items[at]]] === 0) order[sorted++] = heads[items[at]];
    }
  }
  if (sorted !== labels.length || sorted === 0) {
    throw new InputError("The network has a cycle, or not exactly one root.", "BAD_FIGURE");
  }
  const height = new Int32Array(labels.length);
  for (let i = sorted - 1; i >= 0; i--) {
    const v = order[i];
    for (let at = start[v]; at < start[v + 1]; at++) {
      height[v] = Math.max(height[v], height[heads[items[at]]] + 1);
    }
  }
  return { order, height };
}

/** The place of each vertex across the leaves: ends get 0, 1, 2…, a parent its children's middle. */
export function rowsOf({ order, childStart, children, size }: Skeleton): Float64Array {
  const rows = new Float64Array(order.length);
  for (const v of order) {
    for (let at = childStart[v], row = rows[v]; at < childStart[v + 1]; at++) {
      rows[children[at]] = row;
      row += size[children[at]];
    }
  }
  for (let i = order.length - 1; i >= 0; i--) {
    const [first, end] = [childStart[order[i]], childStart[order[i] + 1]];
    if (first < end) rows[order[i]] = (rows[children[first]] + rows[children[end - 1]]) / 2;
  }
  return rows;
}

export interface Depths {
  /** The distance of each vertex from the root, from 0 to 1. */
  readonly depths: Float64Array;
  /** The branch length that 1 stands for; absent if lengths are not used. */
  readonly extent: number | undefined;
}

/** Depths by branch length, where missing and negative ones count as 0; else with level leaves. */
export function depthsOf({ lengths, useLengths }: NetworkView, skeleton: Skeleton): Depths {
  const { order, parent, mainArc, height } = skeleton;
  const depths = new Float64Array(order.length);
  let extent = 0;
  if (useLengths && lengths) {
    for (const v of order.subarray(1)) {
      depths[v] = depths[parent[v]] + Math.max(0, lengths[mainArc[v]] ?? 0);
      extent = Math.max(extent, depths[v]);
    }
  }
  if (extent > 0 && extent < Infinity) return { depths: depths.map((d) => d / extent), extent };
  return { depths: depths.map((_, v) => 1 - height[v] / (height[0] || 1)), extent: undefined };
}
