import { assembleTree } from "../model/assemble.js";
import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import { adjacency, ColoredDigraph, numberColors } from "../model/colored-digraph.js";
import { checkOptions, numberOption } from "../model/options.js";
import { doubled } from "../model/structures/doubled.js";
import { Tree } from "../model/tree.js";
import {
  RANDOM_OPTIONS,
  randomBelow,
  randomFrom,
  type Random,
  type RandomOptions,
} from "../random/generator.js";
import { hasArc, matchesOf } from "./arcs.js";
import { graphOfTree, requireArcs } from "./best-match-graph.js";

const TASK = "randomBmg";
const MOST_LEAVES = 5_000_000;

export interface RandomBmgOptions extends RandomOptions, RunOptions {
  /** The number of genes, up to five million. */
  readonly leaves: number;
  /** How many colours to draw from; 2 by default. A small graph may not get them all. */
  readonly colors?: number;
  /**
   * The probability that an absent arc between two colours is inserted, and that an arc is
   * deleted. One number stands for both.
   */
  readonly noise?: number | { readonly insertion?: number; readonly deletion?: number };
}

/**
 * The best match graph of a random tree with randomly coloured leaves (Schaller, Geiß, Hellmuth and
 * Stadler, "Least resolved trees for two-colored best match graphs", Section 5). The tree grows by
 * giving a random vertex one more leaf, or two if it is a leaf itself. Genes are named g1, g2, …
 * and colours s1, s2, …
 *
 * Noise comes last, so the same seed without it gives the true graph. The time is about linear in
 * the arcs. More arcs than memory holds are a `LimitError`.
 */
export function randomBmg(options: RandomBmgOptions): ColoredDigraph {
  checkOptions(TASK, options, ["leaves", "colors", "noise", ...RANDOM_OPTIONS, ...RUN_OPTIONS]);
  const whole = { min: 1, max: MOST_LEAVES, integer: true };
  const leaves = numberOption(TASK, "leaves", options.leaves, whole);
  const colorCount = numberOption(TASK, "colors", options.colors, { ...whole, fallback: 2 });
  const [insertion, deletion] = noiseRates(options.noise);
  const random = randomFrom(TASK, options);
  const budget = new Budget(TASK, options);
  try {
    const tree = growTree(leaves, random);
    const names = tree.leafLabels.map(() => `s${1 + randomBelow(random, colorCount)}`);
    const graph = graphOfTree({ tree, ...numberColors(TASK, tree.leafLabels, names) }, budget);
    return insertion + deletion > 0 ? withNoise(graph, insertion, deletion, random, budget) : graph;
  } finally {
    budget.finish();
  }
}

function noiseRates(noise: RandomBmgOptions["noise"]): [insertion: number, deletion: number] {
  const rate = (name: string, value: unknown): number =>
    numberOption(TASK, name, value, { min: 0, max: 1, fallback: 0 });
  if (typeof noise !== "object") return [rate("noise", noise), rate("noise", noise)];
  checkOptions(`${TASK}: noise`, noise, ["insertion", "deletion"]);
  return [rate("noise.insertion", noise.insertion), rate("noise.deletion", noise.deletion)];
}

function growTree(leaves: number, random: Random): Tree {
  const parent = [-1];
  const isInner = new Uint8Array(2 * leaves);
  for (let count = 1; count < leaves; count++) {
    const v = randomBelow(random, parent.length);
    if (!isInner[v]) parent.push(v);
    parent.push(v);
    isInner[v] = 1;
  }
  let named = 0;
  const labels = parent.map((_, v) => (isInner[v] ? "" : `g${++named}`));
  return new Tree({ ...assembleTree({ labels, parent }).data, rooted: true });
}

function withNoise(
  graph: ColoredDigraph,
  insertion: number,
  deletion: number,
  random: Random,
  budget: Budget,
): ColoredDigraph {
  const { vertexCount, colors } = graph;
  // The two lists of ends, their spare room and the graph itself hold each arc five times.
  requireArcs(TASK, 5 * Math.ceil(graph.arcCount + insertion * vertexCount ** 2));
  let [tails, heads, count] = [new Int32Array(64), new Int32Array(64), 0];
  const add = (tail: number, head: number): void => {
    if (count === tails.length) [tails, heads] = [doubled(tails), doubled(heads)];
    tails[count] = tail;
    heads[count++] = head;
  };
  // The gaps between insertions are geometric, which spares a draw for every pair.
  const gap = (): number =>
    insertion === 0 ? Infinity : Math.floor(Math.log1p(-random()) / Math.log1p(-insertion));
  for (let tail = 0; tail < vertexCount; tail++) {
    const before = count;
    for (const head of matchesOf(graph, tail)) if (random() >= deletion) add(tail, head);
    for (let head = gap(); head < vertexCount; head += 1 + gap()) {
      if (colors[head] !== colors[tail] && !hasArc(graph, tail, head)) add(tail, head);
    }
    budget.tick(1 + count - before);
  }
  const arcs = adjacency(vertexCount, tails.subarray(0, count), heads.subarray(0, count));
  return new ColoredDigraph({ ...graph, ...arcs });
}
