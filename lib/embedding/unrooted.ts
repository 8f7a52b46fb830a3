import { Matcher } from "../model/structures/matching.js";
import type { Problem } from "./problem.js";
import { enter, larger, Table } from "./table.js";

/**
 * The dynamic program of §5. The first tree keeps one root. For each pair of vertices one main
 * matching is solved, and those that lack one neighbour in the second tree are derived from it.
 *
 * A row's matchings read only the children's rows, and its skips take one pass up the second tree
 * and one down, so this order has none of the circular dependencies of §5.2.
 */
export class UnrootedTable extends Table<Matcher> {
  private readonly losses: Float64Array;
  /** The second tree's vertices by degree and label, which makes the loop's cases predictable. */
  private readonly images: Int32Array;

  constructor(problem: Problem) {
    super(problem, new Matcher(problem.budget), false);
    this.losses = new Float64Array(problem.b.vertexCount);
    const { start, order } = this.b;
    const { columnOf } = problem.vertices;
    const degree = (v: number): number => start[v + 1] - start[v];
    this.images = order.slice().sort((v, w) => degree(v) - degree(w) || columnOf[v] - columnOf[w]);
  }

  protected override mapVertex(u: number): void {
    const { a, mapped, linked, losses, solver, instance, shortcuts, images } = this;
    const { start, reverse } = this.b;
    const { values, columnOf, rowOf, width } = this.problem.vertices;
    const weights = rowOf[u] * width;
    const rows = a.start[u + 1] - a.start[u];
    const childRow = rows > 0 ? a.head[a.start[u]] * this.width : 0;
    for (let at = 0; at < images.length; at++) {
      const v = images[at];
      const own = values[weights + columnOf[v]];
      const first = start[v];
      const end = start[v + 1];
      let matched = 0;
      if (own === -Infinity || (shortcuts && (rows === 0 || end - first === 1))) {
        for (let branch = first; branch < end; branch++) mapped[reverse[branch]] = own;
        if (rows > 0 && own > -Infinity) matched = this.match(u, v);
      } else if (shortcuts && rows === 1) {
        let second = 0;
        for (let branch = first; branch < end; branch++) {
          const weight = linked[childRow + branch];
          second = larger(second, weight < matched ? weight : matched);
          matched = larger(matched, weight);
        }
        for (let branch = first; branch < end; branch++) {
          mapped[reverse[branch]] = own + (linked[childRow + branch] < matched ? matched : second);
        }
      } else {
        matched = this.match(u, v);
        solver.columnLosses(instance, rows, end - first, losses);
        for (let branch = first; branch < end; branch++) {
          mapped[reverse[branch]] = own + (matched - losses[branch - first]);
        }
      }
      if (own + matched > this.weight) this.offer(own + matched, { vertex: u, image: v });
    }
  }

  /** Also tries the paths that come up from an earlier child and go down to this one (M₂). */
  protected override skipTo(parent: number, child: number): void {
    const { best, skipped, width } = this;
    const { reverse } = this.b;
    const { penalty } = this.problem.scoring;
    for (let branch = 0, row = child * width; branch < width; branch++) {
      const weight = best[row + branch] + skipped[reverse[branch]] - penalty;
      if (weight > this.weight) this.offer(weight, { vertex: parent, branch });
    }
    super.skipTo(parent, child);
  }

  /** The branches that lead up follow those that lead down, from the best two at each vertex. */
  protected override skipHeads(u: number): void {
    super.skipHeads(u);
    const { best, mapped, skipped, leaders } = this;
    const { order, parent, entry, reverse } = this.b;
    const { penalty } = this.problem.scoring;
    const row = u * this.width;
    for (let at = 1; at < order.length; at++) {
      const v = order[at];
      const up = reverse[entry[v]];
      const first = 2 * parent[v];
      const other = leaders[first + Number(best[row + entry[v]] === leaders[first])];
      const skipping = (skipped[up] = larger(skipped[up], other));
      enter(leaders, v, (best[row + up] = larger(mapped[up], skipping - penalty)));
    }
  }
}
