import { hasBit, lowestBit, setBit, wordCount } from "../../model/structures/bits.js";
import type { Collection } from "./collection.js";
import { taxaByStability } from "./stability.js";

/**
 * How a set of input trees is laid out as a bitset. A bit stands for a topology, and all the bits
 * of a word have one weight, so a set is weighed with one population count a word. A topology that
 * occurs often has a bit for each binary digit of its weight.
 *
 * Where every tree must agree, one bit stands for them all.
 */
export class SupportSets {
  readonly unanimous: boolean;
  readonly words: number;
  readonly wordWeights: Int32Array;
  /** The topology of each bit; -1 for padding. */
  readonly topologies: Int32Array;
  /** The order in which a search takes the taxa. */
  readonly taxonOrder: readonly number[];

  /** `threshold` is the number of trees that must display a frequent subtree. */
  constructor(
    readonly collection: Collection,
    readonly threshold: number,
  ) {
    this.unanimous = threshold === collection.trees.length;
    const classes = this.unanimous ? [[0]] : shortestLayout(collection.weights);
    this.taxonOrder = taxaByStability(collection);
    this.words = lengthOf(classes);
    this.wordWeights = new Int32Array(this.words);
    this.topologies = new Int32Array(32 * this.words).fill(-1);
    let word = 0;
    classes.forEach((members, power) => {
      this.topologies.set(members, 32 * word);
      this.wordWeights.fill(this.unanimous ? threshold : 2 ** power, word);
      word += wordCount(members.length);
    });
  }

  /** Writes the trees that have a taxon at `offset`, and returns their number. */
  writeHolders(taxon: number, target: Int32Array, offset: number): number {
    const { collection, topologies } = this;
    target.fill(0, offset, offset + this.words);
    if (this.unanimous && !collection.weights.every((_, t) => collection.has(t, taxon))) return 0;
    let count = 0;
    for (let bit = 0; bit < topologies.length; bit++) {
      if (topologies[bit] < 0 || !collection.has(topologies[bit], taxon)) continue;
      setBit(target, offset, bit);
      count += this.wordWeights[bit >> 5];
    }
    return count;
  }

  /** One topology of a set that is not empty. */
  someTopology(set: Int32Array): number {
    const word = set.findIndex((bits) => bits !== 0);
    return this.topologies[32 * word + lowestBit(set[word])];
  }

  /** The input trees of a set, in rising order. */
  treesIn(set: Int32Array): number[] {
    const { topologyOf, topologyCount } = this.collection;
    const chosen = new Uint8Array(topologyCount).fill(this.unanimous ? 1 : 0);
    this.topologies.forEach((topology, bit) => {
      if (hasBit(set, 0, bit)) chosen[topology] = 1;
    });
    return [...topologyOf.keys()].filter((tree) => chosen[topologyOf[tree]]);
  }
}

const lengthOf = (classes: readonly number[][]): number =>
  classes.reduce((sum, members) => sum + wordCount(members.length), 0);

/** The topologies of weight 1, 2, 4 and so on, up to the power that needs the fewest words. */
function shortestLayout(weights: readonly number[]): number[][] {
  const heaviest = weights.reduce((a, b) => Math.max(a, b));
  let best: number[][] | undefined;
  for (let top = 0; 2 ** top <= heaviest; top++) {
    const classes = Array.from({ length: top + 1 }, (): number[] => []);
    weights.forEach((weight, topology) => {
      for (let power = 0; power < top; power++) {
        if (weight & (1 << power)) classes[power].push(topology);
      }
      for (let copy = weight >> top; copy > 0; copy--) classes[top].push(topology);
    });
    if (!best || lengthOf(classes) < lengthOf(best)) best = classes;
  }
  return best!;
}
