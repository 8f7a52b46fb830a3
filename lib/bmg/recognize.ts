import { Budget, RUN_OPTIONS } from "../model/budget.js";
import {
  asColoredDigraph,
  type ColoredDigraph,
  type ColoredDigraphInput,
} from "../model/colored-digraph.js";
import { InputError } from "../model/errors.js";
import { listLabels } from "../model/messages.js";
import { booleanOption, checkOptions, choiceOption } from "../model/options.js";
import { AhoGraph, sparseLinks } from "./aho-graph.js";
import { matchesByColor } from "./arcs.js";
import { refineToBinary } from "./binary-tree.js";
import { build, explains } from "./build.js";
import { colorObstruction } from "./color-obstruction.js";
import { forbiddenSubgraph } from "./forbidden-subgraph.js";
import { geneTree, type GeneTree } from "./gene-tree.js";
import { findObstruction } from "./obstruction.js";
import { supportLeaves } from "./support-leaves.js";
import type {
  BmgMethod,
  BmgObstruction,
  BmgRecognition,
  BmgStep,
  RecognizeBmgOptions,
} from "./types.js";

const TASK = "recognizeBmg";
const METHODS = ["auto", "support-leaves", "build", "sparse-build"] as const;

/**
 * Decides whether a coloured digraph is the best match graph of some tree (Schaller, Geiß, Hellmuth
 * and Stadler, "Least resolved trees for two-colored best match graphs"). A yes comes with the least
 * resolved tree, and with a binary explaining tree or else an hourglass. A no comes with an
 * obstruction.
 *
 * "support-leaves" is the paper's Algorithm 1, for up to two colours, in almost linear time. "build"
 * runs BUILD on the informative triples, for any number of colours, in O(arcs × depth of the tree).
 * "sparse-build" first drops the arcs that others imply: O(arcs + genes × colours × depth).
 *
 * A graph without genes is an `InputError`, as is "support-leaves" on three or more colours.
 */
export function recognizeBmg(
  graph: ColoredDigraph | ColoredDigraphInput,
  options: RecognizeBmgOptions = {},
): BmgRecognition {
  checkOptions(TASK, options, ["method", "steps", ...RUN_OPTIONS]);
  const budget = new Budget(TASK, options);
  const input = graphWithGenes(TASK, graph);
  const wantsSteps = booleanOption(TASK, "steps", options.steps);
  const method = chooseMethod(input, options.method, wantsSteps);
  try {
    return recognize(
      input,
      budget,
      method,
      wantsSteps && method === "support-leaves" ? [] : undefined,
    );
  } finally {
    budget.finish();
  }
}

/** The graph that a user gave to `task`, which may not be empty. */
export function graphWithGenes(task: string, input: unknown): ColoredDigraph {
  const graph = asColoredDigraph(input, `${task}: the graph`);
  if (graph.vertexCount > 0) return graph;
  throw new InputError(`${task}: the graph has no genes.`, "EMPTY_GRAPH");
}

/** `recognizeBmg` as a part of a longer computation. */
export function recognize(
  graph: ColoredDigraph,
  budget: Budget,
  method = chooseMethod(graph, "auto", false),
  steps?: BmgStep[],
): BmgRecognition {
  const found = explain(graph, method, budget, steps);
  const common = { kind: "bmg-recognition", graph, method, steps: steps ?? null } as const;
  if ("type" in found) {
    const nothing = { tree: null, binaryExplainable: null, binaryTree: null, hourglass: null };
    return { ...common, isBmg: false, ...nothing, obstruction: found };
  }
  const binary = refineToBinary(graph, found, budget);
  const binaryExplainable = binary.binaryTree !== null;
  return {
    ...common,
    isBmg: true,
    tree: found.tree,
    binaryExplainable,
    ...binary,
    obstruction: null,
  };
}

function chooseMethod(
  { colorNames }: ColoredDigraph,
  option: unknown,
  wantsSteps: boolean,
): BmgMethod {
  const method = choiceOption(TASK, "method", option, METHODS);
  if (method === "auto") return colorNames.length <= 2 ? "support-leaves" : "sparse-build";
  if (method === "support-leaves" && colorNames.length > 2) {
    const problem = `"support-leaves" takes at most two colours, but the graph has ${listLabels(colorNames)}`;
    throw new InputError(`${TASK}: ${problem}. Use "auto" or "build".`, "TOO_MANY_COLORS");
  }
  if (method !== "support-leaves" && wantsSteps) {
    throw new InputError(`${TASK}: only "support-leaves" records steps.`, "BAD_OPTION");
  }
  return method;
}

function explain(
  graph: ColoredDigraph,
  method: BmgMethod,
  budget: Budget,
  steps?: BmgStep[],
): GeneTree | BmgObstruction {
  const plain = colorObstruction(graph);
  if (plain) {
    // Algorithm 1 is defined on a graph with a sink, so its way to the no can be shown.
    if (steps && plain.type === "no-match") supportLeaves(graph, budget, steps);
    return plain;
  }
  if (graph.colorNames.length === 1) return star(graph);
  if (method === "support-leaves") {
    const outcome = supportLeaves(graph, budget, steps);
    return "failed" in outcome ? forbiddenSubgraph(graph, outcome.failed, budget) : outcome;
  }
  const matches = matchesByColor(graph);
  const links = method === "build" ? matches : sparseLinks(graph, matches, budget);
  const outcome = build(new AhoGraph(graph, matches, links, budget));
  if ("tree" in outcome && explains(outcome, graph, matches, budget)) return outcome;
  return findObstruction(graph, matches, budget);
}

function star(graph: ColoredDigraph): GeneTree {
  const root = graph.vertexCount === 1 ? 0 : graph.vertexCount;
  const parent = new Int32Array(root + 1).fill(root);
  parent[root] = -1;
  return geneTree(graph, parent);
}
