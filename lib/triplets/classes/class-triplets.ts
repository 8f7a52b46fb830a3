// The triplets of a skeleton, for all third vertices at once.
//
// Let the ends of a triplet's paths be any vertices, and let paths be empty, but for the one between
// the two forks. An end p that is above neither other end lies on no other path, so a triplet holds
// with p just if it holds with a parent of p in its place. Two ends can coincide only at a fork.
//
// For p after q in topological order, a row of bits holds all third ends. Those not below p come
// from the rows of p's parents. One below p is itself the lowest end, so it is in the row just if one
// of its parents is. A row is needed only while p or q has children to come, which few vertices do.
import { requireMemory, type Budget } from "../../model/budget.js";
import { hasBit, setBit, wordCount } from "../../model/structures/bits.js";
import { ClassSets, TOO_MANY_RETICULATIONS } from "./class-sets.js";
import type { Skeleton } from "./leaf-classes.js";

/** Each entry is a set of other classes in `bounds`. Pairs are at `x * classCount + y`. */
export interface ClassTriplets {
  readonly bounds: Uint16Array;
  /** The z with x|y|z, with xy|z, and with xz|y; empty if x is y. */
  readonly fan: Int32Array;
  readonly apart: Int32Array;
  readonly beside: Int32Array;
  /** The classes below the anchors of a class, and those that the root reaches without them. */
  readonly reached: Int32Array;
  readonly bypassing: Int32Array;
}

/** The four rows of a pair (p, q) lie together: the s with p|q|s, pq|s, ps|q and qs|p. */
const [FAN_ROW, APART_ROW, FIRST_ROW, SECOND_ROW, ROWS] = [0, 1, 2, 3, 4];
/** The tables of a pair of classes, and the least that its sets take. */
const BYTES_PER_PAIR = 24;

export function classTriplets(skeleton: Skeleton, budget: Budget): ClassTriplets {
  return new SkeletonSweep(skeleton, budget).run();
}

class SkeletonSweep {
  private readonly classCount: number;
  private readonly words: number;
  /** Each vertex's bit. The classes come first, in their own order. */
  private readonly bit: Int32Array;
  /** A class's number, or a later one that an inner vertex holds until its last child is done. */
  private readonly slot: Int32Array;
  private readonly lastChild: Int32Array;
  /** Rows by vertex: those below it, and those that it dominates; both with itself. */
  private readonly below: Int32Array;
  private readonly dominated: Int32Array;
  /** By the slot of an inner vertex, its rows with the vertex in each slot. */
  private readonly tables: Int32Array[] = [];
  /** The rows of the pair in hand. */
  private readonly rows: Int32Array;
  private readonly reticulations: number[] = [];

  constructor(
    private readonly skeleton: Skeleton,
    private readonly budget: Budget,
  ) {
    const { parents, classVertex } = skeleton;
    const classCount = (this.classCount = classVertex.length);
    const words = (this.words = wordCount(parents.length));
    this.bit = new Int32Array(parents.length).fill(-1);
    this.lastChild = new Int32Array(parents.length);
    classVertex.forEach((vertex, index) => (this.bit[vertex] = index));
    for (let v = 0, next = classCount; v < parents.length; v++) {
      if (this.bit[v] < 0) this.bit[v] = next++;
      if (parents[v].length > 1) this.reticulations.push(v);
      for (const parent of parents[v]) this.lastChild[parent] = v;
    }
    this.slot = this.bit.slice();
    const slotCount = this.assignSlots();
    const rowCount = 2 * parents.length + (slotCount - classCount) * slotCount * ROWS;
    const bytes = 4 * words * rowCount + BYTES_PER_PAIR * classCount ** 2;
    requireMemory(budget.task, bytes, TOO_MANY_RETICULATIONS);
    for (let slot = classCount; slot < slotCount; slot++) {
      this.tables[slot - classCount] = new Int32Array(slotCount * ROWS * words);
    }
    this.rows = new Int32Array(ROWS * words);
    this.below = this.closure(parents);
    this.dominated = this.closure(immediateDominators(parents, budget));
  }

  private assignSlots(): number {
    const free: number[] = [];
    let count = this.classCount;
    this.skeleton.parents.forEach((parents, v) => {
      if (this.bit[v] >= this.classCount) this.slot[v] = free.pop() ?? count++;
      for (const parent of parents) if (this.lastChild[parent] === v) free.push(this.slot[parent]);
    });
    return count;
  }

  private closure(parents: number[][]): Int32Array {
    const { words } = this;
    const rows = new Int32Array(parents.length * words);
    for (let v = parents.length - 1; v >= 0; v--) {
      setBit(rows, v * words, this.bit[v]);
      for (const parent of parents[v]) unite(rows, parent * words, rows, v * words, words);
      this.budget.tick(words);
    }
    return rows;
  }

