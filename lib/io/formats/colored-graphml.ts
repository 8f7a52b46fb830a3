import { coloredDigraph, type ColoredDigraph } from "../../model/colored-digraph.js";
import { InputError } from "../../model/errors.js";
import { describe } from "../../model/messages.js";
import { parseError, type Source } from "../../model/source.js";
import { speciesProblem } from "../hits/species.js";
import { escapeXml } from "../text/xml.js";
import type { GraphNode } from "./graph-file.js";
import { readGraphMl } from "./graphml.js";

/** In order of preference: drawing programs use "color" for the paint. */
const COLOR_KEYS = ["species", "color", "colour", "genome", "organism", "taxon"];
const NAME_KEYS = ["name", "label"];

/**
 * Genes are named by their `name` or `label` if all have one of their own, and otherwise by their
 * ids. An undirected edge is two arcs. `colorOf` takes the place of the colours in the file.
 */
export function readColoredGraphMl(
  source: Source,
  colorOf?: (gene: string) => unknown,
): ColoredDigraph {
  const [{ nodes, edges }, second] = readGraphMl(source);
  if (second)
    throw parseError(
      source,
      second.offset,
      "Expected one graph, but here is a second",
      "WRONG_FORMAT",
    );
  const areNames = (values: string[]): boolean =>
    !values.includes("") && new Set(values).size === nodes.length;
  const labels =
    NAME_KEYS.map((key) => valuesOf(nodes, key)).find(areNames) ?? nodes.map(({ id }) => id);
  const written = COLOR_KEYS.map((key) => valuesOf(nodes, key)).find((values) =>
    values.some(Boolean),
  );
  const colors = labels.map((gene, v) => {
    const color = colorOf ? colorOf(gene) : written?.[v];
    const problem = speciesProblem("colors", gene, color);
    if (!problem) return color as string;
    const lacking = `${describe(gene)} has no colour. Give its node "color" or "species" data, or use the colors option`;
    throw parseError(source, nodes[v].offset, colorOf ? problem : lacking, "BAD_COLOR");
  });
  const bothWays = edges.filter(({ directed }) => !directed);
  const tails = edges.map((edge) => edge.source).concat(bothWays.map((edge) => edge.target));
  const heads = edges.map((edge) => edge.target).concat(bothWays.map((edge) => edge.source));
  return coloredDigraph({ labels, colors, arcs: { tails, heads } });
}

const valuesOf = (nodes: readonly GraphNode[], key: string): string[] =>
  nodes.map(({ attributes }) => {
    for (const [name, value] of attributes) if (name.toLowerCase() === key) return value;
    return "";
  });

/** With the names as ids and the data key "color", as NetworkX and AsymmeTree have it. */
export function* writeColoredGraphMl(graph: ColoredDigraph): Generator<string> {
  const { colorNames, colors, outStart, outNeighbors } = graph;
  const unfit = colorNames.find((name) => /^$|^\s|\s$/.test(name));
  if (unfit !== undefined)
    throw new InputError(
      `GraphML would not keep the colour ${describe(unfit)} as it is.`,
      "BAD_LABEL",
    );
  const ids = graph.labels.map(escapeXml);
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  yield '  <key id="color" for="node" attr.name="color" attr.type="string"/>\n';
  yield '  <graph edgedefault="directed">\n';
  for (let v = 0; v < ids.length; v++) {
    yield `    <node id="${ids[v]}"><data key="color">${escapeXml(colorNames[colors[v]])}</data></node>\n`;
  }
  for (let v = 0, arc = 0; v < ids.length; v++) {
    while (arc < outStart[v + 1])
      yield `    <edge source="${ids[v]}" target="${ids[outNeighbors[arc++]]}"/>\n`;
  }
  yield "  </graph>\n</graphml>\n";
}
