import { requireMemory } from "../model/budget.js";

/** The solver holds about this many bytes for each entry of its longest list. */
const BYTES_PER_ENTRY = 16;

/** A growing list of 32-bit integers. `items` is replaced when it grows, and has spare room. */
export class IntList {
  items: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Makes room for `count` more. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.items.length) return;
    if (needed > 2 ** 20) requireMemory("Tree containment", BYTES_PER_ENTRY * needed);
    const larger = new Int32Array(Math.max(needed, 2 * this.items.length));
    larger.set(this.items);
    this.items = larger;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
