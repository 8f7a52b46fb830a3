import { EMPTY } from "./class-sets.js";
import { PENDANT } from "./leaf-classes.js";
import type { TripletIndex } from "./triplet-index.js";
import { Zone, type ProjectedClass } from "./zone.js";

/** One half of a split, with its leaves grouped by their classes in the second network. */
class Half {
  from = 0;
  to = 0;
  readonly zone: Zone;
  /** The classes that occur are the first `classCount` of `classes`. */
  classCount = 0;
  readonly classes: Int32Array;
  readonly sizes: Int32Array;
  /** A list through the leaves of each class that occurs, which ends in -1. */
  readonly last: Int32Array;
  readonly previous: Int32Array;

  constructor(projected: ProjectedClass, second: TripletIndex) {
    this.zone = new Zone(projected, second);
    this.classes = new Int32Array(second.classCount);
    this.sizes = new Int32Array(second.classCount);
    this.last = new Int32Array(second.classCount);
    this.previous = new Int32Array(second.leafCount);
  }

  choose(from: number, to: number, image: Int32Array, classOf: Int32Array): void {
    const { classes, sizes, last, previous } = this;
    while (this.classCount > 0) sizes[classes[--this.classCount]] = 0;
    this.from = from;
    this.to = to;
    for (let i = from; i < to; i++) {
      const leaf = image[i];
      const own = classOf[leaf];
      previous[leaf] = sizes[own] === 0 ? -1 : last[own];
      last[own] = leaf;
      if (sizes[own]++ === 0) classes[this.classCount++] = own;
    }
  }
}

/**
 * Counts the second network's triplets on x in the left half of a split, y in its right half, and z
 * in `thirds`. Each count has three parts: the leaves are in three of the second network's classes;
 * z alone is in the class of x or of y; x and y are in one class.
 */
export class SplitCounter {
  readonly thirds: Zone;
  private readonly left: Half;
  private readonly right: Half;

  constructor(
    projected: ProjectedClass,
    private readonly second: TripletIndex,
    private readonly image: Int32Array,
    private readonly spreadOnly: boolean,
  ) {
    this.thirds = new Zone(projected, second);
    this.left = new Half(projected, second);
    this.right = new Half(projected, second);
  }

  /** Takes a split, and returns how many pairs of classes it has. `none` is all zeros. */
  choose(start: number, middle: number, end: number, none: Int32Array): number {
    const { left, right, image, second } = this;
    left.choose(start, middle, image, second.classes.classOf);
    right.choose(middle, end, image, second.classes.classOf);
    if (!this.spreadOnly) {
      left.zone.reset(none, 1, start, middle, right.classCount);
      right.zone.reset(none, 1, middle, end, left.classCount);
    }
    return left.classCount * right.classCount;
  }

  /** xy|z. */
  countApart(): number {
    const { classStart, classOf, anchorStart, cuts, cutStart, forkKind } = this.second.classes;
    const { apart, bypassing } = this.second.triplets;
    const { left, right, thirds, second } = this;
    const spread = this.overClasses(apart);
    if (this.spreadOnly) return spread;
    const higher = (x: number): number => thirds.between(classStart[classOf[x]], anchorStart[x]);
    let count = spread + this.overReached(left, right, higher);
    count += this.overReached(right, left, higher);
    for (let i = 0; i < left.classCount; i++) {
      const own = left.classes[i];
      if (right.sizes[own] === 0) continue;
      const around =
        thirds.between(classStart[own], classStart[own + 1]) + thirds.inSet(bypassing[own]);
      count += this.overPairs(own, (x, y) => {
        const fork = second.forkOf(x, y);
        const inside = thirds.between(cuts[cutStart[fork]], cuts[cutStart[fork + 1] - 1]);
        return (forkKind[fork] === PENDANT ? thirds.size : around) - inside;
      });
    }
    return count;
  }

