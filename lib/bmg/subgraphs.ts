import {
  asColoredDigraph,
  inducedSubgraph,
  type ColoredDigraph,
  type ColoredDigraphInput,
} from "../model/colored-digraph.js";
import { InputError } from "../model/errors.js";
import { describe, listLabels } from "../model/messages.js";
import { badOption } from "../model/options.js";
import { filterArcs, hasArc } from "./arcs.js";

/**
 * The reciprocal best match graph: all the genes, and each arc whose opposite is there too. An
 * edge counts as two arcs. The time is O(arcs × log genes).
 */
export function reciprocalBestMatchGraph(
  graph: ColoredDigraph | ColoredDigraphInput,
): ColoredDigraph {
  const input = asColoredDigraph(graph, "reciprocalBestMatchGraph: the graph");
  return filterArcs(input, (tail, head) => tail !== head && hasArc(input, head, tail));
}

/**
 * The subgraph induced by the genes of some colours, usually two, in linear time. That of a best
 * match graph is one too. A colour that the graph lacks is an `InputError`.
 *
 * @example colorSubgraph(graph, ["mouse", "rat"])
 */
export function colorSubgraph(
  graph: ColoredDigraph | ColoredDigraphInput,
  colors: readonly string[] | ReadonlySet<string>,
): ColoredDigraph {
  const task = "colorSubgraph";
  const input = asColoredDigraph(graph, `${task}: the graph`);
  if (!Array.isArray(colors) && !(colors instanceof Set)) {
    throw badOption(task, "colors", 'a list such as ["mouse", "rat"]', colors);
  }
  const wanted = new Set<string>(colors);
  const isKept = input.colorNames.map((name) => wanted.delete(name));
  for (const unknown of wanted) {
    const problem = `the graph has no colour ${describe(unknown)}. It has ${listLabels(input.colorNames)}`;
    throw new InputError(`${task}: ${problem}.`, "BAD_COLOR");
  }
  const genes = input.colors.map((_, gene) => gene).filter((gene) => isKept[input.colors[gene]]);
  return inducedSubgraph(input, genes);
}
