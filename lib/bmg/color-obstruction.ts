import { componentGroups, type ColoredDigraph } from "../model/colored-digraph.js";
import { describe, listLabels } from "../model/messages.js";
import { groupItems, matchesOf } from "./arcs.js";
import type { BmgObstruction } from "./types.js";

/** Checks, in linear time, that every gene has matches in just the colours other than its own. */
export function colorObstruction(graph: ColoredDigraph): BmgObstruction | null {
  const { labels, colorNames, colors, outStart, outNeighbors } = graph;
  const seenBy = new Int32Array(colorNames.length).fill(-1);
  let lacking = -1;
  for (let gene = 0; gene < labels.length; gene++) {
    let seen = 1;
    for (let arc = outStart[gene]; arc < outStart[gene + 1]; arc++) {
      const color = colors[outNeighbors[arc]];
      if (color === colors[gene]) return sameColorArc(graph, gene, outNeighbors[arc]);
      if (seenBy[color] !== gene) seen++;
      seenBy[color] = gene;
    }
    if (seen < colorNames.length && lacking < 0) lacking = gene;
  }
  return lacking < 0 ? null : (componentColors(graph) ?? noMatch(graph, lacking));
}

function sameColorArc(graph: ColoredDigraph, tail: number, head: number): BmgObstruction {
  const [from, to] = [graph.labels[tail], graph.labels[head]];
  const color = graph.colorNames[graph.colors[tail]];
  const message = `The arc ${describe(from)} → ${describe(to)} stays within the colour ${describe(color)}.`;
  const genes = tail === head ? [from] : [from, to];
  return { type: "same-color-arc", color, genes, arcs: [[from, to]], missingArcs: [], message };
}

/** Proposition 1: all components of a BMG have the same colours. */
function componentColors(graph: ColoredDigraph): BmgObstruction | null {
  const components = componentGroups(graph);
  for (let k = 0; k + 1 < components.start.length; k++) {
    const members = groupItems(components, k);
    const color = absentColor(graph, members);
    if (color === undefined) continue;
    const genes = Array.from(members, (gene) => graph.labels[gene]);
    const message =
      `The component of ${listLabels(genes, 3)} lacks the colour ${describe(color)}, which another ` +
      "component has. To judge each gene family alone, use graph.components().";
    return { type: "component-colors", color, genes, arcs: [], missingArcs: [], message };
  }
  return null;
}

function noMatch(graph: ColoredDigraph, gene: number): BmgObstruction {
  const color = absentColor(graph, [gene, ...matchesOf(graph, gene)])!;
  const label = graph.labels[gene];
  const message = `${describe(label)} has no match in the colour ${describe(color)}.`;
  return { type: "no-match", color, genes: [label], arcs: [], missingArcs: [], message };
}

function absentColor(
  { colorNames, colors }: ColoredDigraph,
  genes: Iterable<number>,
): string | undefined {
  const present = new Set<number>();
  for (const gene of genes) present.add(colors[gene]);
  return colorNames.find((_, color) => !present.has(color));
}
