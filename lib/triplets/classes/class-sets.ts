import { requireMemory } from "../../model/budget.js";
import { lowestBit } from "../../model/structures/bits.js";

/** The set without a class. */
export const EMPTY = 0;

export const TOO_MANY_RETICULATIONS = "Restrict the inputs to fewer leaves or reticulations.";

/**
 * Sets of classes as lists of intervals, which are few because neighbours behave alike. A set is an
 * index `s` into `bounds`: `bounds[s]` numbers follow, the start and the end of each interval.
 */
export class ClassSets {
  bounds = new Uint16Array(1024);
  private used = 1;

  constructor(
    readonly classCount: number,
    private readonly task: string,
  ) {}

  /** Stores the classes in a row of bits, but for `except`. Its later bits are ignored. */
  add(bits: Int32Array, row: number, except: number): number {
    const { classCount } = this;
    if (this.used + classCount + 2 > this.bounds.length) this.grow();
    const { bounds, used: set } = this;
    let at = set + 1;
    for (let word = 0, carry = 0; 32 * word < classCount; word++) {
      const members = bits[row + word] & (word === except >>> 5 ? ~(1 << except) : -1);
      let changes = members ^ ((members << 1) | carry);
      carry = members >>> 31;
      for (; changes !== 0; changes &= changes - 1) {
        const bound = 32 * word + lowestBit(changes);
        if (bound >= classCount) break;
        bounds[at++] = bound;
      }
    }
    if (at === set + 1) return EMPTY;
    if ((at - set) % 2 === 0) bounds[at++] = classCount;
    bounds[set] = at - set - 1;
    this.used = at;
    return set;
  }

  /** Gives back the room for further sets. */
  trim(): void {
    this.bounds = this.bounds.slice(0, this.used);
  }

  private grow(): void {
    const length = 2 * (this.used + this.classCount + 2);
    // The old and the new array, and as much again for the other network.
    requireMemory(this.task, 6 * length, TOO_MANY_RETICULATIONS);
    const bounds = new Uint16Array(length);
    bounds.set(this.bounds);
    this.bounds = bounds;
  }
}

export function hasClass(bounds: Uint16Array, set: number, member: number): boolean {
  let passed = 0;
  while (passed < bounds[set] && bounds[set + 1 + passed] <= member) passed++;
  return passed % 2 === 1;
}

/** The weight of a set, if that of the classes before `c` is `before[offset + c]`. */
export function weightOf(
  bounds: Uint16Array,
  set: number,
  before: Int32Array,
  offset: number,
): number {
  let weight = 0;
  for (let at = set + 1, end = at + bounds[set]; at < end; at += 2) {
    weight += before[offset + bounds[at + 1]] - before[offset + bounds[at]];
  }
  return weight;
}
