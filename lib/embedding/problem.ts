import { requireMemory, type Budget } from "../model/budget.js";
import type { LabeledTree } from "../model/labeled-tree.js";
import type { Scoring, Weigh } from "./scoring.js";

export type AnyTree = LabeledTree<unknown, unknown>;

/** Item `i` of the first tree and `j` of the second weigh `values[rowOf[i] * width + columnOf[j]]`. */
export interface PairWeights {
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  readonly width: number;
  readonly values: Float64Array;
}

/** Two trees with the weights of all their pairs of labels. */
export interface Problem {
  readonly a: AnyTree;
  readonly b: AnyTree;
  readonly scoring: Scoring;
  readonly vertices: PairWeights;
  /** Absent if every pair of edges weighs 0. */
  readonly edges: PairWeights | undefined;
  readonly budget: Budget;
}

export const pairWeight = (weights: PairWeights | undefined, i: number, j: number): number =>
  weights ? weights.values[weights.rowOf[i] * weights.width + weights.columnOf[j]] : 0;

/** Weighs each pair of distinct labels once, after making sure that the tables will fit. */
export function problemOf(a: AnyTree, b: AnyTree, scoring: Scoring, budget: Budget): Problem {
  const table =
    a.vertexCount * b.edgeCount * (scoring.rooted || scoring.method === "naive" ? 1 : 2);
  const fit = (cells: number): void =>
    requireMemory(
      `${scoring.task}, for trees of ${a.vertexCount} and ${b.vertexCount} vertices,`,
      cells * Float64Array.BYTES_PER_ELEMENT,
      "Memory grows with the product of the sizes: compare smaller subtrees.",
    );
  fit(table);
  const [vertexA, vertexB, edgeA, edgeB] = [a.labels, b.labels, a.edgeLabels, b.edgeLabels].map(
    numberLabels,
  );
  const labelPairs =
    vertexA.distinct.length * vertexB.distinct.length +
    edgeA.distinct.length * edgeB.distinct.length;
  const cells = table + labelPairs + maxDegree(a) * maxDegree(b);
  fit(cells);
  const edges = tabulate(edgeA, edgeB, scoring.edgeWeight, budget);
  const edgesCount = edges.values.some((weight) => weight !== 0);
  if (edgesCount) fit(cells + table);
  const vertices = tabulate(vertexA, vertexB, scoring.vertexWeight, budget);
  return { a, b, scoring, vertices, edges: edgesCount ? edges : undefined, budget };
}

interface NumberedLabels {
  readonly distinct: readonly unknown[];
  readonly numbers: Int32Array;
}

function numberLabels(labels: readonly unknown[]): NumberedLabels {
  const seen = new Map<unknown, number>();
  const numbers = new Int32Array(labels.length);
  labels.forEach((label, i) => {
    numbers[i] = seen.get(label) ?? seen.set(label, seen.size).size - 1;
  });
  return { distinct: [...seen.keys()], numbers };
}

function tabulate(a: NumberedLabels, b: NumberedLabels, weigh: Weigh, budget: Budget): PairWeights {
  const width = b.distinct.length;
  const values = new Float64Array(a.distinct.length * width);
  let at = 0;
  for (const labelA of a.distinct) {
    for (const labelB of b.distinct) {
      values[at++] = weigh(labelA, labelB);
      budget.tick(10);
    }
  }
  return { rowOf: a.numbers, columnOf: b.numbers, width, values };
}

export function maxDegree({ tails, heads, vertexCount }: AnyTree): number {
  const degree = new Int32Array(vertexCount);
  let most = 0;
  tails.forEach((tail, edge) => (most = Math.max(most, ++degree[tail], ++degree[heads[edge]])));
  return most;
}
