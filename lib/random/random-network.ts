import { buildNetwork } from "../model/coerce.js";
import { LimitError } from "../model/errors.js";
import type { Network } from "../model/network.js";
import { checkOptions, numberOption } from "../model/options.js";
import { groupBy } from "../model/structures/group-by.js";
import { RANDOM_OPTIONS, randomBelow, randomFrom, shuffle } from "./generator.js";
import type { Random, RandomOptions } from "./generator.js";
import { leafNames, randomShape } from "./random-tree.js";

const TASK = "randomNetwork";
const MOST_EXTRA_EDGES = 5_000_000;

export interface RandomNetworkOptions extends RandomOptions {
  /** The labels, or how many there are; they are then `t1`, `t2` and so on. */
  readonly leaves: number | readonly string[];
  /** The probability with which each inner edge of the tree is contracted. 0 by default. */
  readonly contraction?: number;
  /** How many edges to add to the tree, or as many as there is room for. 0 by default. */
  readonly extraEdges?: number;
}

/** A graph whose first vertices are its inner ones, by rising depth. */
interface LayeredTree {
  readonly labels: string[];
  readonly tails: number[];
  readonly heads: number[];
  /** For each inner vertex, its parent, and how many inner vertices are nearer to the root. */
  readonly parent: number[];
  readonly shallower: number[];
}

/**
 * A random network in the model of Jansson, Mampentzidis, Rajaby and Sung, "Computing the Rooted
 * Triplet Distance Between Phylogenetic Networks", §4.3: a uniform random binary tree, with some
 * inner edges contracted, and with extra edges drawn uniformly from those that lead from an inner
 * vertex to a deeper one. No edge is doubled. Several may enter one vertex, so there can be fewer
 * reticulations than extra edges. With no extra edges the result is a `Tree`.
 *
 * It takes O(n + e log e) time. Adding over five million edges is a `LimitError`.
 */
export function randomNetwork(options: RandomNetworkOptions): Network {
  checkOptions(TASK, options, ["leaves", "contraction", "extraEdges", ...RANDOM_OPTIONS]);
  const rule = { min: 0, fallback: 0 };
  const contraction = numberOption(TASK, "contraction", options.contraction, { ...rule, max: 1 });
  const wanted = numberOption(TASK, "extraEdges", options.extraEdges, { ...rule, integer: true });
  const random = randomFrom(TASK, options);
  const tree = contractedTree(
    shuffle(random, leafNames(TASK, options.leaves)),
    contraction,
    random,
  );
  addEdges(tree, wanted, random);
  return buildNetwork(tree);
}

function contractedTree(names: string[], contraction: number, random: Random): LayeredTree {
  const shape = randomShape(names.length, "uniform", random);
  const { start, items } = groupBy(shape, shape.length);
  const tree: LayeredTree = { labels: [], tails: [], heads: [], parent: [-1], shallower: [0] };
  if (names.length === 1) return { ...tree, labels: names };

  const inner = [shape.indexOf(-1)];
  const leafParent = new Int32Array(names.length);
  for (let v = 0, layerEnd = 0; v < inner.length; v++) {
    if (v === layerEnd) layerEnd = inner.length;
    for (const merged = [inner[v]]; merged.length > 0;) {
      const fork = merged.pop()!;
      for (let i = start[fork]; i < start[fork + 1]; i++) {
        const child = items[i];
        if (child % 2 === 0) leafParent[child / 2] = v;
        else if (random() < contraction) merged.push(child);
        else {
          tree.tails.push(v);
          tree.heads.push(inner.push(child) - 1);
          tree.parent.push(v);
          tree.shallower.push(layerEnd);
        }
      }
    }
    tree.labels.push("");
  }
  names.forEach((name, leaf) => {
    tree.tails.push(leafParent[leaf]);
    tree.heads.push(tree.labels.push(name) - 1);
  });
  return tree;
}

/** Numbers the possible edges by head, and samples the numbers by Floyd's method. */
function addEdges(
  { tails, heads, parent, shallower }: LayeredTree,
  wanted: number,
  random: Random,
): void {
  const firstInto = new Float64Array(parent.length + 1);
  for (let v = 1; v < parent.length; v++) firstInto[v + 1] = firstInto[v] + shallower[v] - 1;
  const possible = firstInto[parent.length];
  const count = Math.min(wanted, possible);
  if (count > MOST_EXTRA_EDGES) {
    throw new LimitError(`${TASK} adds at most ${MOST_EXTRA_EDGES} extra edges, not ${count}.`);
  }
  const chosen = new Set<number>();
  for (let last = possible - count; last < possible; last++) {
    const edge = randomBelow(random, last + 1);
    chosen.add(chosen.has(edge) ? last : edge);
  }
  let head = 0;
  for (const edge of Float64Array.from(chosen).sort()) {
    while (firstInto[head + 1] <= edge) head++;
    const tail = edge - firstInto[head];
    tails.push(tail < parent[head] ? tail : tail + 1);
    heads.push(head);
  }
}
