import { hasClass } from "./class-sets.js";
import { PENDANT } from "./leaf-classes.js";
import type { TripletIndex } from "./triplet-index.js";

/** For two leaves x and y, the leaves z of one kind of triplet, as disjoint intervals of positions. */
export class ThirdLeaves {
  /** The first `length` numbers are the start and the end of each interval. */
  readonly bounds: Int32Array;
  length = 0;
  /** How many leaves the intervals hold. */
  size = 0;

  constructor(readonly index: TripletIndex) {
    this.bounds = new Int32Array(index.classCount + 10);
  }

  /** x|y|z. */
  fan(x: number, y: number): this {
    const { index } = this;
    const { classOf, cuts, cutStart, forkKind } = index.classes;
    this.begin(index.triplets.fan, x, y);
    if (classOf[x] !== classOf[y]) {
      if (this.reaches(x, y)) this.addLevel(x);
      if (this.reaches(y, x)) this.addLevel(y);
      return this;
    }
    const fork = index.forkOf(x, y);
    const early = index.childOf(fork, Math.min(x, y));
    const late = index.childOf(fork, Math.max(x, y));
    this.add(cuts[cutStart[fork]], cuts[early]);
    this.add(cuts[early + 1], cuts[late]);
    this.add(cuts[late + 1], cuts[cutStart[fork + 1] - 1]);
    if (forkKind[fork] !== PENDANT && !index.isRestOfSide(fork, late)) {
      this.addSet(index.triplets.reached[classOf[x]]);
    }
    return this;
  }

  /** xy|z. */
  apart(x: number, y: number): this {
    const { index } = this;
    const { classOf, classStart, anchorStart, cuts, cutStart, forkKind } = index.classes;
    const own = classOf[x];
    this.begin(index.triplets.apart, x, y);
    if (own !== classOf[y]) {
      if (this.reaches(x, y)) this.add(classStart[own], anchorStart[x]);
      if (this.reaches(y, x)) this.add(classStart[classOf[y]], anchorStart[y]);
      return this;
    }
    const fork = index.forkOf(x, y);
    const isPendant = forkKind[fork] === PENDANT;
    this.add(isPendant ? 0 : classStart[own], cuts[cutStart[fork]]);
    this.add(cuts[cutStart[fork + 1] - 1], isPendant ? index.leafCount : classStart[own + 1]);
    if (!isPendant) this.addSet(index.triplets.bypassing[own]);
    return this;
  }

  /** xz|y. */
  beside(x: number, y: number): this {
    const { index } = this;
    const { classOf, classStart, anchorEnd, pendantStart, pendantEnd, cuts } = index.classes;
    const { bounds, beside, bypassing, reached } = index.triplets;
    const own = classOf[x];
    this.begin(beside, x, y);
    if (own !== classOf[y]) {
      const isBypassed = hasClass(bounds, bypassing[own], classOf[y]);
      this.add(isBypassed ? classStart[own] : pendantStart[x], x);
      this.add(x + 1, isBypassed ? classStart[own + 1] : pendantEnd[x]);
      if (this.reaches(y, x)) this.add(anchorEnd[y], classStart[classOf[y] + 1]);
      return this;
    }
    const fork = index.forkOf(x, y);
    const cut = index.childOf(fork, x);
    this.add(cuts[cut], x);
    this.add(x + 1, cuts[cut + 1]);
    if (index.isRestOfSide(fork, cut)) this.addSet(reached[own]);
    return this;
  }

  has(z: number): boolean {
    for (let i = 0; i < this.length; i += 2) {
      if (this.bounds[i] <= z && z < this.bounds[i + 1]) return true;
    }
    return false;
  }

  private begin(sets: Int32Array, x: number, y: number): void {
    const { classes, classCount } = this.index;
    this.length = this.size = 0;
    this.addSet(sets[classes.classOf[x] * classCount + classes.classOf[y]]);
  }

  private reaches(x: number, y: number): boolean {
    const { classes, triplets } = this.index;
    return hasClass(triplets.bounds, triplets.reached[classes.classOf[x]], classes.classOf[y]);
  }

  /** The other pendant subtrees of x's anchor. */
  private addLevel(x: number): void {
    const { anchorStart, anchorEnd, pendantStart, pendantEnd } = this.index.classes;
    this.add(anchorStart[x], pendantStart[x]);
    this.add(pendantEnd[x], anchorEnd[x]);
  }

  private addSet(set: number): void {
    const { bounds } = this.index.triplets;
    const { classStart } = this.index.classes;
    for (let at = set + 1, end = at + bounds[set]; at < end; at += 2) {
      this.add(classStart[bounds[at]], classStart[bounds[at + 1]]);
    }
  }

  private add(start: number, end: number): void {
    if (start === end) return;
    this.bounds[this.length++] = start;
    this.bounds[this.length++] = end;
    this.size += end - start;
  }
}
