import { expect, test } from "vitest";
import { Formula, no, yes } from "../../lib/containment/sat/formula.js";
import { SatSolver } from "../../lib/containment/sat/solver.js";
import { Budget } from "../../lib/model/budget.js";
import { randomBelow, seededRandom } from "../../lib/random/generator.js";

function solve(groups, clauses) {
  const formula = new Formula();
  for (const group of groups) formula.addVariable(group);
  for (const clause of clauses) {
    for (const literal of clause) formula.add(literal);
    formula.endClause();
  }
  const stats = { decisions: 0, conflicts: 0 };
  const solver = new SatSolver(formula, new Budget("test"), stats);
  return { model: solver.solve() ? groups.map((_, v) => solver.isTrue(v)) : undefined, ...stats };
}

function satisfies(model, groups, clauses) {
  const taken = groups.filter((group, v) => group >= 0 && model[v]);
  return (
    new Set(taken).size === taken.length &&
    clauses.every((clause) => clause.some((literal) => model[literal >> 1] !== (literal % 2 === 1)))
  );
}

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

test("The solver agrees with a truth table.", () => {
  const random = seededRandom(1);
  const table = list(2 ** 9, (row) => list(9, (v) => ((row >> v) & 1) === 1));
  const answers = new Set();
  for (let i = 0; i < 400; i++) {
    const groups = list(9, () => randomBelow(random, 8) - 1);
    const clauses = list(10 + (i % 30), (c) => list(c % 9 ? 3 : 2, () => randomBelow(random, 18)));
    const { model } = solve(groups, clauses);
    expect(model !== undefined).toBe(table.some((row) => satisfies(row, groups, clauses)));
    if (model) expect(satisfies(model, groups, clauses)).toBe(true);
    answers.add(model !== undefined);
  }
  expect(answers.size).toBe(2);
});

test("The solver refutes nine pigeons in eight holes, forgetting clauses on the way.", () => {
  const groups = list(72, (v) => v % 8);
  const clauses = list(9, (pigeon) => list(8, (hole) => yes(8 * pigeon + hole)));
  const { model, conflicts } = solve(groups, clauses);
  expect(model).toBeUndefined();
  expect(conflicts).toBeGreaterThan(5000);
});

test("The solver finds a planted model after many conflicts.", () => {
  const random = seededRandom(2);
  const groups = list(250, () => -1);
  let conflicts = 0;
  for (let i = 0; i < 4; i++) {
    const planted = groups.map((_, v) => (random() < 0.5 ? yes(v) : no(v)));
    const clauses = list(1450, () => list(3, () => randomBelow(random, 500))).filter(
      (clause) => new Set(clause.map((literal) => planted[literal >> 1] === literal)).size === 2,
    );
    const result = solve(groups, clauses);
    expect(satisfies(result.model, groups, clauses)).toBe(true);
    conflicts += result.conflicts;
  }
  expect(conflicts).toBeGreaterThan(5000);
});
