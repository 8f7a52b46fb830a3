import type { Budget } from "../../model/budget.js";
import { InputError } from "../../model/errors.js";
import type { Instance, Solver, Verdict } from "../instance.js";
import { SlottedDecomposition } from "./bags.js";
import { childBags, requireWidth } from "./decomposition/graph.js";
import { makeNice } from "./decomposition/nice.js";
import { findPath } from "./decomposition/path-decomposition.js";
import { eliminate } from "./decomposition/tree-decomposition.js";
import { validated } from "./decomposition/validate.js";
import { displayGraphOf } from "./display-graph.js";
import { DynamicProgram } from "./dynamic-program.js";
import { settingsOf } from "./settings.js";
import { SLOTS } from "./signature/structure.js";
import type { Decomposition, DisplayGraph, WidthOptions } from "./types.js";

const MAX_WIDTH = SLOTS - 1;

/** Algorithm 2 of the thesis: compact signatures on a tree decomposition. */
export const twitch: Solver = (instance, budget, options) =>
  solve("twitch", instance, budget, options);

/** Algorithm 3 of the thesis: super-compact signatures on a path decomposition. */
export const pitch: Solver = (instance, budget, options) =>
  solve("pitch", instance, budget, options);

function solve(
  method: "twitch" | "pitch",
  instance: Instance,
  budget: Budget,
  options: WidthOptions,
): Verdict {
  const settings = settingsOf(budget.task, method, options);
  const graph = displayGraphOf(instance);
  budget.stats = () => ({ bags: [] });
  const nice = makeNice(decompose(method, graph, budget, options), settings.ordering);
  return new DynamicProgram(new SlottedDecomposition(graph, nice), settings, budget).run();
}

function decompose(
  method: "twitch" | "pitch",
  graph: DisplayGraph,
  budget: Budget,
  { decomposition }: WidthOptions,
): Decomposition {
  if (decomposition === undefined) {
    return method === "pitch"
      ? findPath(graph, "auto", budget, MAX_WIDTH)
      : eliminate(graph, "min-degree", budget, MAX_WIDTH);
  }
  const given = validated(budget.task, graph, decomposition);
  requireWidth(budget.task, given.width, MAX_WIDTH);
  const fork = childBags(given.parents).findIndex((children) => children.length > 1);
  if (method === "twitch" || fork < 0) return given;
  throw new InputError(
    `${budget.task}: method "pitch" needs a path with its root at one end, but bag ${fork} has several children. Method "twitch" takes any decomposition.`,
    "BAD_DECOMPOSITION",
  );
}
