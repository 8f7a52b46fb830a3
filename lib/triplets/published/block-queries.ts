import type { BlockTree } from "../block-tree.js";
import { copyOf, DUMMY_LEAF } from "./contracted-blocks.js";
import { FAN, hasFan, hasResolved, X_APART, Y_APART, Z_APART } from "./triplet-table.js";
import type { TripletTable } from "./triplet-table.js";

/**
 * The constant-time consistency tests of §3.2.
 *
 * Inside a block a leaf is known by its anchor, the paper's q: the vertex from which it hangs. The
 * paper compares the heights of anchors only along one contracted path, where the higher vertex is
 * the one with the lower number.
 */
export class BlockQueries {
  private readonly nodeOf: Int32Array;
  private readonly rootOf: Int32Array;

  constructor(
    tree: BlockTree,
    /** `anchors[x][y]` is the anchor of x in the lowest common ancestor of x and y. */
    private readonly anchors: Int32Array[],
    private readonly standIn: Int32Array,
    /** By node, for the blocks that have a contracted network. */
    private readonly tables: TripletTable[],
  ) {
    this.nodeOf = tree.nodeOf;
    this.rootOf = tree.rootOf;
  }

  /** The triplets on three different leaves, as bits. */
  triplets(x: number, y: number, z: number): number {
    const { anchors, nodeOf } = this;
    const xy = anchors[x][y];
    const xz = anchors[x][z];
    const yz = anchors[y][z];
    if (nodeOf[xy] !== nodeOf[xz]) {
      return nodeOf[xz] === nodeOf[yz]
        ? this.acrossBlocks(xy, anchors[y][x], xz, anchors[z][x], Z_APART)
        : this.acrossBlocks(xz, anchors[z][x], xy, anchors[y][x], Y_APART);
    }
    const yx = anchors[y][x];
    if (nodeOf[yz] !== nodeOf[xy]) return this.acrossBlocks(yz, anchors[z][y], yx, xy, X_APART);
    // Case 1 of Lemmas 3.9 and 3.11: a fan in the block tree.
    if (xy === 0) return FAN;
    const zx = anchors[z][x];
    const table = this.tables[nodeOf[xy]];
    return (
      (this.isFanInBlock(table, xy, yx, zx) ? FAN : 0) |
      (this.isResolvedInBlock(table, yx, zx, xy) ? X_APART : 0) |
      (this.isResolvedInBlock(table, xy, zx, yx) ? Y_APART : 0) |
      (this.isResolvedInBlock(table, xy, yx, zx) ? Z_APART : 0)
    );
  }

  /** Lemma 3.8: x|y|z, given the three anchors. */
  private isFanInBlock(table: TripletTable, x: number, y: number, z: number): boolean {
    const px = this.standIn[x];
    const py = this.standIn[y];
    const pz = this.standIn[z];
    if (px === py && py === pz)
      return (x === y && x <= z) || (x === z && x <= y) || (y === z && y <= x);
    if (px === py) return x === y && hasFan(table, px, copyOf(px), pz);
    if (px === pz) return x === z && hasFan(table, px, copyOf(px), py);
    if (py === pz) return y === z && hasFan(table, py, copyOf(py), px);
    return hasFan(table, px, py, pz);
  }

  /** Lemma 3.10: xy|z, given the three anchors. */
  private isResolvedInBlock(table: TripletTable, x: number, y: number, z: number): boolean {
    const px = this.standIn[x];
    const py = this.standIn[y];
    const pz = this.standIn[z];
    if (px === py) return px === pz ? z < x && z < y : hasResolved(table, px, copyOf(px), pz);
    if (px === pz) return z < x && hasFan(table, px, copyOf(px), py);
    if (py === pz) return z < y && hasFan(table, py, copyOf(py), px);
    return hasResolved(table, px, py, pz);
  }

  /**
   * Case 2 of Lemmas 3.9 and 3.11: the block tree has xy|z, so the network can have only that, whose
   * bit is `resolved`, and the fan. `x` and `y` are anchors in the lower block; `pair` and `z` are
   * the anchors of those two and of z in the upper one.
   */
  private acrossBlocks(x: number, y: number, pair: number, z: number, resolved: number): number {
    const { nodeOf, standIn, tables } = this;
    const lower = nodeOf[x];
    // Cases (a) and (b) i.
    if (this.rootOf[lower] !== pair || standIn[x] === standIn[y]) return resolved;
    const forkAtRoot = hasFan(tables[lower], DUMMY_LEAF, standIn[x], standIn[y]);
    const forkBelow = hasResolved(tables[lower], standIn[x], standIn[y], DUMMY_LEAF);
    const [pPair, pz] = [standIn[pair], standIn[z]];
    if (pPair === pz) {
      // Case iii B, and then ii and iii A.
      if (z < pair) return resolved;
      return (forkAtRoot ? FAN : 0) | (forkBelow ? resolved : 0);
    }
    // Case iii C.
    const upper = tables[nodeOf[pair]];
    const isFan = forkAtRoot && hasFan(upper, pPair, copyOf(pPair), pz);
    const isResolved = forkBelow || hasResolved(upper, pPair, copyOf(pPair), pz);
    return (isFan ? FAN : 0) | (isResolved ? resolved : 0);
  }
}