  run(): ClassTriplets {
    const { classCount, words, rows, slot, tables } = this;
    const sets = new ClassSets(classCount, this.budget.task);
    const [fan, apart, beside] = [0, 1, 2].map(() => new Int32Array(classCount ** 2));
    const [reached, bypassing] = [0, 1].map(() => new Int32Array(classCount));
    let open: number[] = [];
    let classesDone = 0;
    this.skeleton.parents.forEach((parents, p) => {
      const own = slot[p];
      const table = own < classCount ? undefined : tables[own - classCount];
      const sources = parents.map((parent) => tables[slot[parent] - classCount]);
      const entries = table ? this.arcsInto(p) : [];
      for (let other = 0; other < classesDone; other++) {
        this.computeRows(p, other, sources, entries);
        if (table) table.set(rows, other * ROWS * words);
        else {
          const forth = own * classCount + other;
          const back = other * classCount + own;
          // A class is not its own neighbour.
          rows[FIRST_ROW * words + (own >>> 5)] &= ~(1 << own);
          rows[SECOND_ROW * words + (other >>> 5)] &= ~(1 << other);
          fan[forth] = fan[back] = sets.add(rows, FAN_ROW * words);
          apart[forth] = apart[back] = sets.add(rows, APART_ROW * words);
          beside[forth] = sets.add(rows, FIRST_ROW * words);
          beside[back] = sets.add(rows, SECOND_ROW * words);
        }
      }
      open = open.filter((q) => this.lastChild[q] > p);
      for (const q of open) {
        this.computeRows(p, slot[q], sources, entries);
        table?.set(rows, slot[q] * ROWS * words);
        this.storeReversed(tables[slot[q] - classCount], own * ROWS * words);
      }
      this.computeDiagonal(table ? p : parents[0]);
      if (table) {
        table.set(rows, own * ROWS * words);
        open.push(p);
      } else {
        rows[FAN_ROW * words + (own >>> 5)] &= ~(1 << own);
        reached[own] = sets.add(rows, FAN_ROW * words);
        bypassing[own] = sets.add(rows, APART_ROW * words);
        classesDone++;
      }
      this.budget.tick((classesDone + open.length) * (words * parents.length + entries.length));
    });
    sets.trim();
    return { bounds: sets.bounds, fan, apart, beside, reached, bypassing };
  }

  /** The arcs that lead below `p` from elsewhere: the bit of each tail, and then the head. */
  private arcsInto(p: number): number[] {
    const { below, bit, words } = this;
    const entries: number[] = [];
    for (const head of this.reticulations) {
      if (head <= p || !hasBit(below, p * words, bit[head])) continue;
      for (const tail of this.skeleton.parents[head]) {
        if (!hasBit(below, p * words, bit[tail])) entries.push(bit[tail], head);
      }
    }
    return entries;
  }

  /** The rows of `p` and the earlier vertex in slot `other`, from the tables of p's parents. */
  private computeRows(p: number, other: number, sources: Int32Array[], entries: number[]): void {
    const { rows, below, words, bit } = this;
    const cell = other * ROWS * words;
    const own = p * words;
    for (let row = 0; row < rows.length; row += words) {
      for (let word = 0; word < words; word++) {
        let union = 0;
        for (let i = 0; i < sources.length; i++) union |= sources[i][cell + row + word];
        rows[row + word] = union & ~below[own + word];
      }
      // p can be the fork that leads to whatever is below it.
      if (row === FIRST_ROW * words) unite(rows, row, below, own, words);
      else {
        for (let i = 0; i < entries.length; i += 2) {
          const head = entries[i + 1];
          if (!hasBit(rows, row, entries[i]) || hasBit(rows, row, bit[head])) continue;
          unite(rows, row, below, head * words, words);
        }
      }
    }
  }

  /** The rows of two ends at `fork`. */
  private computeDiagonal(fork: number): void {
    const { rows, words } = this;
    rows.fill(0);
    for (let word = 0; word < words; word++) {
      rows[FAN_ROW * words + word] = this.below[fork * words + word];
      rows[APART_ROW * words + word] = ~this.dominated[fork * words + word];
    }
  }

  /** Stores the rows of (p, q) as those of (q, p). */
  private storeReversed(table: Int32Array, cell: number): void {
    const { rows, words } = this;
    for (let word = 0; word < words; word++) {
      table[cell + FAN_ROW * words + word] = rows[FAN_ROW * words + word];
      table[cell + APART_ROW * words + word] = rows[APART_ROW * words + word];
      table[cell + FIRST_ROW * words + word] = rows[SECOND_ROW * words + word];
      table[cell + SECOND_ROW * words + word] = rows[FIRST_ROW * words + word];
    }
  }
}

function unite(to: Int32Array, at: number, from: Int32Array, row: number, words: number): void {
  for (let word = 0; word < words; word++) to[at + word] |= from[row + word];
}

/** The dominator tree, in the form of `parents`. */
function immediateDominators(parents: number[][], budget: Budget): number[][] {
  const above: number[][] = [[]];
  for (let v = 1; v < parents.length; v++) {
    let common = parents[v][0];
    for (let other of parents[v]) {
      while (other !== common) {
        if (other > common) other = above[other][0];
        else common = above[common][0];
        budget.tick();
      }
    }
    above.push([common]);
  }
  return above;
}
