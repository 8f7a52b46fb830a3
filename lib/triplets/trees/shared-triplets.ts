import type { Budget } from "../../model/budget.js";
import type { Tree } from "../../model/tree.js";
import * as record from "./contractions.js";
import { ExactSum, pairsAmong as importedPairsAmong } from "./exact-sum.js";
import { PAIR_LEFT, PAIR_RIGHT, type Splits } from "./splits.js";

// The compiler folds a module's own constants into the scan, but not imported ones.
const { SHAPE, HIDDEN_HERE, HIDDEN_ABOVE, COUNT_FIELDS } = record;
const { RESOLVED_PAIRS, FAN_PAIRS, PAIR_FIELDS } = record;
const pairsAmong = importedPairsAmong;

/** What the scan knows of a finished subtree: three leaf counts, and its root in two of the parts. */
const HIDDEN = 0;
const RED = 1;
const BLUE = 2;
const LOWER_ROOT = 3;
const UPPER_ROOT = 4;
const ENTRY = 5;

/**
 * Counts the resolved triplets of a first tree that a second tree resolves alike, and those that it
 * leaves as fans, in O(n log n) time.
 *
 * The decomposition is that of Brodal and Mampentzidis, "Cache oblivious algorithms for computing
 * the triplet distance between trees". A stretch of a heavy path is halved at a split, whose left
 * leaves are red and whose right leaves are blue. The triplets of that split are counted on the second
 * tree cut down to the stretch's leaves; leaves below the stretch are always red, so they are hidden.
 * Here one scan both counts and writes the three smaller trees: for the stretch below the split, for
 * its right child, and for the stretch above.
 */
export class SharedTriplets {
  readonly resolved = new ExactSum();
  readonly fans = new ExactSum();

  private readonly store = new record.Contractions();
  private readonly stack: Int32Array;

  constructor(
    private readonly second: Tree,
    private readonly needsFans: boolean,
    private readonly budget: Budget,
  ) {
    this.stack = new Int32Array(ENTRY * second.leafCount);
  }

  /** `twin` gives the first tree's vertex for each leaf of the second. */
  add(splits: Splits, twin: Int32Array): void {
    const { second, store } = this;
    store.reserve(5 * second.leafCount);
    let size = 0;
    for (let v = second.vertexCount - 1; v >= 0; v--) {
      const degree = second.outDegree(v);
      if (degree !== 1) store.setPlain(size++, degree === 0 ? splits.rank[twin[v]] : -degree);
    }
    if (second.leafCount > 2) this.halve(splits, 0, 1, second.leafCount, 0, size, size);
  }

  /**
   * Handles the splits from `first` on whose leaves have the ranks `low` up to `high`. Their tree is
   * the records `from` up to `to`, and those from `free` on are unused. The depth is O(log n).
   */
  private halve(
    splits: Splits,
    low: number,
    first: number,
    high: number,
    from: number,
    to: number,
    free: number,
  ): void {
    let split = first;
    while (splits.end[split] <= (low + high) >>> 1) split = splits.end[split];
    const end = splits.end[split];
    const lower = free;
    const right = lower + 2 * (split - low);
    const upper = right + 2 * (end - split);
    const rest = upper + 2 * (high - end);
    this.store.reserve(rest);
    this.budget.tick(8 * (to - from));
    const rightEnd = this.scan(from, to, split, end, splits.pairSides[split], lower, right, upper);
    // A tree's root is its last record.
    const lowerEnd = this.stack[LOWER_ROOT] + 1;
    if (end < high) this.halve(splits, end, end, high, upper, this.stack[UPPER_ROOT] + 1, rest);
    if (end - split > 2) this.halve(splits, split, split + 1, end, right, rightEnd, upper);
    if (split > first) this.halve(splits, low, first, split, lower, lowerEnd, right);
  }

