import { LabeledTree } from "../model/labeled-tree.js";
import { MOST_VERTICES } from "../model/limits.js";
import { badOption, checkOptions, numberOption } from "../model/options.js";
import { RANDOM_OPTIONS, randomBelow, randomFrom, type RandomOptions } from "./generator.js";

export interface RandomLabeledTreeOptions<V = string, E = string> extends RandomOptions {
  readonly vertices: number;
  /** The most neighbours of a vertex, 2 or more. No limit by default. */
  readonly maxDegree?: number;
  /** What each vertex's label is drawn from; "A" to "D" by default. */
  readonly labels?: readonly V[];
  /** What each edge's label is drawn from. By default edges have none. */
  readonly edgeLabels?: readonly E[];
}

/**
 * A random labelled tree, in linear time. Each new vertex joins one of the earlier vertices that
 * have room for another neighbour, all equally likely.
 */
export function randomLabeledTree<V = string, E = string>(
  options: RandomLabeledTreeOptions<V, E>,
): LabeledTree<V, E> {
  const task = "randomLabeledTree";
  checkOptions(task, options, ["vertices", "maxDegree", "labels", "edgeLabels", ...RANDOM_OPTIONS]);
  const rule = { min: 1, max: MOST_VERTICES, integer: true };
  const size = numberOption(task, "vertices", options.vertices, rule);
  const maxDegree = numberOption(task, "maxDegree", options.maxDegree, { min: 2, fallback: size });
  const random = randomFrom(task, options);
  const drawn = <T>(name: string, choices: readonly T[], length: number): T[] => {
    if (!Array.isArray(choices) || choices.length === 0) {
      throw badOption(task, name, "a list of one or more labels", choices);
    }
    return Array.from({ length }, () => choices[randomBelow(random, choices.length)]);
  };
  const tails = new Int32Array(size - 1);
  const degree = new Int32Array(size).fill(1, 1);
  const open = [0];
  for (let vertex = 1; vertex < size; vertex++) {
    const at = randomBelow(random, open.length);
    const parent = (tails[vertex - 1] = open[at]);
    if (++degree[parent] + 1 > maxDegree) open[at] = vertex;
    else open.push(vertex);
  }
  return new LabeledTree({
    labels: drawn("labels", options.labels ?? (["A", "B", "C", "D"] as V[]), size),
    tails,
    heads: tails.map((_, edge) => edge + 1),
    edgeLabels: drawn<E | undefined>("edgeLabels", options.edgeLabels ?? [undefined], size - 1),
  });
}
