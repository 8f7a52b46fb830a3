import { pairWeight } from "./problem.js";
import type { Table } from "./table.js";

/** A vertex of the first tree and a branch of the second: a cell of the table. */
type Cell = readonly [vertex: number, branch: number];

/**
 * The mapping behind a filled table's weight, each pair after its parent in the common subtree.
 * The table keeps no choices: the few matchings that the mapping uses are solved again.
 */
export function trace(table: Table): [number, number][] {
  const { a, b, top, solver } = table;
  if (!top) return [];
  /** Each pair, with the branch that leads back to its parent, if one does. */
  const pairs: [u: number, v: number, back: number][] = [];
  const add = (from: Cell, isLinked: boolean): void => {
    const [u, branch] = land(table, from, isLinked);
    pairs.push([u, b.head[branch], b.reverse[branch]]);
  };
  if ("image" in top) pairs.push([top.vertex, top.image, -1]);
  else for (const cell of twoChildren(table, top.vertex, top.branch)) add(cell, false);

  for (const [u, v, back] of pairs) {
    matchBelow(table, u, v, back);
    solver.columnOf.slice(0, a.start[u + 1] - a.start[u]).forEach((column, row) => {
      if (column >= 0) add([a.head[a.start[u] + row], b.start[v] + column], true);
    });
  }
  return pairs.map(([u, v]) => [u, v]);
}

/** Solves the matching for `u` and `v` without the branch `back`. */
function matchBelow(table: Table, u: number, v: number, back: number): number {
  const { a, b, instance } = table;
  const rows = a.start[u + 1] - a.start[u];
  const columns = b.start[v + 1] - b.start[v];
  table.gather(u, v);
  for (let row = 0; back >= 0 && row < rows; row++) {
    instance[row * columns + back - b.start[v]] = -Infinity;
  }
  table.problem.budget.tick(rows * columns + 1);
  return table.solver.solve(instance, rows, columns);
}

/**
 * Follows the skips from a cell, of `linked` or else of `best`, to the cell whose vertex and head
 * are mapped. Where mapping is as good as skipping it maps, so that free skips stay few.
 */
function land(table: Table, from: Cell, isLinked: boolean): Cell {
  const { a, b, best, linked, width } = table;
  const { vertices, edges, scoring } = table.problem;
  for (let cell = from; ; isLinked = false) {
    const [u, branch] = cell;
    const [v, back] = [b.head[branch], b.reverse[branch]];
    let most = -Infinity;
    const consider = (vertex: number, next: number): void => {
      if (best[vertex * width + next] <= most) return;
      most = best[vertex * width + next];
      cell = [vertex, next];
    };
    for (let child = a.start[u]; child < a.start[u + 1]; child++) consider(a.head[child], branch);
    for (let next = b.start[v]; next < b.start[v + 1]; next++) if (next !== back) consider(u, next);
    const skipping = most - scoring.penalty;
    if ((isLinked ? linked : best)[u * width + branch] > skipping) return [u, branch];
    const edge = isLinked ? pairWeight(edges, a.edge[a.entry[u]], b.edge[branch]) : 0;
    const own = pairWeight(vertices, u, v) + edge;
    if (own > -Infinity && own + matchBelow(table, u, v, back) >= skipping) return [u, branch];
  }
}

/** The best two children of `u` for a branch and its reverse: the matching of two in Proof 5.4. */
function twoChildren({ a, b, best, width }: Table, u: number, branch: number): Cell[] {
  const children = Array.from(a.head.subarray(a.start[u], a.start[u + 1]));
  const weight = ([vertex, column]: Cell): number => best[vertex * width + column];
  const [here, there] = [branch, b.reverse[branch]].map((column) =>
    children.map((child): Cell => [child, column]).sort((x, y) => weight(y) - weight(x) || 0),
  );
  if (here[0][0] !== there[0][0]) return [here[0], there[0]];
  const firstIsBetter = weight(here[0]) + weight(there[1]) >= weight(here[1]) + weight(there[0]);
  return firstIsBetter ? [here[0], there[1]] : [here[1], there[0]];
}
