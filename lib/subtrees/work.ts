import type { Budget } from "../model/budget.js";

/** Counts the steps of one search. A limit in steps, unlike one in seconds, repeats exactly. */
export class Work {
  spent = 0;

  constructor(
    readonly budget: Budget,
    private readonly limit = Infinity,
  ) {}

  add(steps: number): void {
    this.spent += steps;
    this.budget.tick(steps);
  }

  affords(steps: number): boolean {
    return this.spent + steps <= this.limit;
  }

  get exhausted(): boolean {
    return this.spent > this.limit;
  }
}