  /** Ranks before `split` are red, and those up to `end` blue. Returns where the blue tree ends. */
  private scan(
    from: number,
    to: number,
    split: number,
    end: number,
    pairSides: number,
    lower: number,
    right: number,
    upper: number,
  ): number {
    const { stack, store, resolved } = this;
    const { counts, pairs } = store;
    const redPairs = pairSides & PAIR_LEFT ? 1 : 0;
    const bluePairs = pairSides & PAIR_RIGHT ? 1 : 0;
    let top = 0;
    for (let at = from; at < to; at++) {
      const shape = counts[at * COUNT_FIELDS + SHAPE];
      const here = counts[at * COUNT_FIELDS + HIDDEN_HERE];
      const above = counts[at * COUNT_FIELDS + HIDDEN_ABOVE];
      let hidden = here;
      let red = here;
      let blue = 0;
      let lowerRoot = -1;
      let upperRoot = -1;
      if (shape >= end) this.copy(at, (upperRoot = upper++), shape, 0, 0);
      else if (shape >= split) {
        blue = 1;
        store.setPlain(right++, shape);
      } else if (shape >= 0) {
        red = 1;
        this.copy(at, (lowerRoot = lower++), shape, 0, 0);
      } else {
        const past = top;
        top += shape * ENTRY;
        let lowerKept = 0;
        let blueKept = 0;
        let upperKept = 0;
        let lowerCut = 0;
        let upperCut = 0;
        let lowerPairs = 0;
        let upperPairs = 0;
        for (let child = top; child < past; child += ENTRY) {
          hidden += stack[child + HIDDEN];
          red += stack[child + RED];
          blue += stack[child + BLUE];
          if (stack[child + BLUE] > 0) blueKept++;
          if (stack[child + LOWER_ROOT] >= 0) {
            lowerKept++;
            lowerRoot = stack[child + LOWER_ROOT];
          } else {
            lowerCut += stack[child + HIDDEN];
            lowerPairs += pairsAmong(stack[child + HIDDEN]);
          }
          if (stack[child + UPPER_ROOT] >= 0) {
            upperKept++;
            upperRoot = stack[child + UPPER_ROOT];
          } else {
            // For the stretch above, red and blue leaves alike are hidden.
            const cut = stack[child + RED] + stack[child + BLUE];
            upperCut += cut;
            upperPairs += pairsAmong(cut);
          }
        }
        if (blue > 0 && red > 0) {
          for (let child = top; child < past; child += ENTRY) {
            const reds = stack[child + RED];
            const blues = stack[child + BLUE];
            resolved.addProduct(pairsAmong(reds), redPairs * (blue - blues));
            resolved.addProduct(pairsAmong(blues), bluePairs * (red - reds));
          }
          if (this.needsFans) this.addFans(top, past, red, blue, here, redPairs, bluePairs);
        }
        if (blueKept > 1) store.setPlain(right++, -blueKept);
        if (lowerKept > 1) this.copy(at, (lowerRoot = lower++), -lowerKept, lowerCut, lowerPairs);
        else if (lowerKept === 1) this.suppress(at, lowerRoot, lowerCut, lowerPairs);
        if (upperKept > 1) this.copy(at, (upperRoot = upper++), -upperKept, upperCut, upperPairs);
        else if (upperKept === 1) this.suppress(at, upperRoot, upperCut, upperPairs);
      }
      if (blue > 0 && here + above > 0) {
        resolved.addProduct(pairs[at * PAIR_FIELDS + RESOLVED_PAIRS], redPairs * blue);
        resolved.addProduct(pairsAmong(blue), bluePairs * above);
        this.fans.addProduct(pairs[at * PAIR_FIELDS + FAN_PAIRS], redPairs * blue);
      }
      stack[top + HIDDEN] = hidden + above;
      stack[top + RED] = red + above;
      stack[top + BLUE] = blue;
      stack[top + LOWER_ROOT] = lowerRoot;
      stack[top + UPPER_ROOT] = upperRoot;
      top += ENTRY;
    }
    return right;
  }

  /** The fans at one vertex, but for those with two leaves in its cut-away children. */
  private addFans(
    first: number,
    past: number,
    red: number,
    blue: number,
    hidden: number,
    redPairs: number,
    bluePairs: number,
  ): void {
    const { stack, fans } = this;
    let redsApart = pairsAmong(red) - pairsAmong(hidden);
    let bluesApart = pairsAmong(blue);
    for (let child = first; child < past; child += ENTRY) {
      redsApart -= pairsAmong(stack[child + RED]);
      bluesApart -= pairsAmong(stack[child + BLUE]);
    }
    fans.addProduct(bluesApart, bluePairs * hidden);
    for (let child = first; child < past; child += ENTRY) {
      const reds = stack[child + RED];
      const blues = stack[child + BLUE];
      fans.addProduct(redsApart - reds * (red - reds), redPairs * blues);
      fans.addProduct(bluesApart - blues * (blue - blues), bluePairs * reds);
    }
  }

  /** Copies a vertex that loses children with `cut` hidden leaves, and `cutPairs` pairs within them. */
  private copy(source: number, target: number, shape: number, cut: number, cutPairs: number): void {
    const { counts, pairs } = this.store;
    const here = counts[source * COUNT_FIELDS + HIDDEN_HERE];
    counts[target * COUNT_FIELDS + SHAPE] = shape;
    counts[target * COUNT_FIELDS + HIDDEN_HERE] = here + cut;
    counts[target * COUNT_FIELDS + HIDDEN_ABOVE] = counts[source * COUNT_FIELDS + HIDDEN_ABOVE];
    pairs[target * PAIR_FIELDS + RESOLVED_PAIRS] =
      pairs[source * PAIR_FIELDS + RESOLVED_PAIRS] + cutPairs;
    pairs[target * PAIR_FIELDS + FAN_PAIRS] =
      pairs[source * PAIR_FIELDS + FAN_PAIRS] + here * cut + pairsAmong(cut) - cutPairs;
  }

  /** The same for a vertex that keeps one child, and so joins the path above that child. */
  private suppress(source: number, child: number, cut: number, cutPairs: number): void {
    const { counts, pairs } = this.store;
    const here = counts[source * COUNT_FIELDS + HIDDEN_HERE];
    counts[child * COUNT_FIELDS + HIDDEN_ABOVE] +=
      counts[source * COUNT_FIELDS + HIDDEN_ABOVE] + here + cut;
    pairs[child * PAIR_FIELDS + RESOLVED_PAIRS] +=
      pairs[source * PAIR_FIELDS + RESOLVED_PAIRS] + cutPairs;
    pairs[child * PAIR_FIELDS + FAN_PAIRS] +=
      pairs[source * PAIR_FIELDS + FAN_PAIRS] + here * cut + pairsAmong(cut) - cutPairs;
  }
}
