import type { Budget } from "../model/budget.js";
import { Matcher } from "../model/structures/matching.js";
import { evaluate, type Evaluation } from "./definition.js";
import { pairWeight, problemOf, type AnyTree, type Problem } from "./problem.js";
import { RootedTable } from "./rooted.js";
import { ScalingMatcher } from "./scaling-matcher.js";
import type { Scoring } from "./scoring.js";
import type { Table } from "./table.js";
import { trace } from "./trace.js";
import { UnrootedTable } from "./unrooted.js";

/** A heaviest embedding, by the scoring's method. It adds `rowCount` to the budget's `done`. */
export function solve(a: AnyTree, b: AnyTree, scoring: Scoring, budget: Budget): Evaluation {
  const problem = problemOf(a, b, scoring, budget);
  const table = filledTable(problem);
  const mapping = table.weight < 0 && !scoring.rootToRoot ? [] : trace(table);
  return evaluate(a, b, mapping, scoring, {
    vertex: (u, v) => pairWeight(problem.vertices, u, v),
    edge: (edgeA, edgeB) => pairWeight(problem.edges, edgeA, edgeB),
  });
}

/** How many rows of tables `solve` fills. */
export const rowCount = (a: AnyTree, b: AnyTree, { method }: Scoring): number =>
  method === "naive" ? a.vertexCount * (a.vertexCount * b.vertexCount + 1) : a.vertexCount;

function filledTable(problem: Problem): Table {
  const { budget, scoring } = problem;
  if (scoring.method === "naive") return bestOfAllRoots(problem);
  if (!scoring.rooted) return new UnrootedTable(problem).fill();
  // Gupta and Nishimura's bound for the unweighted problem rests on scaling too.
  const scales = scoring.method === "scaling" || scoring.method === "lacse";
  return new RootedTable(problem, scales ? new ScalingMatcher(budget) : new Matcher(budget)).fill();
}

/** The basic algorithm of §5.1. The best table is made again, so that only one is held at a time. */
function bestOfAllRoots(problem: Problem): Table {
  const matcher = new Matcher(problem.budget);
  let most = -Infinity;
  let roots: [number, number] = [0, 0];
  for (let rootA = 0; rootA < problem.a.vertexCount; rootA++) {
    for (let rootB = 0; rootB < problem.b.vertexCount; rootB++) {
      const { weight } = new RootedTable(problem, matcher, [rootA, rootB]).fill();
      if (weight > most) [most, roots] = [weight, [rootA, rootB]];
    }
  }
  return new RootedTable(problem, matcher, roots).fill();
}
