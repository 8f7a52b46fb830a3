// A network, cut into a small skeleton and classes of leaves that hang from it.
//
// A junction is the root, a reticulation, a vertex with several arcs towards junctions, or a vertex
// at which a class would grow too large. A side is a path between two junctions. The subtrees off
// the junctions and sides are pendant, and the vertex from which one hangs is its anchor. A class is
// all the leaves of a side, or those of some pendant subtrees of one junction. So the triplets on
// three classes do not depend on the choice of a leaf from each, and within a class all is a tree.
import type { Network } from "../../model/network.js";

/** A fork within a pendant subtree. */
export const PENDANT = 0;
/** An anchor. */
export const ANCHOR = 1;
/** An anchor whose last child is the rest of its side. */
export const SIDE = 2;

/** The junctions, a vertex for each side with leaves, and a leaf for each class, from the top down. */
export interface Skeleton {
  readonly parents: number[][];
  /** The leaf of each class, rising. */
  readonly classVertex: number[];
}

/** Leaves are known by their positions, in an order that makes every class and clade an interval. */
export class LeafClasses {
  readonly skeleton: Skeleton = { parents: [], classVertex: [] };
  /** By vertex: the position of a leaf, or of the first leaf of its class below it. */
  readonly position: Int32Array;
  /** Class `c` runs from `classStart[c]` up to `classStart[c + 1]`. */
  readonly classStart: Int32Array;
  /** By position: the class, the pendant subtree, and all pendant subtrees of the same anchor. */
  readonly classOf: Int32Array;
  readonly pendantStart: Int32Array;
  readonly pendantEnd: Int32Array;
  readonly anchorStart: Int32Array;
  readonly anchorEnd: Int32Array;
  /** The forks within classes, each after those above it. */
  readonly forkKind: number[] = [];
  /** The children of fork `f` lie between `cuts[cutStart[f]]`, …, `cuts[cutStart[f + 1] - 1]`. */
  readonly cutStart: number[] = [0];
  readonly cuts: number[] = [];
  /** The fork that parts each leaf from the one before it in its class. */
  readonly forkBefore: Int32Array;

  private readonly starts = [0];

  constructor(network: Network, largestClass: number) {
    const byPosition = (): Int32Array => new Int32Array(network.leafCount);
    this.position = new Int32Array(network.vertexCount);
    this.classOf = byPosition();
    this.pendantStart = byPosition();
    this.pendantEnd = byPosition();
    this.anchorStart = byPosition();
    this.anchorEnd = byPosition();
    this.forkBefore = byPosition();
    this.layOut(network, largestClass);
    this.classStart = Int32Array.from(this.starts);
  }

  private layOut(network: Network, largestClass: number): void {
    const { childStart, children, parentStart, parentArcs, tails } = network;
    const { role, load } = findRoles(network, largestClass);
    const { position, skeleton } = this;
    /** The skeleton's vertex for a vertex of a junction or side. */
    const image = new Int32Array(network.vertexCount);
    for (let v = 0; v < network.vertexCount; v++) {
      const pendants: number[] = [];
      let rest = -1;
      for (let arc = childStart[v]; arc < childStart[v + 1]; arc++) {
        if (role[children[arc]] === IN_PENDANT) pendants.push(children[arc]);
        else if (load[children[arc]] > 0) rest = children[arc];
      }
      if (role[v] === IN_PENDANT) this.place(pendants, position[v], PENDANT, load);
      else if (role[v] === ON_SIDE) {
        const parent = tails[parentArcs[parentStart[v]]];
        image[v] = image[parent];
        if (role[parent] === JUNCTION && load[v] > 0) {
          image[v] = skeleton.parents.push([image[parent]]) - 1;
          position[v] = this.addClass(image[v], load[v]);
        }
        if (rest >= 0) pendants.push(rest);
        this.place(pendants, position[v], rest >= 0 ? SIDE : ANCHOR, load);
      } else {
        const parents = new Set(network.parentsOf(v).map((parent) => image[parent]));
        image[v] = skeleton.parents.push([...parents]) - 1;
        // A leaf with several parents counts as a junction with that leaf below it.
        if (network.isLeaf(v)) {
          pendants.push(v);
          load[v] = 1;
        }
        for (let from = 0, to = 0; from < pendants.length; from = to) {
          let size = 0;
          while (to < pendants.length && size + load[pendants[to]] <= largestClass) {
            size += load[pendants[to++]];
          }
          this.place(pendants.slice(from, to), this.addClass(image[v], size), ANCHOR, load);
        }
      }
    }
  }

  /** Returns the first position of the new class. */
  private addClass(anchor: number, size: number): number {
    const { skeleton, starts } = this;
    const start = starts[starts.length - 1];
    this.classOf.fill(skeleton.classVertex.length, start, start + size);
    skeleton.classVertex.push(skeleton.parents.push([anchor]) - 1);
    starts.push(start + size);
    return start;
  }

  /** Puts the children of one vertex side by side. */
  private place(children: number[], start: number, kind: number, load: Int32Array): void {
    const isFork = children.length > 1;
    const pendantCount = kind === PENDANT ? 0 : children.length - (kind === SIDE ? 1 : 0);
    let end = start;
    for (let i = 0; i < children.length; i++) {
      const from = (this.position[children[i]] = end);
      end += load[children[i]];
      if (isFork) this.cuts.push(from);
      if (i > 0) this.forkBefore[from] = this.forkKind.length;
      if (i >= pendantCount) continue;
      this.pendantStart.fill(from, from, end);
      this.pendantEnd.fill(end, from, end);
      if (i < pendantCount - 1) continue;
      this.anchorStart.fill(start, start, end);
      this.anchorEnd.fill(end, start, end);
    }
    if (!isFork) return;
    this.cutStart.push(this.cuts.push(end));
    this.forkKind.push(kind);
  }
}

const IN_PENDANT = 0;
const ON_SIDE = 1;
const JUNCTION = 2;

/** `load` is how many leaves of its class are below a vertex; 0 for a junction. */
function findRoles(network: Network, largestClass: number): { role: Uint8Array; load: Int32Array } {
  const { childStart, children, parentStart, vertexCount } = network;
  const role = new Uint8Array(vertexCount);
  const load = new Int32Array(vertexCount);
  for (let v = vertexCount - 1; v >= 0; v--) {
    let leaves = childStart[v] === childStart[v + 1] ? 1 : 0;
    let towardsJunctions = 0;
    for (let arc = childStart[v]; arc < childStart[v + 1]; arc++) {
      leaves += load[children[arc]];
      if (role[children[arc]] !== IN_PENDANT) towardsJunctions++;
    }
    const hasOneParent = parentStart[v + 1] - parentStart[v] === 1;
    if (!hasOneParent || towardsJunctions > 1 || leaves > largestClass) role[v] = JUNCTION;
    else {
      role[v] = towardsJunctions === 1 ? ON_SIDE : IN_PENDANT;
      load[v] = leaves;
    }
  }
  return { role, load };
}
