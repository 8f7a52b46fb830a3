import type { Tree } from "../../model/tree.js";
import { seededRandom } from "../../random/generator.js";

const KEY_WORDS = 3;

/**
 * Numbers the distinct clades of many trees and counts them. Clade `t` is the taxon `t` alone.
 * A clade is known by the exclusive or of 96 random bits for each of its taxa: among a billion
 * clades, the chance that two are confused is under 10⁻¹¹.
 */
export class CladeTable {
  readonly counts: number[] = [];
  readonly sizes: number[] = [];
  /** The first taxon of each clade. */
  readonly least: number[] = [];

  private keys: Int32Array;
  /** Open addressing: a clade's number plus 1, or 0. */
  private slots = new Int32Array(0);

  constructor(private readonly taxonOf: ReadonlyMap<string, number>) {
    const random = seededRandom("clades");
    this.keys = Int32Array.from({ length: KEY_WORDS * taxonOf.size }, () => random() * 2 ** 32);
    for (let taxon = 0; taxon < taxonOf.size; taxon++) this.create(1, taxon);
  }

  /** Counts the clades of a tree, and returns the clade of each vertex. */
  add({ childStart, children, labels }: Tree): Int32Array {
    this.reserve(this.counts.length + labels.length);
    const { keys, sizes, least, counts } = this;
    const clades = new Int32Array(labels.length);
    for (let v = labels.length - 1; v >= 0; v--) {
      const degree = childStart[v + 1] - childStart[v];
      if (degree === 1) {
        clades[v] = clades[children[childStart[v]]];
        continue;
      }
      if (degree === 0) clades[v] = this.taxonOf.get(labels[v])!;
      else {
        const key = KEY_WORDS * counts.length;
        let size = 0;
        let first = this.taxonOf.size;
        keys[key] = keys[key + 1] = keys[key + 2] = 0;
        for (let arc = childStart[v]; arc < childStart[v + 1]; arc++) {
          const child = clades[children[arc]];
          for (let i = 0; i < KEY_WORDS; i++) keys[key + i] ^= keys[KEY_WORDS * child + i];
          size += sizes[child];
          first = Math.min(first, least[child]);
        }
        const slot = this.slotOf(counts.length);
        clades[v] = (this.slots[slot] ||= this.create(size, first)) - 1;
      }
      counts[clades[v]]++;
    }
    return clades;
  }

  private create(size: number, least: number): number {
    this.sizes.push(size);
    this.least.push(least);
    return this.counts.push(0);
  }

  /** The slot that has a clade with the same key, or else the free one for it. */
  private slotOf(clade: number): number {
    const { keys, slots } = this;
    const key = KEY_WORDS * clade;
    let slot = keys[key] & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = KEY_WORDS * (slots[slot] - 1);
      let same = 0;
      while (same < KEY_WORDS && keys[key + same] === keys[other + same]) same++;
      if (same === KEY_WORDS) break;
    }
    return slot;
  }

  private reserve(clades: number): void {
    if (2 * clades <= this.slots.length) return;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * clades)));
    const keys = new Int32Array((KEY_WORDS * this.slots.length) / 2);
    keys.set(this.keys);
    this.keys = keys;
    for (let clade = this.taxonOf.size; clade < this.counts.length; clade++) {
      this.slots[this.slotOf(clade)] = clade + 1;
    }
  }
}