  /** x|y|z. */
  countFans(): number {
    const { anchorStart, anchorEnd, pendantStart, pendantEnd } = this.second.classes;
    const { cuts, cutStart, forkKind } = this.second.classes;
    const { fan, reached } = this.second.triplets;
    const { left, right, thirds, second } = this;
    if (thirds.size === 0) return 0;
    const spread = this.overClasses(fan);
    if (this.spreadOnly) return spread;
    const level = (x: number): number =>
      thirds.between(anchorStart[x], pendantStart[x]) + thirds.between(pendantEnd[x], anchorEnd[x]);
    let count = spread + this.overReached(left, right, level);
    count += this.overReached(right, left, level);
    for (let i = 0; i < left.classCount; i++) {
      const own = left.classes[i];
      if (right.sizes[own] === 0) continue;
      const below = thirds.inSet(reached[own]);
      count += this.overPairs(own, (x, y) => {
        const fork = second.forkOf(x, y);
        const early = second.childOf(fork, Math.min(x, y));
        const late = second.childOf(fork, Math.max(x, y));
        return (
          thirds.between(cuts[cutStart[fork]], cuts[early]) +
          thirds.between(cuts[early + 1], cuts[late]) +
          thirds.between(cuts[late + 1], cuts[cutStart[fork + 1] - 1]) +
          (forkKind[fork] === PENDANT || second.isRestOfSide(fork, late) ? 0 : below)
        );
      });
    }
    return count;
  }

  /** yz|x. */
  countBeside(): number {
    const { classStart, classOf, anchorEnd, pendantStart, pendantEnd, cuts } = this.second.classes;
    const { beside, reached, bypassing } = this.second.triplets;
    const { left, right, thirds, second } = this;
    if (thirds.size === 0) return 0;
    const spread = this.overClasses(beside);
    if (this.spreadOnly) return spread;
    const lower = (x: number): number => thirds.between(anchorEnd[x], classStart[classOf[x] + 1]);
    let count = spread + this.overReached(left, right, lower);
    for (let i = 0; i < right.classCount; i++) {
      const own = right.classes[i];
      const inClass = thirds.between(classStart[own], classStart[own + 1]);
      const outside = left.to - left.from - left.sizes[own];
      const around = left.zone.inSet(bypassing[own]);
      for (let y = right.last[own]; y >= 0; y = right.previous[y]) {
        const inPendant = thirds.between(pendantStart[y], pendantEnd[y]);
        count += inPendant * outside + (inClass - inPendant) * around;
      }
      if (left.sizes[own] === 0) continue;
      const below = thirds.inSet(reached[own]);
      count += this.overPairs(own, (x, y) => {
        const fork = second.forkOf(x, y);
        const cut = second.childOf(fork, y);
        const inChild = thirds.between(cuts[cut], cuts[cut + 1]);
        return inChild + (second.isRestOfSide(fork, cut) ? below : 0);
      });
    }
    return count;
  }

  /** The thirds in the set of (y, x), over all pairs. */
  private overClasses(sets: Int32Array): number {
    const { right, thirds } = this;
    const { classCount, classes, sizes } = this.left;
    let count = 0;
    for (let j = 0; j < right.classCount; j++) {
      const row = right.classes[j] * this.second.classCount;
      let inRow = 0;
      for (let i = 0; i < classCount; i++) {
        const set = sets[row + classes[i]];
        if (set !== EMPTY) inRow += sizes[classes[i]] * thirds.inSet(set);
      }
      count += inRow * right.sizes[right.classes[j]];
    }
    return count;
  }

  /** `thirdsOf(x)`, over x in one half and the leaves of the other in classes below that of x. */
  private overReached(half: Half, other: Half, thirdsOf: (x: number) => number): number {
    let count = 0;
    for (let i = 0; i < half.classCount; i++) {
      const own = half.classes[i];
      const partners = other.zone.inSet(this.second.triplets.reached[own]);
      if (partners === 0) continue;
      for (let x = half.last[own]; x >= 0; x = half.previous[x]) count += partners * thirdsOf(x);
    }
    return count;
  }

  /** `thirdsOf(x, y)`, over the pairs in one class. */
  private overPairs(own: number, thirdsOf: (x: number, y: number) => number): number {
    const { left, right } = this;
    let count = 0;
    for (let x = left.last[own]; x >= 0; x = left.previous[x]) {
      for (let y = right.last[own]; y >= 0; y = right.previous[y]) count += thirdsOf(x, y);
    }
    return count;
  }
}
