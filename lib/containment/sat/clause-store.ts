import { IntList } from "../int-list.js";

/**
 * Clauses in one array, and for each literal the clauses that watch it.
 *
 * A clause is known by the place of its size, which its literals follow; it watches the first two.
 * A watch is two numbers: another literal of the clause, whose truth saves a look at it, and the
 * clause. A clause of two literals lives in its watches alone, with `BINARY` for the clause.
 */
export const BINARY = -1;

export class ClauseStore {
  readonly watches = new IntList();
  readonly watchStart: Int32Array;
  readonly watchEnd: Int32Array;
  private readonly watchLimit: Int32Array;
  /** Where the learnt clauses start. Each has one number before its size: its glue. */
  private readonly learntFrom: number;
  learntCount = 0;

  /** Takes over the clauses of a `Formula`. Those of one literal are left to the caller. */
  constructor(
    readonly clauses: IntList,
    variableCount: number,
  ) {
    const { items, length } = clauses;
    this.learntFrom = length;
    const limit = (this.watchLimit = new Int32Array(2 * variableCount));
    this.watchStart = new Int32Array(limit.length);
    for (let clause = 0; clause < length; clause += items[clause] + 1) {
      if (items[clause] > 1) for (let i = 1; i <= items[clause]; i++) limit[items[clause + i]] += 2;
    }
    let total = 0;
    for (let literal = 0; literal < limit.length; literal++) {
      this.watchStart[literal] = total;
      limit[literal] = total += limit[literal];
    }
    this.watchEnd = this.watchStart.slice();
    this.watches.reserve(total);
    this.watches.length = total;
    for (let clause = 0; clause < length; clause += items[clause] + 1) {
      if (items[clause] > 1) this.attach(clause);
    }
  }

  /** Stores two or more literals, whose glue is the number of their decision levels. */
  learn(literals: IntList, glue: number): number {
    const { clauses } = this;
    clauses.push(glue);
    const clause = clauses.length;
    clauses.push(literals.length);
    for (let i = 0; i < literals.length; i++) clauses.push(literals.items[i]);
    this.attach(clause);
    this.learntCount++;
    return clause;
  }

  /** Drops the half of the learnt clauses with most glue. No decision may be in force. */
  forget(): void {
    const { clauses, learntFrom, watchStart, watchEnd } = this;
    const { items } = clauses;
    const watches = this.watches.items;
    for (let literal = 0; literal < watchStart.length; literal++) {
      let kept = watchStart[literal];
      for (let i = kept; i < watchEnd[literal]; i += 2) {
        if (watches[i + 1] >= learntFrom) continue;
        watches[kept++] = watches[i];
        watches[kept++] = watches[i + 1];
      }
      watchEnd[literal] = kept;
    }
    const learnt: number[] = [];
    for (let clause = learntFrom + 1; clause < clauses.length; clause += items[clause] + 2) {
      if (items[clause] > 2) learnt.push(clause);
    }
    learnt.sort((a, b) => items[a - 1] - items[b - 1] || b - a);
    learnt.length = this.learntCount = learnt.length >> 1;
    clauses.length = learntFrom;
    for (const old of learnt.sort((a, b) => a - b)) {
      const clause = clauses.length + 1;
      clauses.length += items[old] + 2;
      items.copyWithin(clause - 1, old - 1, old + items[old] + 1);
      this.attach(clause);
    }
  }

  /** A full list moves to the end of `watches`, whose `items` may then be replaced. */
  watch(literal: number, other: number, clause: number): void {
    const { watches, watchStart, watchEnd } = this;
    if (watchEnd[literal] === this.watchLimit[literal]) {
      const size = watchEnd[literal] - watchStart[literal];
      watches.reserve(2 * size + 4);
      watches.items.copyWithin(watches.length, watchStart[literal], watchEnd[literal]);
      watchStart[literal] = watches.length;
      watchEnd[literal] = watches.length + size;
      this.watchLimit[literal] = watches.length += 2 * size + 4;
    }
    watches.items[watchEnd[literal]++] = other;
    watches.items[watchEnd[literal]++] = clause;
  }

  private attach(clause: number): void {
    const { items } = this.clauses;
    const name = items[clause] === 2 ? BINARY : clause;
    this.watch(items[clause + 1], items[clause + 2], name);
    this.watch(items[clause + 2], items[clause + 1], name);
  }
}
