import { Budget, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import {
  asColoredDigraph,
  type ColoredDigraph,
  type ColoredDigraphInput,
} from "../model/colored-digraph.js";
import { checkOptions } from "../model/options.js";
import { recognize } from "./recognize.js";
import type { BmgObstruction } from "./types.js";

const TASK = "geneFamilies";

/** One gene family and the verdict on it. */
export type GeneFamilyRow = {
  /** Its index in `graph.components()`. */
  readonly family: number;
  /** The number of genes. */
  readonly size: number;
  readonly arcs: number;
  readonly speciesCount: number;
  readonly isBmg: boolean;
  /** Null if the family is no best match graph. */
  readonly binaryExplainable: boolean | null;
  /** The type of the obstruction; null for a best match graph. */
  readonly obstruction: BmgObstruction["type"] | null;
  readonly species: readonly string[];
  readonly genes: readonly string[];
};

/**
 * A table of the gene families (weakly connected components) of a graph, each judged alone by
 * `recognizeBmg` on the colours that occur in it. The cost is that of recognising them all.
 */
export function geneFamilies(
  graph: ColoredDigraph | ColoredDigraphInput,
  options: RunOptions = {},
): GeneFamilyRow[] {
  checkOptions(TASK, options, RUN_OPTIONS);
  const budget = new Budget(TASK, options);
  const components = asColoredDigraph(graph, `${TASK}: the graph`).components();
  budget.total = components.length;
  try {
    return components.map((component, family) => {
      budget.done = family;
      budget.tick(component.vertexCount);
      const { isBmg, binaryExplainable, obstruction } = recognize(component, budget);
      return {
        family,
        size: component.vertexCount,
        arcs: component.arcCount,
        speciesCount: component.colorNames.length,
        isBmg,
        binaryExplainable,
        obstruction: obstruction?.type ?? null,
        species: component.colorNames,
        genes: component.labels,
      };
    });
  } finally {
    budget.finish();
  }
}
