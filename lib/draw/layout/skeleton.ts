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
  /** The rows that each clade takes: one for a leaf or a tail of cross arcs alone. */
  readonly size: Int32Array;
  /** What stands for each vertex: itself, or the collapsed vertex that hides it. */
  readonly shown: Int32Array;
  /** The number of leaves in each collapsed clade that is shown. */
  readonly collapsed: ReadonlyMap<number, number>;
  /** But for those within one collapsed clade. */
  readonly crossArcs: readonly number[];
  /** Degrees in the network. */
  readonly inDegree: Int32Array;
  readonly outDegree: Int32Array;
  /** The most arcs on a path down to a leaf. */
  readonly height: Int32Array;
  /** Whether inner vertices have rows and full labels too. */
  readonly isOutline: boolean;
}

const COLLAPSED_ROWS = 2;
export const MOST_CROSS_ARCS_IN_FULL = 150;

export function skeletonOf(view: NetworkView): Skeleton {
  const { tails, heads, inheritance } = view;
  const count = view.labels.length;
  const [inDegree, outDegree] = [new Int32Array(count), new Int32Array(count)];
  const mainArc = new Int32Array(count).fill(-1);
  const preferred = new Set(view.mainArcs);
  const weight = (arc: number): number =>
    preferred.has(arc) ? Infinity : (inheritance?.[arc] ?? 0.5);
  heads.forEach((head, arc) => {
    outDegree[tails[arc]]++;
    if (inDegree[head]++ === 0 || weight(arc) > weight(mainArc[head])) mainArc[head] = arc;
  });
  const { order, height } = sortVertices(view, inDegree);
  const parent = mainArc.map((arc) => (arc < 0 ? -1 : tails[arc]));
  const { shown, collapsed } = collapse(view, order, parent, outDegree);
  const branchTails = new Int32Array(tails.length).fill(-1);
  const crossArcs: number[] = [];
  heads.forEach((head, arc) => {
    if (shown[tails[arc]] === shown[head]) return;
    if (mainArc[head] === arc) branchTails[arc] = tails[arc];
    else crossArcs.push(arc);
  });
  const { start, items } = groupBy(branchTails, count);
  const children = items.map((arc) => heads[arc]);
  const size = new Int32Array(count);
  const isOutline = view.layout === "outline";
  // In a tree, what a triangle hides need not lengthen the picture.
  const shortens = collapsed.size > 0 && tails.length < count;
  if (shortens) height.fill(0);
  for (let i = count - 1; i >= 0; i--) {
    const v = order[i];
    if (shown[v] !== v) continue;
    if (isOutline) size[v]++;
    size[v] ||= collapsed.has(v) ? COLLAPSED_ROWS : 1;
    if (i > 0) size[parent[v]] += size[v];
    if (shortens && collapsed.has(v)) height[v] = 2;
    if (shortens && i > 0) height[parent[v]] = Math.max(height[parent[v]], height[v] + 1);
    if (view.ladderize && start[v + 1] - start[v] > 1) {
      children.subarray(start[v], start[v + 1]).sort((a, b) => size[a] - size[b]);
    }
  }
  const tree = { order, mainArc, parent, childStart: start, children, size, shown, collapsed };
  const skeleton = { ...tree, crossArcs, inDegree, outDegree, height, isOutline };
  if (crossArcs.length > 0) shortenCrossArcs(view, skeleton);
  return skeleton;
}

function collapse(
  view: NetworkView,
  order: Int32Array,
  parent: Int32Array,
  outDegree: Int32Array,
): Pick<Skeleton, "shown" | "collapsed"> {
  const wanted = new Set(view.collapsed);
  const shown = new Int32Array(order.length);
  const collapsed = new Map<number, number>();
  for (const v of order) {
    const above = v > 0 ? shown[parent[v]] : -1;
    const leaves = collapsed.get(above);
    shown[v] = leaves === undefined ? v : above;
    if (leaves !== undefined && outDegree[v] === 0) collapsed.set(above, leaves + 1);
    if (leaves === undefined && outDegree[v] > 0 && wanted.has(v)) collapsed.set(v, 0);
  }
  return { shown, collapsed };
}

/** Whether a vertex is shown with a label of full size: a leaf, or a collapsed clade. */
export const isTip = ({ shown, outDegree, collapsed, isOutline }: Skeleton, v: number): boolean =>
  shown[v] === v && (outDegree[v] === 0 || collapsed.has(v) || isOutline);

/**
 * A network with very many cross arcs is drawn as its major tree, with all else thin behind it.
 * For such a network only, this marks the vertices with a leaf below them in the skeleton.
 */
export function majorTreeIfDense({
  order,
  parent,
  outDegree,
  crossArcs,
}: Skeleton): Uint8Array | undefined {
  if (crossArcs.length <= MOST_CROSS_ARCS_IN_FULL) return undefined;
  const leads = Uint8Array.from(outDegree, (degree) => Number(degree === 0));
  for (let i = order.length - 1; i > 0; i--) leads[parent[order[i]]] |= leads[order[i]];
  return leads;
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
