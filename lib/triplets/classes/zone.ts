import { weightOf } from "./class-sets.js";
import { RankGrid } from "./rank-grid.js";
import type { TripletIndex } from "./triplet-index.js";

/** One class of a first network, as it lies in the order of a second. */
export interface ProjectedClass {
  /** Its first position in the first network. */
  start: number;
  /** For each position in the second network, how many of its leaves come before. */
  readonly rank: Int32Array;
  /** The ranks of its leaves. */
  grid: RankGrid;
}

export const projectedClass = (leafCount: number): ProjectedClass => ({
  start: 0,
  rank: new Int32Array(leafCount + 1),
  grid: new RankGrid(new Int32Array(0)),
});

/**
 * A set of leaves that is counted in the second network's intervals: whole classes of the first
 * network, plus or minus an interval of the class in hand.
 */
export class Zone {
  private base: Int32Array;
  private sign = 1;
  private from = 0;
  private to = 0;
  private isTabulated = false;
  private readonly beforeClass: Int32Array;

  constructor(
    private readonly projected: ProjectedClass,
    private readonly second: TripletIndex,
  ) {
    this.base = projected.rank;
    this.beforeClass = new Int32Array(second.classCount + 1);
  }

  /** `base` counts the whole classes before each position. `uses` foretells the calls of `inSet`. */
  reset(base: Int32Array, sign: 1 | -1, from: number, to: number, uses: number): void {
    const { classStart } = this.second.classes;
    this.base = base;
    this.sign = sign;
    this.from = from - this.projected.start;
    this.to = to - this.projected.start;
    this.isTabulated = 8 * uses > classStart.length;
    if (!this.isTabulated) return;
    for (let c = 0; c < classStart.length; c++) this.beforeClass[c] = this.before(classStart[c]);
  }

  get size(): number {
    return this.base[this.second.leafCount] + this.sign * (this.to - this.from);
  }

  between(start: number, end: number): number {
    return start === end ? 0 : this.before(end) - this.before(start);
  }

  /** How many are in a set of the second network's classes. */
  inSet(set: number): number {
    const { bounds } = this.second.triplets;
    if (this.isTabulated) return weightOf(bounds, set, this.beforeClass, 0);
    const { classStart } = this.second.classes;
    let count = 0;
    for (let at = set + 1, end = at + bounds[set]; at < end; at += 2) {
      count += this.between(classStart[bounds[at]], classStart[bounds[at + 1]]);
    }
    return count;
  }

  private before(position: number): number {
    const { grid, rank } = this.projected;
    return this.base[position] + this.sign * grid.count(this.from, this.to, rank[position]);
  }
}
