import { buildTree } from "../model/coerce.js";
import { MOST_VERTICES } from "../model/limits.js";
import { badOption, checkOptions, choiceOption, numberOption } from "../model/options.js";
import type { Tree } from "../model/tree.js";
import { RANDOM_OPTIONS, randomBelow, randomFrom, shuffle } from "./generator.js";
import type { Random, RandomOptions } from "./generator.js";

const MODELS = ["uniform", "yule", "caterpillar", "balanced"] as const;

export interface RandomTreeOptions extends RandomOptions {
  /** The labels, or how many there are; they are then `t1`, `t2` and so on. */
  readonly leaves: number | readonly string[];
  /**
   * `"uniform"`, the default, makes every labelled tree equally likely. `"yule"` splits a random
   * leaf at each step. `"caterpillar"` and `"balanced"` have a fixed shape and shuffled labels.
   */
  readonly model?: (typeof MODELS)[number];
}

/** A random rooted binary tree without branch lengths, in linear time. */
export function randomTree(options: RandomTreeOptions): Tree {
  checkOptions("randomTree", options, ["leaves", "model", ...RANDOM_OPTIONS]);
  const model = choiceOption("randomTree", "model", options.model, MODELS);
  const random = randomFrom("randomTree", options);
  const names = shuffle(random, leafNames("randomTree", options.leaves));
  const parent = randomShape(names.length, model, random);
  const labels = Array.from(parent, (_, v) => (v % 2 === 0 ? names[v / 2] : ""));
  return buildTree({ parent, labels });
}

/** The labels that a generator's `leaves` option stands for. */
export function leafNames(task: string, leaves: number | readonly string[]): string[] {
  if (!Array.isArray(leaves)) {
    const rule = { min: 1, max: MOST_VERTICES / 2, integer: true };
    const length = numberOption(task, "leaves", leaves, rule);
    return Array.from({ length }, (_, i) => `t${i + 1}`);
  }
  if (leaves.length > 0 && leaves.every((label) => typeof label === "string")) return [...leaves];
  throw badOption(task, "leaves", "a number or a list of one or more labels", leaves);
}

/** Parents in a binary tree whose leaves are the even vertices. Each new leaf splits a branch. */
export function randomShape(
  leafCount: number,
  model: (typeof MODELS)[number],
  random: Random,
): Int32Array {
  const parent = new Int32Array(2 * leafCount - 1).fill(-1);
  for (let i = 1; i < leafCount; i++) {
    let sibling = 2 * (i - 1);
    if (model === "uniform") sibling = randomBelow(random, 2 * i - 1);
    else if (model === "yule") sibling = 2 * randomBelow(random, i);
    else if (model === "balanced") sibling = 2 * (i - 2 ** (31 - Math.clz32(i)));
    const fork = 2 * i - 1;
    parent[fork] = parent[sibling];
    parent[sibling] = parent[2 * i] = fork;
  }
  return parent;
}
