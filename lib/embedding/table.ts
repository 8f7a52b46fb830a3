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
  /** For the row at hand: at `2v` the best of the branches that leave `v`, and then the next best. */
  protected readonly leaders: Float64Array;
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
    this.leaders = new Float64Array(2 * problem.b.vertexCount);
    this.shortcuts = problem.scoring.method === "auto";
  }

  fill(): this {
    const { width } = this;
    const { order, start, edge, entry } = this.a;
    const { budget, vertices, edges } = this.problem;
    /** Leaves with the same label, on edges with the same label, have the same row. */
    const firstLeaf = new Map<number, number>();
    for (let at = order.length - 1; at >= 0; at--) {
      const u = order[at];
      let model = u;
      if (this.shortcuts && at > 0 && start[u] === start[u + 1]) {
        const key = vertices.rowOf[u] + order.length * (edges?.rowOf[edge[entry[u]]] ?? 0);
        model = firstLeaf.get(key) ?? u;
        firstLeaf.set(key, model);
      }
      if (model === u) this.fillRow(u);
      else {
        this.best.copyWithin(u * width, model * width, (model + 1) * width);
        if (edges) this.linked.copyWithin(u * width, model * width, (model + 1) * width);
      }
      budget.done++;
      budget.tick((width + 1) * (start[u + 1] - start[u] + 1));
    }
    return this;
  }

  private fillRow(u: number): void {
    this.mapVertex(u);
    if (this.problem.scoring.penalty === Infinity) this.best.set(this.mapped, u * this.width);
    else {
      this.skipVertex(u);
      this.skipHeads(u);
    }
    if (this.a.entry[u] >= 0) this.link(u);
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
    const { best, mapped, skipped, leaders } = this;
    const { order, parent, entry } = this.b;
    const { penalty } = this.problem.scoring;
    const row = u * this.width;
    leaders.fill(-Infinity);
    for (let at = order.length - 1; at > 0; at--) {
      const v = order[at];
      const branch = entry[v];
      const skipping = (skipped[branch] = larger(skipped[branch], leaders[2 * v]));
      const weight = (best[row + branch] = larger(mapped[branch], skipping - penalty));
      enter(leaders, parent[v], weight);
    }
  }

  /** Sets `skipped` to the best of the children's rows. */
  protected skipVertex(u: number): void {
    const { start, head } = this.a;
    if (start[u] === start[u + 1]) return void this.skipped.fill(-Infinity);
    const row = head[start[u]] * this.width;
    this.skipped.set(this.best.subarray(row, row + this.width));
    for (let child = start[u] + 1; child < start[u + 1]; child++) this.skipTo(u, head[child]);
  }

  /** Raises `skipped` by the row of a further child. */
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

/** Enters the weight of a branch that leaves `v` among the best two. */
export function enter(leaders: Float64Array, v: number, weight: number): void {
  const first = leaders[2 * v];
  if (weight > first) {
    leaders[2 * v] = weight;
    leaders[2 * v + 1] = first;
  } else if (weight > leaders[2 * v + 1]) leaders[2 * v + 1] = weight;
}
