import { requireMemory } from "../../model/budget.js";
import { popcount } from "../../model/structures/bits.js";
import type { SupportSets } from "../collection/support-sets.js";
import { BELOW, FAN, SIBLING, TripletCache } from "../collection/triplet-cache.js";
import type { Work } from "../work.js";
import { Level } from "./level.js";

/** A frequent subtree before a `Tree` is made of it. */
export interface Found {
  readonly taxa: Int32Array;
  /** The trees that display it, and their number. */
  readonly set: Int32Array;
  readonly count: number;
}

/** Whether a position is a vertex, which gains a child, and not a branch, which is split. */
export const isAtVertex = (position: number): boolean => (position & 3) === FAN;

const GRAFT_BYTES = 36;

/**
 * Grows a frequent subtree leaf by leaf, and keeps the grafts of each stage.
 *
 * The leaf added at step `s` makes up to three positions, `4 * s + relation`: the branch above the
 * leaf (`SIBLING`), the branch above its new parent (`ABOVE`) and that parent (`FAN`). So that
 * leaf, the position's anchor, lies under it for good. A graft at another position than the new
 * leaf's stays where it is; one at the same position is split by its triplet with the anchor and
 * the new leaf.
 */
export class Growth {
  readonly triplets: TripletCache;
  readonly threshold: number;
  readonly words: number;
  readonly wordWeights: Int32Array;
  /** The leaves of the subtree, in the order in which they were added. */
  readonly path: Int32Array;
  /** The sets of trees of all levels, as a stack. */
  pool: Int32Array;

  private readonly levels: Level[] = [];
  private graftsHeld = 0;

  constructor(
    readonly layout: SupportSets,
    readonly work: Work,
  ) {
    const taxa = layout.collection.labels.length;
    this.triplets = new TripletCache(layout, work);
    this.threshold = layout.threshold;
    this.words = layout.words;
    this.wordWeights = layout.wordWeights;
    this.path = new Int32Array(taxa);
    this.pool = new Int32Array(4 * taxa * this.words);
    const root = this.level(0);
    root.reset(taxa);
    root.count = layout.collection.trees.length;
    for (let taxon = 0; taxon < taxa; taxon++) {
      const count = layout.writeHolders(taxon, this.pool, root.poolEnd);
      if (count < this.threshold) continue;
      root.push(taxon, SIBLING, count, root.poolEnd);
      root.poolEnd += this.words;
    }
  }

  /** Level 0 is the empty subtree. The others hold whatever was last written to them. */
  level(index: number): Level {
    if (index === this.levels.length) {
      this.graftsHeld += index === 0 ? 0 : this.levels[index - 1].length;
      const bytes = GRAFT_BYTES * this.graftsHeld + 2 * this.pool.byteLength;
      requireMemory(this.work.budget.task, bytes, "Use fewer taxa.");
      this.levels.push(new Level());
    }
    return this.levels[index];
  }

  anchorOf(position: number): number {
    return this.path[position >> 2];
  }

  /** Writes to `child` the subtree of `parent` with one of its grafts. */
  extend(parent: Level, graft: number, child: Level, keepExcluded = true): void {
    const { leaves, positions, counts, sets, excluded, length, size } = parent;
    const leaf = leaves[graft];
    const contested = size === 0 ? -1 : positions[graft];
    // No more than this many disjoint sets of trees are frequent.
    const ways = Math.min(4, Math.floor(counts[graft] / this.threshold));
    this.path[size] = leaf;
    child.reset(ways * length);
    child.size = size + 1;
    child.count = counts[graft];
    child.set = sets[graft];
    child.poolEnd = parent.poolEnd;
    this.reserve(parent.poolEnd + (ways * length + 1) * this.words);
    const losesTrees = child.count < parent.count;
    for (let other = 0; other < length; other++) {
      if (leaves[other] === leaf || (!keepExcluded && excluded[other])) continue;
      if (positions[other] === contested) this.split(parent, other, leaf, child);
      else if (!losesTrees)
        child.inherit(parent, other, positions[other], counts[other], sets[other]);
      else if (counts[other] === parent.count) {
        child.inherit(parent, other, positions[other], child.count, child.set);
      } else {
        const count = this.intersect(sets[other], counts[other], child.set, child.poolEnd);
        if (count < this.threshold) continue;
        child.inherit(parent, other, positions[other], count, child.poolEnd);
        child.poolEnd += this.words;
      }
    }
    this.work.add(16 + length * (this.words + 4));
  }

  found(level: Level): Found {
    const set = this.pool.slice(level.set, level.set + this.words);
    return { taxa: this.path.slice(0, level.size), set, count: level.count };
  }

  /**
   * Writes the intersection of two sets at `target` and returns its weight, given that of the
   * first. It stops early, with less than the threshold, if the intersection is not frequent.
   */
  intersect(first: number, count: number, second: number, target: number): number {
    const { pool, words, wordWeights, threshold } = this;
    for (let word = 0; word < words; word++) {
      const bits = pool[first + word];
      const lost = bits & ~pool[second + word];
      pool[target + word] = bits ^ lost;
      count -= Math.imul(popcount(lost), wordWeights[word]);
      if (count < threshold) break;
    }
    return count;
  }

  private split(parent: Level, other: number, leaf: number, child: Level): void {
    const { pool, words, wordWeights, threshold, triplets } = this;
    const position = parent.positions[other];
    const own = parent.sets[other];
    const added = child.set;
    triplets.load(this.anchorOf(position), leaf, parent.leaves[other]);
    const { sets, rows } = triplets;
    let left = Math.min(parent.counts[other], child.count);
    for (let relation = 0; relation < 4 && left >= threshold; relation++) {
      const row = rows[relation];
      const target = child.poolEnd;
      let count = 0;
      for (let word = 0; word < words; word++) {
        const bits = pool[own + word] & pool[added + word] & sets[row + word];
        pool[target + word] = bits;
        if (bits !== 0) count += Math.imul(popcount(bits), wordWeights[word]);
      }
      left -= count;
      if (count < threshold) continue;
      const stays = relation === BELOW || (relation === FAN && isAtVertex(position));
      child.inherit(parent, other, stays ? position : 4 * parent.size + relation, count, target);
      child.poolEnd += words;
    }
  }

  reserve(words: number): void {
    if (words <= this.pool.length) return;
    requireMemory(this.work.budget.task, 12 * words, "Use fewer trees or fewer taxa.");
    const pool = new Int32Array(2 * words);
    pool.set(this.pool);
    this.pool = pool;
  }
}

/** How a graft that shared the position of the last leaf added lies to that leaf. */
export function relationToLast({ positions, size }: Level, graft: number): number {
  const position = positions[graft];
  if (position >> 2 === size - 1) return position & 3;
  return isAtVertex(position) ? FAN : BELOW;
}
