import { lowestBit, popcount } from "../../model/structures/bits.js";
import type { Work } from "../work.js";
import type { SupportSets } from "./support-sets.js";

// How a leaf lies to another, seen from a third: the anchor. The values index `TripletCache.rows`.
/** It branches off nearer to the anchor than the other does. */
export const BELOW = 0;
/** It branches off further from the anchor. */
export const ABOVE = 1;
/** The two form a clade without the anchor. */
export const SIBLING = 2;
/** The three meet in one vertex. */
export const FAN = 3;

const CONSTANT = 4;
const TRIPLET_BYTES = 2 ** 27;
const PAIR_BYTES = 2 ** 27;
const MOST_PAIRS = 2 ** 20;

/**
 * For three taxa, the trees that show each of their four topologies. Sets are computed on first
 * use and kept in a cache of fixed size. Bits of trees that lack one of the taxa mean nothing.
 */
export class TripletCache {
  readonly sets: Int32Array;
  /** After `load`, the offset in `sets` of each relation. */
  readonly rows = new Int32Array(4);

  /** After `load`, the commonest relation, and whether it is the only one. */
  commonest = 0;
  isConstant = false;

  private readonly keys: Float64Array;
  /** For each slot its fullest row, plus `CONSTANT` if that has every tree. */
  private readonly summaries: Uint8Array;
  private readonly words: number;
  private readonly pairDepths: Uint16Array;
  private readonly pairOffsets = new Map<number, number>();
  private readonly pairCapacity: number;

  constructor(
    private readonly layout: SupportSets,
    private readonly work: Work,
  ) {
    const { labels, topologyCount } = layout.collection;
    const pairs = (labels.length * (labels.length - 1)) / 2;
    const affordable = Math.floor(TRIPLET_BYTES / (16 * layout.words + 8));
    const slots = Math.max(1, Math.min((pairs * (labels.length - 2)) / 3, affordable));
    this.words = layout.words;
    this.keys = new Float64Array(slots);
    this.summaries = new Uint8Array(slots);
    this.sets = new Int32Array(4 * layout.words * slots);
    this.pairCapacity = 3 + Math.min(pairs, MOST_PAIRS, Math.floor(PAIR_BYTES / 2 / topologyCount));
    this.pairDepths = new Uint16Array(this.pairCapacity * topologyCount);
  }

  /** Points `rows` at the trees in which `leaf` has each relation to `other`. */
  load(anchor: number, other: number, leaf: number): void {
    const low = Math.min(anchor, other, leaf);
    const high = Math.max(anchor, other, leaf);
    const middle = anchor + other + leaf - low - high;
    const rank = (high * (high - 1) * (high - 2)) / 6 + ((middle * (middle - 1)) >>> 1) + low;
    const { keys, rows, words } = this;
    const slot = (rank < keys.length ? rank : rank % keys.length) | 0;
    const base = 4 * words * slot;
    if (keys[slot] !== rank + 1) {
      this.summaries[slot] = this.compute(low, middle, high, base);
      keys[slot] = rank + 1;
    }
    // A slot has the trees whose outgroup is the low, the middle and the high taxon, then the fans.
    rows[BELOW] = other === low ? base : other === middle ? base + words : base + 2 * words;
    rows[ABOVE] = leaf === low ? base : leaf === middle ? base + words : base + 2 * words;
    rows[SIBLING] = anchor === low ? base : anchor === middle ? base + words : base + 2 * words;
    rows[FAN] = base + 3 * words;
    const summary = this.summaries[slot];
    const fullest = base + (summary & 3) * words;
    this.isConstant = summary >= CONSTANT;
    this.commonest =
      rows[BELOW] === fullest
        ? BELOW
        : rows[ABOVE] === fullest
          ? ABOVE
          : rows[SIBLING] === fullest
            ? SIBLING
            : FAN;
  }

  /** Where all trees must agree: the relation that they all show, or -1. */
  agreed(anchor: number, other: number, leaf: number): number {
    this.load(anchor, other, leaf);
    return this.isConstant ? this.commonest : -1;
  }

  private compute(low: number, middle: number, high: number, base: number): number {
    if (this.pairOffsets.size + 3 > this.pairCapacity) this.pairOffsets.clear();
    const withoutLow = this.pair(middle, high);
    const withoutMiddle = this.pair(low, high);
    const withoutHigh = this.pair(low, middle);
    if (this.layout.unanimous) return this.compareAll(withoutLow, withoutMiddle, withoutHigh, base);
    return this.compareEach(withoutLow, withoutMiddle, withoutHigh, base);
  }

  // Of the three common ancestors two coincide, and the third is no higher.
  private compareEach(first: number, second: number, third: number, base: number): number {
    const { sets, words, pairDepths } = this;
    const { topologies } = this.layout;
    const totals = [0, 0, 0, 0];
    for (let word = 0; word < words; word++) {
      let lowOut = 0;
      let middleOut = 0;
      let highOut = 0;
      let bit = 0;
      for (; bit < 32; bit++) {
        const topology = topologies[32 * word + bit];
        if (topology < 0) break;
        const depth = pairDepths[first + topology];
        const difference = depth - pairDepths[second + topology];
        lowOut |= (-difference >>> 31) << bit;
        middleOut |= (difference >>> 31) << bit;
        highOut |= ((depth - pairDepths[third + topology]) >>> 31) << bit;
      }
      sets[base + word] = lowOut;
      sets[base + words + word] = middleOut;
      sets[base + 2 * words + word] = highOut;
      sets[base + 3 * words + word] = ~(lowOut | middleOut | highOut) & (-1 >>> (32 - bit));
      for (let row = 0; row < 4; row++) totals[row] += popcount(sets[base + row * words + word]);
    }
    this.work.add(32 * words);
    let fullest = 0;
    for (let row = 1; row < 4; row++) if (totals[row] > totals[fullest]) fullest = row;
    const isOnly = totals[fullest] === totals[0] + totals[1] + totals[2] + totals[3];
    return isOnly ? fullest + CONSTANT : fullest;
  }

  private compareAll(first: number, second: number, third: number, base: number): number {
    const { sets, pairDepths } = this;
    const count = this.layout.collection.topologyCount;
    let shared = 0b1111;
    let topology = 0;
    for (; topology < count && shared !== 0; topology++) {
      const depth = pairDepths[first + topology];
      const next = pairDepths[second + topology];
      shared &= depth > next ? 1 : depth < next ? 2 : depth < pairDepths[third + topology] ? 4 : 8;
    }
    for (let row = 0; row < 4; row++) sets[base + row] = (shared >> row) & 1;
    this.work.add(topology + 8);
    return shared === 0 ? 0 : lowestBit(shared) + CONSTANT;
  }

  /** The offset in `pairDepths` of the depths of two taxa's common ancestor, one per topology. */
  private pair(a: number, b: number): number {
    const key = ((b * (b - 1)) >>> 1) + a;
    const known = this.pairOffsets.get(key);
    if (known !== undefined) return known;
    const { collection } = this.layout;
    const count = collection.topologyCount;
    const offset = this.pairOffsets.size * count;
    for (let t = 0; t < count; t++) this.pairDepths[offset + t] = collection.ancestorDepth(t, a, b);
    this.pairOffsets.set(key, offset);
    this.work.add(4 * count);
    return offset;
  }
}
