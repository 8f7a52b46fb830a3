import type { Budget } from "../model/budget.js";
import { LimitError } from "../model/errors.js";
import type { MatchingSolver } from "../model/structures/matching.js";

/** An item that waits for an owner in this scale. */
const FREE = -1;
/** Holds the items that stay unmatched, which all have the lowest price. */
const POOL = -2;

/**
 * Maximum-weight matching for whole weights up to C, by weight scaling, in O(st √s log(sC)) for
 * sides of s ≤ t vertices. It is the algorithm of Gabow and Tarjan, with one pool for the larger
 * side's surplus, after Ramshaw and Tarjan's FlowAssign.
 *
 * The smaller side's vertices are owners, and the larger side's are items. Within a scale the
 * prices of a pair add up to its weight less 1 or more, and to its weight if it is matched. Weights
 * are multiplied by s + 1, so that a matching within s of the best is the best.
 */
export class ScalingMatcher implements MatchingSolver {
  columnOf = new Int32Array(0);

  constructor(private readonly budget: Budget) {}

  solve(weights: Float64Array, rows: number, columns: number): number {
    if (this.columnOf.length < rows) this.columnOf = new Int32Array(2 * rows);
    this.columnOf.fill(-1, 0, rows);
    let heaviest = 0;
    for (let at = 0; at < rows * columns; at++) heaviest = Math.max(heaviest, weights[at]);
    if (heaviest === 0) return 0;
    const [owners, items] = rows <= columns ? [rows, columns] : [columns, rows];
    // Prices stay within a small multiple of s times the largest scaled weight.
    if (8 * heaviest * (owners + 1) ** 2 > Number.MAX_SAFE_INTEGER) {
      throw new LimitError(
        `${this.budget.task}: weights that add up to ${heaviest} are too large for method "scaling" to be exact. Use the default method.`,
      );
    }
    const cell = (owner: number, item: number): number =>
      rows <= columns ? owner * columns + item : item * columns + owner;
    const market = new Market(owners, items, this.budget);
    let unit = 1;
    while (2 * unit <= heaviest * (owners + 1)) unit *= 2;
    for (; unit >= 1; unit /= 2) {
      market.nextScale((owner, item) =>
        Math.floor((Math.max(0, weights[cell(owner, item)]) * (owners + 1)) / unit),
      );
    }
    let total = 0;
    market.itemOf.forEach((item, owner) => {
      const at = cell(owner, item);
      if (weights[at] <= 0) return;
      total += weights[at];
      this.columnOf[Math.floor(at / columns)] = at % columns;
    });
    return total;
  }
}

/** The matching and the prices of one instance. Plain arrays are quicker to make than typed ones. */
class Market {
  readonly itemOf: number[];
  private readonly ownerOf: number[];
  private readonly ownerPrice: number[];
  private readonly itemPrice: number[];
  private readonly weights: number[][];
  private poolPrice = 0;

  constructor(
    owners: number,
    items: number,
    private readonly budget: Budget,
  ) {
    this.itemOf = filled(owners, FREE);
    this.ownerOf = filled(items, POOL).fill(FREE, 0, owners);
    this.ownerPrice = filled(owners, 0);
    this.itemPrice = filled(items, 0);
    this.weights = this.itemOf.map(() => filled(items, 0));
  }

  /** Takes in one more bit of the weights, drops the matching, and matches every owner again. */
  nextScale(weightOf: (owner: number, item: number) => number): void {
    const { itemOf, ownerOf, ownerPrice, itemPrice, weights } = this;
    this.poolPrice *= 2;
    for (let item = 0; item < ownerOf.length; item++) {
      itemPrice[item] *= 2;
      if (ownerOf[item] >= 0) ownerOf[item] = FREE;
    }
    for (let owner = 0; owner < itemOf.length; owner++) {
      itemOf[owner] = FREE;
      ownerPrice[owner] = 2 * ownerPrice[owner] + 2;
      for (let item = 0; item < ownerOf.length; item++)
        weights[owner][item] = weightOf(owner, item);
    }
    while (itemOf.includes(FREE)) {
      this.reprice();
      this.augment();
      this.budget.tick(itemOf.length * ownerOf.length);
    }
  }

  /** How far the prices must move before `owner` may take `item`. */
  private slack(owner: number, item: number): number {
    if (owner === POOL) return this.itemPrice[item] - this.poolPrice;
    return this.ownerPrice[owner] + this.itemPrice[item] - this.weights[owner][item] + 1;
  }

  /** The Hungarian search: moves prices until a path without slack reaches a free item. */
  private reprice(): void {
    const { itemOf, ownerOf, ownerPrice, itemPrice } = this;
    const distance = filled(ownerOf.length, Infinity);
    const settled = filled(ownerOf.length, false);
    const reached: [owner: number, distance: number][] = [];
    const reach = (owner: number, length: number): void => {
      reached.push([owner, length]);
      for (let item = 0; item < ownerOf.length; item++) {
        if (settled[item]) continue;
        settled[item] = ownerOf[item] === owner;
        const way = settled[item] ? length : length + this.slack(owner, item);
        distance[item] = Math.min(distance[item], way);
      }
    };
    itemOf.forEach((item, owner) => item === FREE && reach(owner, 0));
    let length: number;
    for (;;) {
      let nearest = -1;
      for (let item = 0; item < ownerOf.length; item++) {
        if (!settled[item] && (nearest < 0 || distance[item] < distance[nearest])) nearest = item;
      }
      length = distance[nearest];
      if (ownerOf[nearest] === FREE) break;
      reach(ownerOf[nearest], length);
    }
    for (let item = 0; item < ownerOf.length; item++) {
      if (settled[item]) itemPrice[item] += length - distance[item];
    }
    for (const [owner, at] of reached) {
      if (owner === POOL) this.poolPrice += length - at;
      else ownerPrice[owner] -= length - at;
    }
  }

  /** Augments along a maximal set of paths without slack that share nothing but the pool. */
  private augment(): void {
    const { itemOf, ownerOf, itemPrice } = this;
    const visited = filled(ownerOf.length, false);
    /** The item that each owner tries, and last the pool's. */
    const cursor = filled(itemOf.length + 1, 0);
    const slot = (owner: number): number => (owner === POOL ? itemOf.length : owner);
    const take = (owner: number): void => {
      const item = cursor[slot(owner)];
      ownerOf[item] = owner;
      if (owner === POOL) return;
      itemOf[owner] = item;
      itemPrice[item]++;
    };
    for (let start = 0; start < itemOf.length; start++) {
      const path = itemOf[start] === FREE ? [start] : [];
      while (path.length > 0) {
        const owner = path[path.length - 1];
        const isClosed = (item: number): boolean =>
          visited[item] || ownerOf[item] === owner || this.slack(owner, item) > 0;
        let item = cursor[slot(owner)];
        while (item < ownerOf.length && isClosed(item)) item++;
        cursor[slot(owner)] = item;
        if (item === ownerOf.length) {
          path.pop();
          continue;
        }
        visited[item] = true;
        const next = ownerOf[item];
        if (next === FREE) path.splice(0).forEach(take);
        else {
          // A second visit to the pool closes a cycle, which is exchanged at once.
          const again = next === POOL ? path.indexOf(POOL) : -1;
          if (again >= 0) path.splice(again).forEach(take);
          path.push(next);
        }
      }
    }
  }
}

const filled = <T>(length: number, value: T): T[] => new Array<T>(length).fill(value);
