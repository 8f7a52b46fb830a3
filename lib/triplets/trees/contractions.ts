/** A record's whole numbers. The first is a leaf's rank, or minus the number of children kept. */
export const SHAPE = 0;
/** Hidden leaves in the vertex's own children that were cut away. */
export const HIDDEN_HERE = 1;
/** Hidden leaves that hang from the suppressed path above the vertex. */
export const HIDDEN_ABOVE = 2;
export const COUNT_FIELDS = 3;

/**
 * A record's pairs of hidden leaves, at the vertex or on the path above it: those that lie in one
 * cut-away subtree, and those in two that hang from the same vertex. With any leaf below, the first
 * kind forms a resolved triplet and the second a fan.
 */
export const RESOLVED_PAIRS = 0;
export const FAN_PAIRS = 1;
export const PAIR_FIELDS = 2;

/**
 * Copies of the second tree, each cut down to some of its leaves, one record a vertex, children
 * before parents. Leaves that were cut away but still take part in triplets are *hidden*: they live
 * on in the counts above. The copies lie end to end, like a stack.
 */
export class Contractions {
  counts: Int32Array = new Int32Array(0);
  pairs: Float64Array = new Float64Array(0);

  reserve(records: number): void {
    if (records * PAIR_FIELDS <= this.pairs.length) return;
    const { counts, pairs } = this;
    const capacity = Math.ceil(1.25 * records);
    this.counts = new Int32Array(capacity * COUNT_FIELDS);
    this.pairs = new Float64Array(capacity * PAIR_FIELDS);
    this.counts.set(counts);
    this.pairs.set(pairs);
  }

  /** Writes a vertex that hides nothing. */
  setPlain(record: number, shape: number): void {
    const { counts, pairs } = this;
    counts[record * COUNT_FIELDS + SHAPE] = shape;
    counts[record * COUNT_FIELDS + HIDDEN_HERE] = 0;
    counts[record * COUNT_FIELDS + HIDDEN_ABOVE] = 0;
    pairs[record * PAIR_FIELDS + RESOLVED_PAIRS] = 0;
    pairs[record * PAIR_FIELDS + FAN_PAIRS] = 0;
  }
}
