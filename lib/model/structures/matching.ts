import type { Budget } from "../budget.js";

/** What finds matchings of maximum weight. */
export interface MatchingSolver {
  /** After `solve`, the column of each row, or -1. Entries past the last row mean nothing. */
  readonly columnOf: Int32Array;
  /** The weight of the best matching, of any size, where `weights[row * columns + column]`. */
  solve(weights: Float64Array, rows: number, columns: number): number;
}

/**
 * Maximum-weight bipartite matching by the Hungarian method, in O(s²t) for sides of s ≤ t vertices
 * (Ramshaw and Tarjan, "On minimum-cost assignments in unbalanced bipartite graphs"). A pair of
 * weight 0 or less, -Infinity included, is never matched. One `Matcher` serves any number of
 * instances, and allocates only when they grow.
 *
 * After `solve` the prices prove the matching best: none is negative, an unmatched vertex has 0,
 * and the prices of a pair add up to its weight or more, and to just that if the pair is matched.
 */
export class Matcher implements MatchingSolver {
  columnOf = new Int32Array(0);
  /** After `solve`, the row of each column, or -1. */
  rowOf = new Int32Array(0);

  private rowPrice = new Float64Array(0);
  private columnPrice = new Float64Array(0);
  private distance = new Float64Array(0);
  private reachedFrom = new Int32Array(0);
  private queue = new Int32Array(0);

  constructor(private readonly budget?: Budget) {}

  solve(weights: Float64Array, rows: number, columns: number): number {
    this.reserve(Math.max(rows, columns));
    const { columnOf, rowOf, rowPrice, columnPrice } = this;
    for (let row = 0; row < rows; row++) {
      columnOf[row] = -1;
      rowPrice[row] = 0;
    }
    for (let column = 0; column < columns; column++) {
      rowOf[column] = -1;
      columnPrice[column] = 0;
    }
    const transposed = rows > columns;
    for (let start = 0; start < (transposed ? columns : rows); start++) {
      this.augment(weights, rows, columns, transposed, start);
    }
    let total = 0;
    for (let row = 0; row < rows; row++) {
      const column = columnOf[row];
      if (column < 0) continue;
      const weight = weights[row * columns + column];
      if (weight > 0) total += weight;
      else columnOf[row] = rowOf[column] = -1;
    }
    return total;
  }

  /**
   * Call it after `solve`, with the same instance. Sets `losses[column]` to how much lighter the
   * best matching is without that column. The column's partner takes its best alternating path
   * (Droschinsky, Kriege and Mutzel, "Largest weight common subtree embeddings with distance
   * penalties", Lemma 5.8). The prices make lengths non-negative, so that one backward run of
   * Dijkstra's algorithm finds the paths of all partners, in O(st).
   */
  columnLosses(weights: Float64Array, rows: number, columns: number, losses: Float64Array): void {
    const { columnOf, rowOf, rowPrice, columnPrice, distance, queue } = this;
    let waiting = 0;
    for (let column = 0; column < columns; column++) losses[column] = 0;
    for (let row = 0; row < rows; row++) {
      if (columnOf[row] < 0) continue;
      let best = 0;
      for (let column = 0, at = row * columns; column < columns; column++, at++) {
        if (rowOf[column] < 0 && weights[at] > best) best = weights[at];
      }
      distance[row] = rowPrice[row] - best;
      queue[waiting++] = row;
    }
    while (waiting > 0) {
      let nearest = 0;
      for (let i = 1; i < waiting; i++) {
        if (distance[queue[i]] < distance[queue[nearest]]) nearest = i;
      }
      const column = columnOf[queue[nearest]];
      const loss = (losses[column] = columnPrice[column] + distance[queue[nearest]]);
      queue[nearest] = queue[--waiting];
      for (let i = 0; i < waiting; i++) {
        const row = queue[i];
        const length = loss + rowPrice[row] - weights[row * columns + column];
        if (length < distance[row]) distance[row] = length;
      }
    }
  }

  /** Adds `start`, of the smaller side, by a shortest path to a free vertex or to a price of 0. */
  private augment(
    weights: Float64Array,
    rows: number,
    columns: number,
    transposed: boolean,
    start: number,
  ): void {
    const { distance, reachedFrom, queue } = this;
    const itemOf = transposed ? this.rowOf : this.columnOf;
    const ownerOf = transposed ? this.columnOf : this.rowOf;
    const ownerPrice = transposed ? this.columnPrice : this.rowPrice;
    const itemPrice = transposed ? this.rowPrice : this.columnPrice;
    const items = transposed ? rows : columns;
    const ownerStride = transposed ? 1 : columns;
    const itemStride = transposed ? columns : 1;
    for (let item = 0; item < items; item++) {
      distance[item] = Infinity;
      queue[item] = item;
    }
    // The path ends at a free item, or else with `dropped` left unmatched.
    let length = 0;
    let dropped = start;
    let item = -1;
    let waiting = items;
    for (let owner = start, reached = 0; ;) {
      const base = reached + ownerPrice[owner];
      if (base < length) {
        length = base;
        dropped = owner;
      }
      let nearest = -1;
      let least = length;
      for (let i = 0, first = owner * ownerStride; i < waiting; i++) {
        const next = queue[i];
        let way = base + itemPrice[next] - weights[first + next * itemStride];
        if (way < distance[next]) {
          distance[next] = way;
          reachedFrom[next] = owner;
        } else way = distance[next];
        // Among equals a free item ends the search at once, which keeps equal weights quadratic.
        if (way < least || (way === least && nearest >= 0 && ownerOf[next] < 0)) {
          least = way;
          nearest = i;
        }
      }
      if (nearest < 0) break;
      const next = queue[nearest];
      if (ownerOf[next] < 0) {
        item = next;
        length = least;
        break;
      }
      queue[nearest] = queue[--waiting];
      queue[waiting] = next;
      owner = ownerOf[next];
      reached = least;
    }
    for (let i = waiting; i < items; i++) {
      const change = length - distance[queue[i]];
      itemPrice[queue[i]] += change;
      ownerPrice[ownerOf[queue[i]]] -= change;
    }
    ownerPrice[start] = -length;
    if (item < 0) {
      item = itemOf[dropped];
      itemOf[dropped] = -1;
    }
    while (item >= 0) {
      const owner = (ownerOf[item] = reachedFrom[item]);
      const released = itemOf[owner];
      itemOf[owner] = item;
      item = released;
    }
    this.budget?.tick(items * (items - waiting + 1));
  }

  private reserve(size: number): void {
    if (size <= this.queue.length) return;
    const capacity = Math.max(size, 2 * this.queue.length);
    this.columnOf = new Int32Array(capacity);
    this.rowOf = new Int32Array(capacity);
    this.rowPrice = new Float64Array(capacity);
    this.columnPrice = new Float64Array(capacity);
    this.distance = new Float64Array(capacity);
    this.reachedFrom = new Int32Array(capacity);
    this.queue = new Int32Array(capacity);
  }
}
