import type { Budget } from "../../../model/budget.js";
import type { SlottedDecomposition } from "../bags.js";

/**
 * The longest paths of the input that the descendant and distance filters compare with. A table of
 * all pairs would be quadratic, so it holds those within each bag, found in two passes over the bags.
 */
export class InputPaths {
  /** For each vertex, the number of arcs to its furthest descendant. */
  readonly heights: Int32Array;
  private readonly stride: number;
  /** By bag, upper slot and lower slot; 0 where there is no path. */
  private readonly lengths: Int32Array;

  constructor({ nice, slotOf, arcs }: SlottedDecomposition, budget: Budget) {
    const { bags, parents } = nice;
    this.stride = nice.width + 1;
    const lengths = (this.lengths = new Int32Array(bags.length * this.stride ** 2));
    const cell = (bag: number, u: number, v: number): number =>
      this.cell(bag, slotOf[u], slotOf[v]);
    const raise = (at: number, length: number): void => {
      if (length > lengths[at]) lengths[at] = length;
    };
    const close = (bag: number): void => {
      budget.tick(bags[bag].length ** 3);
      for (const via of bags[bag]) {
        for (const u of bags[bag]) {
          const first = lengths[cell(bag, u, via)];
          for (const v of first > 0 ? bags[bag] : []) {
            const second = lengths[cell(bag, via, v)];
            if (second > 0) raise(cell(bag, u, v), first + second);
          }
        }
      }
    };
    const hand = (from: number, to: number): void => {
      const shared = bags[from].filter((v) => bags[to].includes(v));
      for (const u of shared) {
        for (const v of shared) raise(cell(to, u, v), lengths[cell(from, u, v)]);
      }
    };

    bags.forEach((vertices, bag) => {
      for (const u of vertices) {
        for (const v of arcs.children[u]) if (vertices.includes(v)) raise(cell(bag, u, v), 1);
      }
      close(bag);
      if (parents[bag] >= 0) hand(bag, parents[bag]);
    });
    for (let bag = bags.length - 2; bag >= 0; bag--) {
      hand(parents[bag], bag);
      close(bag);
    }

    this.heights = new Int32Array(slotOf.length);
    const waiting = arcs.children.map((children) => children.length);
    const ready = [...waiting.keys()].filter((v) => waiting[v] === 0);
    for (const v of ready) {
      for (const parent of arcs.parents[v]) {
        this.heights[parent] = Math.max(this.heights[parent], this.heights[v] + 1);
        if (--waiting[parent] === 0) ready.push(parent);
      }
    }
  }

  /** The most arcs on a path from one slot of a bag down to another; 0 if there is no path. */
  longest(bag: number, upper: number, lower: number): number {
    return this.lengths[this.cell(bag, upper, lower)];
  }

  private cell(bag: number, upper: number, lower: number): number {
    return (bag * this.stride + upper) * this.stride + lower;
  }
}
