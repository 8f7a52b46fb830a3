import { popcount } from "../../model/structures/bits.js";
import { CladeSizes } from "../agreement/clade-sizes.js";
import type { Growth } from "./growth.js";
import type { Level } from "./level.js";

/** Tells where no subtree of `minLeaves` leaves is to be found. A search may raise `minLeaves`. */
export class SizeBound {
  private cladeSizes: CladeSizes | undefined;
  /** The colour classes, as linked lists of grafts. */
  private heads = new Int32Array(0);
  private next = new Int32Array(0);

  constructor(
    private readonly growth: Growth,
    public minLeaves: number,
  ) {}

  /** False only if no set of the level's grafts, excluded ones aside, makes it large enough. */
  canReach(level: Level): boolean {
    const needed = this.minLeaves - level.size;
    if (needed <= 0) return true;
    let open = 0;
    for (let graft = 0; graft < level.length; graft++) open += 1 - level.excluded[graft];
    if (open < needed) return false;
    if (this.minLeaves <= 3 || needed === 1) return true;
    const { layout, work, path } = this.growth;
    // The table takes cubic time, so it is made only once the search has cost a part of that.
    if (layout.unanimous && work.spent > path.length ** 3 / 32) {
      this.cladeSizes ??= new CladeSizes(this.growth);
      return this.cladeSizes.mostGrafts(level) >= needed;
    }
    return this.needsColors(level, needed, open);
  }

  /** Sorts the grafts into classes of which a subtree can take only one each, as for cliques. */
  private needsColors(level: Level, needed: number, open: number): boolean {
    if (this.next.length < level.length) {
      [this.heads, this.next] = [0, 1].map(() => new Int32Array(2 * level.length));
    }
    const { heads, next, growth } = this;
    let colors = 0;
    for (let graft = 0; graft < level.length && colors < needed; graft++) {
      if (level.excluded[graft]) continue;
      if (colors + open-- < needed) return false;
      let color = 0;
      for (; color < colors; color++) {
        let member = heads[color];
        while (member >= 0 && !this.compatible(level, member, graft)) member = next[member];
        if (member < 0) break;
      }
      growth.work.add((color + 1) * (growth.words + 2));
      next[graft] = color < colors ? heads[color] : -1;
      heads[color] = graft;
      if (color === colors) colors++;
    }
    return colors >= needed;
  }

  private compatible(level: Level, a: number, b: number): boolean {
    const { leaves, positions, counts, sets } = level;
    const { growth } = this;
    const { threshold, words, wordWeights, triplets, pool } = growth;
    if (leaves[a] === leaves[b]) return false;
    if (positions[a] !== positions[b]) {
      if (counts[a] + counts[b] - level.count >= threshold) return true;
      return growth.intersect(sets[a], counts[a], sets[b], level.poolEnd) >= threshold;
    }
    triplets.load(growth.anchorOf(positions[a]), leaves[a], leaves[b]);
    for (let relation = 0; relation < 4; relation++) {
      const row = triplets.rows[relation];
      let count = 0;
      for (let word = 0; word < words; word++) {
        const bits = pool[sets[a] + word] & pool[sets[b] + word] & triplets.sets[row + word];
        if (bits !== 0) count += Math.imul(popcount(bits), wordWeights[word]);
      }
      if (count >= threshold) return true;
    }
    return false;
  }
}
