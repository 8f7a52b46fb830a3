import type { MatchingSolver } from "../model/structures/matching.js";
import type { Problem } from "./problem.js";
import { Table } from "./table.js";

/** The dynamic program of §4: one matching for each pair of vertices. */
export class RootedTable extends Table {
  constructor(problem: Problem, solver: MatchingSolver, roots?: [number, number]) {
    super(problem, solver, true, roots);
  }

  protected override mapVertex(u: number): void {
    const { vertices, scoring } = this.problem;
    const { entry } = this.b;
    const weights = vertices.rowOf[u] * vertices.width;
    for (let v = 0; v < entry.length; v++) {
      let weight = vertices.values[weights + vertices.columnOf[v]];
      if (weight > -Infinity) weight += this.match(u, v);
      if (entry[v] >= 0) this.mapped[entry[v]] = weight;
      if (weight > this.weight && (!scoring.rootToRoot || (u === 0 && v === 0))) {
        this.offer(weight, { vertex: u, image: v });
      }
    }
  }
}
