import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import {
  asColoredDigraph,
  type ColoredDigraph,
  type ColoredDigraphInput,
} from "../model/colored-digraph.js";
import { LimitError } from "../model/errors.js";
import { checkOptions } from "../model/options.js";
import { groupBy } from "../model/structures/group-by.js";
import { groupItems, hasArc, matchesOf } from "./arcs.js";

/** This many take about 800 MB. */
const MOST_TRIPLES = 10_000_000;

/**
 * The informative triples ab|c, each as `[a, b, c]`: b and c share a colour other than a's, a → b
 * is an arc and a → c is not. Every tree that explains the graph displays them (Schaller, Geiß,
 * Hellmuth and Stadler, "Least resolved trees for two-colored best match graphs", Equation 1).
 *
 * The time follows the arcs and the triples. More than ten million triples are a `LimitError`.
 */
export function informativeTriples(
  graph: ColoredDigraph | ColoredDigraphInput,
  options: RunOptions = {},
): [string, string, string][] {
  return listTriples("informativeTriples", graph, false, options);
}

/**
 * The forbidden triples ab|c, each as `[a, b, c]`: b and c are two genes of a colour other than
 * a's, and a → b and a → c are both arcs. No tree that explains the graph displays one. Both ab|c
 * and ac|b are listed. The cost and the limit are those of `informativeTriples`.
 */
export function forbiddenTriples(
  graph: ColoredDigraph | ColoredDigraphInput,
  options: RunOptions = {},
): [string, string, string][] {
  return listTriples("forbiddenTriples", graph, true, options);
}

function listTriples(
  task: string,
  input: unknown,
  forbidden: boolean,
  options: RunOptions,
): [string, string, string][] {
  checkOptions(task, options, RUN_OPTIONS);
  const budget = new Budget(task, options);
  const graph = asColoredDigraph(input, `${task}: the graph`);
  const { labels, colors } = graph;
  const byColor = groupBy(colors, graph.colorNames.length);
  const forEachMatchSet = (
    visit: (gene: number, matches: number[], all: Int32Array) => void,
  ): void => {
    for (let gene = 0; gene < labels.length; gene++) {
      const sets = new Map<number, number[]>();
      for (const match of matchesOf(graph, gene)) {
        if (!sets.get(colors[match])?.push(match)) sets.set(colors[match], [match]);
      }
      sets.delete(colors[gene]);
      for (const [color, matches] of sets) {
        budget.tick(matches.length);
        visit(gene, matches, groupItems(byColor, color));
      }
    }
  };
  try {
    let count = 0;
    forEachMatchSet((_, { length }, all) => {
      count += length * (forbidden ? length - 1 : all.length - length);
    });
    if (count > MOST_TRIPLES) {
      const problem = `the graph has ${count} such triples, and the limit is ${MOST_TRIPLES}`;
      throw new LimitError(
        `${task}: ${problem}. Take its components() one by one.`,
        "TOO_MANY_TRIPLES",
      );
    }
    const triples: [string, string, string][] = [];
    forEachMatchSet((a, matches, all) => {
      const thirds = forbidden ? matches : all.filter((c) => !hasArc(graph, a, c));
      for (const b of matches) {
        for (const c of thirds) if (c !== b) triples.push([labels[a], labels[b], labels[c]]);
        budget.tick(thirds.length);
      }
    });
    return triples;
  } finally {
    budget.finish();
  }
}
