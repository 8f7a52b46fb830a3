import type { Budget } from "../../model/budget.js";
import { groupBy, type Groups } from "../../model/structures/group-by.js";
import { BINARY, ClauseStore } from "./clause-store.js";
import { no, type Formula } from "./formula.js";

/**
 * Why a literal is true: a clause (0 and up), `DECIDED`, or the one false literal that forced it,
 * as `becauseOf` writes it.
 */
export const DECIDED = -1;
/** It is its own inverse. */
export const becauseOf = (falseLiteral: number): number => -2 - falseLiteral;

/** A partial assignment, and unit propagation over clauses and at-most-one groups. */
export class Propagator {
  /** For each literal: 1 if it is true, -1 if it is false, else 0. */
  readonly values: Int8Array;
  readonly levels: Int32Array;
  readonly reasons: Int32Array;
  /** The true literals, in the order in which they became so. */
  readonly trail: Int32Array;
  trailSize = 0;
  /** For each decision in force, its place in the trail. */
  readonly decisions: number[] = [];
  readonly store: ClauseStore;
  /** After a conflict: a false literal, and the reason why it should be true. */
  conflictLiteral = 0;
  conflictReason = 0;

  private propagated = 0;
  private readonly groupOf: Int32Array;
  private readonly groups: Groups;

  constructor(
    formula: Formula,
    private readonly budget: Budget,
  ) {
    const count = formula.variableCount;
    this.values = new Int8Array(2 * count);
    this.levels = new Int32Array(count);
    this.reasons = new Int32Array(count);
    this.trail = new Int32Array(count);
    this.store = new ClauseStore(formula.clauses, count);
    this.groupOf = formula.groups.view();
    let groupCount = 0;
    for (let v = 0; v < count; v++) groupCount = Math.max(groupCount, this.groupOf[v] + 1);
    this.groups = groupBy(this.groupOf, groupCount);
  }

  /** Makes a literal true. Returns false, and notes the conflict, if it is false. */
  imply(literal: number, reason: number): boolean {
    const { values } = this;
    if (values[literal] > 0) return true;
    if (values[literal] < 0) {
      this.conflictLiteral = literal;
      this.conflictReason = reason;
      return false;
    }
    values[literal] = 1;
    values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.decisions.length;
    this.reasons[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
    return true;
  }

  decide(literal: number): void {
    this.decisions.push(this.trailSize);
    this.imply(literal, DECIDED);
  }

  /** Takes back all but the first `level` decisions, of which there must be more. */
  backtrack(level: number): void {
    const { trail, values } = this;
    const size = this.decisions[level];
    for (let i = size; i < this.trailSize; i++) values[trail[i]] = values[trail[i] ^ 1] = 0;
    this.propagated = this.trailSize = size;
    this.decisions.length = level;
  }

  /** Draws every consequence. Returns false at a conflict. */
  propagate(): boolean {
    const { trail, groupOf } = this;
    const { start, items } = this.groups;
    while (this.propagated < this.trailSize) {
      this.budget.tick(4);
      const literal = trail[this.propagated++];
      const variable = literal >> 1;
      if ((literal & 1) === 0 && groupOf[variable] >= 0) {
        const group = groupOf[variable];
        const reason = becauseOf(literal ^ 1);
        for (let i = start[group]; i < start[group + 1]; i++) {
          if (items[i] !== variable && !this.imply(no(items[i]), reason)) return false;
        }
      }
      if (!this.visitWatches(literal ^ 1)) return false;
    }
    return true;
  }

  private visitWatches(falsified: number): boolean {
    const { store, values } = this;
    const clauses = store.clauses.items;
    let watches = store.watches.items;
    let end = store.watchEnd[falsified];
    let consistent = true;
    for (let i = store.watchStart[falsified]; i < end && consistent; i += 2) {
      if (values[watches[i]] > 0) continue;
      const clause = watches[i + 1];
      if (clause === BINARY) {
        consistent = this.imply(watches[i], becauseOf(falsified));
        continue;
      }
      const other = clauses[clause + 1] ^ clauses[clause + 2] ^ falsified;
      watches[i] = other;
      if (values[other] > 0) continue;
      const last = clause + clauses[clause];
      let next = clause + 3;
      while (next <= last && values[clauses[next]] < 0) next++;
      if (next > last) {
        consistent = this.imply(other, clause);
        continue;
      }
      const replacement = clauses[next];
      clauses[clause + 1] = other;
      clauses[clause + 2] = replacement;
      clauses[next] = falsified;
      store.watch(replacement, other, clause);
      watches = store.watches.items;
      end -= 2;
      watches[i] = watches[end];
      watches[i + 1] = watches[end + 1];
      i -= 2;
    }
    store.watchEnd[falsified] = end;
    return consistent;
  }
}
