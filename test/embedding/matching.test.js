import { expect, test } from "vitest";
import { ScalingMatcher } from "../../lib/embedding/scaling-matcher.js";
import { Budget } from "../../lib/model/budget.js";
import { Matcher } from "../../lib/model/structures/matching.js";
import { seededRandom } from "../../lib/random/index.js";
import { bestMatching } from "../reference/embedding.js";

const random = seededRandom(1);
const below = (bound) => Math.floor(random() * bound);

function randomMatrix(rows, columns, weight) {
  const matrix = Array.from({ length: rows }, () =>
    Array.from({ length: columns }, () => (random() < 0.15 ? -Infinity : weight())),
  );
  return { matrix, instance: [Float64Array.from(matrix.flat()), rows, columns] };
}

function weightOf(matrix, columnOf) {
  const pairs = matrix.map((_, row) => [row, columnOf[row]]).filter(([, column]) => column >= 0);
  expect(new Set(pairs.map(([, column]) => column)).size).toBe(pairs.length);
  return pairs.reduce((sum, [row, column]) => sum + matrix[row][column], 0);
}

test("the Hungarian method finds the best matching, and the best one without each column", () => {
  const matcher = new Matcher();
  for (let trial = 0; trial < 1500; trial++) {
    const weight = trial % 2 ? () => below(5) - 1 : () => 10 * random() - 2;
    const [rows, columns] = [below(6), below(6)];
    const { matrix, instance } = randomMatrix(rows, columns, weight);
    const total = matcher.solve(...instance);
    expect(total).toBeCloseTo(bestMatching(matrix), 9);
    expect(weightOf(matrix, matcher.columnOf)).toBeCloseTo(total, 9);
    const losses = new Float64Array(columns).fill(NaN);
    matcher.columnLosses(...instance, losses);
    losses.forEach((loss, column) =>
      expect(total - loss).toBeCloseTo(bestMatching(matrix, column), 9),
    );
  }
});

test("weight scaling finds matchings as heavy as the Hungarian method's", () => {
  const [scaling, hungarian] = [new ScalingMatcher(new Budget("test")), new Matcher()];
  for (let trial = 0; trial < 1500; trial++) {
    const [size, range] = [trial % 10 ? 7 : 40, [3, 20, 1e9][trial % 3]];
    const { matrix, instance } = randomMatrix(below(size), below(size), () => below(range) - 1);
    const total = scaling.solve(...instance);
    expect(total).toBe(hungarian.solve(...instance));
    expect(weightOf(matrix, scaling.columnOf)).toBe(total);
  }
});
