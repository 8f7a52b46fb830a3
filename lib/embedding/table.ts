import type { MatchingSolver } from "../model/structures/matching.js";
import { branchesOf, type Branches } from "./branches.js";
import { maxDegree, type Problem } from "./problem.js";

/** Where the heaviest embedding comes nearest to the first tree's root. */
export type Top =
  /** `vertex` is mapped to `image`. */
  | { readonly vertex: number; readonly image: number }
  /** `vertex` is skipped, between two children that go to `branch` and its reverse (Lemma 5.2). */
  | { readonly vertex: number; readonly branch: number };

/**
 * The table of Lemma 4.2, with a row for each vertex of the first tree, which is always rooted,
 * and a column for each branch of the second. Rows are filled from the leaves up.
 */
export abstract class Table<Solver extends MatchingSolver = MatchingSolver> {
  readonly a: Branches;
  readonly b: Branches;
  readonly width: number;
  /** The best embedding of a subtree and a branch, less the penalty for what it skips at the top. */
  readonly best: Float64Array;
  /** The same, with the weight of the edges above them if nothing is skipped: what is matched. */
  readonly linked: Float64Array;
  /** The matching instance that `gather` has set up. */
  readonly instance: Float64Array;
  weight = -Infinity;
  top: Top | undefined;

  /** For the row at hand: the best embedding that maps its vertex to the branch's head. */
  protected readonly mapped: Float64Array;
  /** For the row at hand: the best that skips its vertex or that head, before the penalty. */
  protected readonly skipped: Float64Array;
  protected readonly shortcuts: boolean;

  constructor(
    readonly problem: Problem,
    readonly solver: Solver,
    rooted: boolean,
    [rootA, rootB] = [0, 0],
  ) {
    this.a = branchesOf(problem.a, rootA, true);
    this.b = branchesOf(problem.b, rootB, rooted);
    this.width = this.b.head.length;
    this.best = new Float64Array(problem.a.vertexCount * this.width);
    this.linked = problem.edges ? new Float64Array(this.best.length) : this.best;
    this.instance = new Float64Array(maxDegree(problem.a) * maxDegree(problem.b));
    this.mapped = new Float64Array(this.width);
    this.skipped = new Float64Array(this.width);
    this.shortcuts = problem.scoring.method === "auto";
  }

  fill(): this {
    const { order, start } = this.a;
    const { budget } = this.problem;
    for (let at = order.length - 1; at >= 0; at--) {
      const u = order[at];
      this.mapVertex(u);
      this.skipVertex(u);
      if (at > 0) {
        this.skipHeads(u);
        this.link(u);
      }
      budget.done++;
      budget.tick((this.width + 1) * (start[u + 1] - start[u] + 1));
    }
    return this;
  }

  /** Sets `instance` to the weights between the children of `u` and the branches that leave `v`. */
  gather(u: number, v: number): void {
    const { a, b, width, linked, instance } = this;
    const first = b.start[v];
    const count = b.start[v + 1] - first;
    for (let child = a.start[u], at = 0; child < a.start[u + 1]; child++) {
      const row = a.head[child] * width + first;
      for (let i = 0; i < count; i++) instance[at++] = linked[row + i];
    }
  }

  /** Sets `mapped`, and offers each pair with `u` as the top. */
  protected abstract mapVertex(u: number): void;

  /** Raises `skipped` by skipping in the second tree, and sets the row of `best`. */
  protected skipHeads(u: number): void {
    const { best, mapped, skipped } = this;
    const { order, start, entry, reverse } = this.b;
    const { penalty } = this.problem.scoring;
    const row = u * this.width;
    for (let at = order.length - 1; at > 0; at--) {
      const v = order[at];
      const branch = entry[v];
      const back = reverse[branch];
      let most = skipped[branch];
      for (let next = start[v]; next < start[v + 1]; next++) {
        if (next !== back && best[row + next] > most) most = best[row + next];
      }
      skipped[branch] = most;
      best[row + branch] = larger(mapped[branch], most - penalty);
    }
  }

  /** Sets `skipped` to the best of the children's rows. */
  protected skipVertex(u: number): void {
    this.skipped.fill(-Infinity);
    for (let child = this.a.start[u]; child < this.a.start[u + 1]; child++) {
      this.skipTo(u, this.a.head[child]);
    }
  }

  protected skipTo(_parent: number, child: number): void {
    const { best, skipped, width } = this;
    for (let branch = 0, row = child * width; branch < width; branch++) {
      if (best[row + branch] > skipped[branch]) skipped[branch] = best[row + branch];
    }
  }

  /** The weight of the best matching between the children of `u` and the branches that leave `v`. */
  protected match(u: number, v: number): number {
    const { a, b, width, linked } = this;
    const rows = a.start[u + 1] - a.start[u];
    const columns = b.start[v + 1] - b.start[v];
    if (!this.shortcuts || (rows > 1 && columns > 1)) {
      this.gather(u, v);
      return this.solver.solve(this.instance, rows, columns);
    }
    let most = 0;
    for (let child = a.start[u]; child < a.start[u + 1]; child++) {
      const row = a.head[child] * width + b.start[v];
      for (let i = 0; i < columns; i++) if (linked[row + i] > most) most = linked[row + i];
    }
    return most;
  }

  protected offer(weight: number, top: Top): void {
    this.weight = weight;
    this.top = top;
  }

  private link(u: number): void {
    const { edges, scoring } = this.problem;
    if (!edges) return;
    const { linked, mapped, skipped, width, b } = this;
    const weights = edges.rowOf[this.a.edge[this.a.entry[u]]] * edges.width;
    for (let branch = 0, row = u * width; branch < width; branch++) {
      const direct = mapped[branch] + edges.values[weights + edges.columnOf[b.edge[branch]]];
      linked[row + branch] = larger(direct, skipped[branch] - scoring.penalty);
    }
  }
}

/** `Math.max` without its care for NaN and -0, which costs time in these loops. */
export const larger = (x: number, y: number): number => (x > y ? x : y);
