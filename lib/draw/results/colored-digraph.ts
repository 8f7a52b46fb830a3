import { ColoredDigraph } from "../../model/colored-digraph.js";
import { choiceOption } from "../../model/options.js";
import type { DrawOptions } from "../options.js";
import type { GraphView, LegendEntry, MatrixView, NoteView } from "../payload.js";
import { counted } from "../wording.js";
import type { Drawer } from "./drawer.js";
import { groupColor, groupLegend, groupStyles } from "./groups.js";

/** A larger graph is a hairball on a circle, so by default it is a matrix. */
const MOST_ON_CIRCLE = 40;
/** Past this many vertices and arcs there are more cells than pixels. */
const MOST_DRAWN = 400_000;

export const coloredDigraphDrawer: Drawer<ColoredDigraph> = {
  accepts: (value) => value instanceof ColoredDigraph,
  options: ["layout"],
  picture: (graph, options) => ({
    view: coloredDigraphView(graph, options),
    text: `Coloured digraph with ${digraphSize(graph)}`,
  }),
};

export const digraphSize = ({ vertexCount, arcCount, colorNames }: ColoredDigraph): string =>
  `${counted(vertexCount, "vertex", "vertices")}, ${counted(arcCount, "arc")} and ${counted(colorNames.length, "colour")}`;

/** The vertices come in `order`, by default by colour. A graph view keeps the graph's numbers. */
export function coloredDigraphView(
  graph: ColoredDigraph,
  options: DrawOptions = {},
  order?: number[],
): GraphView | MatrixView | NoteView {
  const bySize = graph.vertexCount <= MOST_ON_CIRCLE ? "circular" : "matrix";
  const layout = choiceOption("draw", "layout", options.layout ?? bySize, ["circular", "matrix"]);
  if (graph.vertexCount + graph.arcCount > MOST_DRAWN) {
    const advice = "Draw one of its components() instead.";
    return {
      type: "note",
      text: `With ${digraphSize(graph)}, the graph is too large to draw. ${advice}`,
    };
  }
  if (graph.vertexCount === 0) return { type: "note", text: "The graph has no vertices." };
  order ??= [...graph.labels.keys()].sort((a, b) => graph.colors[a] - graph.colors[b]);
  return layout === "matrix" ? matrixView(graph, order) : circleView(graph, order);
}

/** The tail of each arc, and whether the opposite arc is there too. */
function arcsOf({ labels, outStart, outNeighbors }: ColoredDigraph): {
  tails: number[];
  reciprocal: boolean[];
} {
  const tails: number[] = [];
  for (let v = 0; v < labels.length; v++) while (tails.length < outStart[v + 1]) tails.push(v);
  const arcs = new Set(tails.map((tail, arc) => tail * labels.length + outNeighbors[arc]));
  return {
    tails,
    reciprocal: tails.map((tail, arc) => arcs.has(outNeighbors[arc] * labels.length + tail)),
  };
}

function circleView(graph: ColoredDigraph, order: number[]): GraphView {
  const { tails, reciprocal } = arcsOf(graph);
  const legend: LegendEntry[] = groupLegend(graph.colorNames);
  if (reciprocal.includes(true)) legend.push({ label: "reciprocal", color: "ink", symbol: "line" });
  if (reciprocal.includes(false))
    legend.push({ label: "one way", color: "muted", symbol: "arrow" });
  return {
    type: "graph",
    labels: [...graph.labels],
    tails,
    heads: Array.from(graph.outNeighbors),
    order,
    vertexStyles: groupStyles(graph.colors, graph.colorNames),
    legend,
  };
}

function matrixView(graph: ColoredDigraph, order: number[]): MatrixView {
  const { tails, reciprocal } = arcsOf(graph);
  const place = new Int32Array(order.length);
  order.forEach((vertex, i) => (place[vertex] = i));
  const labels = order.map((vertex) => graph.labels[vertex]);
  const colors = order.map((vertex) => groupColor(graph.colors[vertex]));
  const classes = [
    { label: "reciprocal", color: "ink" },
    { label: "from row to column only", color: "#8a939e" },
  ] as const;
  return {
    type: "matrix",
    rows: labels,
    columns: labels,
    cells: tails.map((tail, arc) => place[tail] * order.length + place[graph.outNeighbors[arc]]),
    values: reciprocal.map((both) => (both ? 0 : 1)),
    classes: [...classes],
    rowColors: colors,
    columnColors: colors,
    legend: [
      ...groupLegend(graph.colorNames),
      ...classes.map((entry) => ({ ...entry, symbol: "square" as const })),
    ],
  };
}
