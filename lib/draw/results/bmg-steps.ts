import type { BmgRecognition, BmgStep } from "../../bmg/types.js";
import type { ColoredDigraph } from "../../model/colored-digraph.js";
import { InputError } from "../../model/errors.js";
import { numberOption } from "../../model/options.js";
import type { DrawOptions } from "../options.js";
import { viewSize, type View } from "../payload.js";
import type { Picture } from "../view-figure.js";
import { counted } from "../wording.js";
import { coloredDigraphView } from "./colored-digraph.js";
import { subgraphMaker } from "./gene-tree.js";

/** Each step repeats much of the one above it, so the pages end at this many genes and arcs in all. */
const MOST_IN_PAGES = 20_000;
const MOST_PAGES = 100;

const FAILURES = {
  "no-support": "S(1) is empty, so this is no best match graph.",
  "support-not-closed": "S(2) is smaller than S(1), so this is no best match graph.",
  "lone-gene": "Removing the support leaves isolates a gene, so this is no best match graph.",
};

/** A page for each recursion of Algorithm 1, as in the paper's Figure 2, and then the verdict. */
export function stepsPicture(
  { graph, steps }: BmgRecognition,
  verdict: Picture,
  options: DrawOptions,
): Picture {
  if (!steps?.length) {
    throw new InputError(
      "draw: step needs the steps of recognizeBmg(graph, { steps: true }), and this result has none.",
      "BAD_OPTION",
    );
  }
  const subgraphOf = subgraphMaker(graph);
  const pageOf = (index: number): View =>
    stepView(subgraphOf(steps[index].genes), steps[index], index, options);
  if (options.step !== undefined) {
    const view = pageOf(
      numberOption("draw", "step", options.step, { min: 1, max: steps.length, integer: true }) - 1,
    );
    return { view, text: `${view.title}. ${view.caption}` };
  }
  const pages: View[] = [];
  for (let size = 0; pages.length < Math.min(steps.length, MOST_PAGES);) {
    const page = pageOf(pages.length);
    if ((size += viewSize(page)) > MOST_IN_PAGES) break;
    pages.push(page);
  }
  const text = `${verdict.text}\nAlgorithm 1 took ${counted(steps.length, "step")}.`;
  const shown = pages.length === 0 ? "none" : `the first ${pages.length}`;
  const caption =
    pages.length < steps.length
      ? `Of ${counted(steps.length, "step")}, ${shown} fit here. To see any other, use draw(result, { step }).`
      : undefined;
  return { view: { type: "pages", pages: [...pages, verdict.view], unit: "step", caption }, text };
}

function stepView(
  subgraph: ColoredDigraph,
  step: BmgStep,
  index: number,
  options: DrawOptions,
): View {
  const { umbrella, supportCandidates, supportLeaves, components, failure } = step;
  const without = (genes: readonly string[], others: readonly string[]): string[] => {
    const excluded = new Set(others);
    return genes.filter((gene) => !excluded.has(gene));
  };
  // The components follow one another, so that it shows how the subgraph falls apart.
  const place = new Map([supportLeaves, ...components].flat().map((gene, i) => [gene, i]));
  const rank = subgraph.labels.map((gene) => place.get(gene) ?? place.size);
  const order = [...rank.keys()].sort((a, b) => rank[a] - rank[b]);
  const view = coloredDigraphView(subgraph, options, order, {
    genes: [
      { names: without(umbrella, supportCandidates), color: "highlight", label: "umbrella U only" },
      {
        names: without(supportCandidates, supportLeaves),
        color: "negative",
        label: "S(1) but not S(2)",
      },
      { names: supportLeaves, color: "positive", label: "support leaves S(2)" },
    ],
  });
  const sizes = `U has ${counted(umbrella.length, "gene")}, S(1) ${supportCandidates.length} and S(2) ${supportLeaves.length}.`;
  const outcome = failure
    ? FAILURES[failure]
    : `Removing S(2) leaves ${counted(components.length, "component")}.`;
  const origin = step.parent < 0 ? "the input" : `step ${step.parent + 1}`;
  return {
    ...view,
    title: `Step ${index + 1}: ${counted(step.genes.length, "gene")} from ${origin}`,
    caption: `${sizes} ${outcome}`,
  };
}
