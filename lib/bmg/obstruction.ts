import type { Budget } from "../model/budget.js";
import { ColoredDigraph } from "../model/colored-digraph.js";
import { groupBy, type Groups } from "../model/structures/group-by.js";
import { groupItems } from "./arcs.js";
import { forbiddenSubgraph } from "./forbidden-subgraph.js";
import { supportLeaves } from "./support-leaves.js";
import { tripleObstruction } from "./triple-obstruction.js";
import type { BmgObstruction } from "./types.js";

/**
 * Why a graph that passes `colorObstruction` is no BMG. A forbidden subgraph is the easier to
 * check, so every two colours are searched for one first.
 */
export function findObstruction(
  graph: ColoredDigraph,
  matches: Groups,
  budget: Budget,
): BmgObstruction {
  const byColor = groupBy(graph.colors, graph.colorNames.length);
  // F1, F2 and F3 all have at least two genes of each colour.
  const colors = [...graph.colorNames.keys()].filter(
    (color) => groupItems(byColor, color).length > 1,
  );
  const place = new Int32Array(graph.vertexCount);
  byColor.items.forEach((gene, i) => (place[gene] = i - byColor.start[graph.colors[gene]]));
  for (let i = 0; i < colors.length; i++) {
    for (let j = i + 1; j < colors.length; j++) {
      const pair = colorPair(graph, matches, byColor, place, [colors[i], colors[j]]);
      const outcome = supportLeaves(pair, budget);
      if ("failed" in outcome) return forbiddenSubgraph(pair, outcome.failed, budget);
    }
  }
  return tripleObstruction(graph, matches, budget);
}

/** The subgraph of two colours, in time that follows its own size. `place` counts within a colour. */
function colorPair(
  graph: ColoredDigraph,
  { start, items }: Groups,
  byColor: Groups,
  place: Int32Array,
  pair: [number, number],
): ColoredDigraph {
  const sides = pair.map((color) => groupItems(byColor, color));
  const genes = Int32Array.from([...sides[0], ...sides[1]]);
  const colors = genes.map((_, v) => (v < sides[0].length ? 0 : 1));
  const keys = genes.map((gene, v) => gene * graph.colorNames.length + pair[1 - colors[v]]);
  const outStart = new Int32Array(genes.length + 1);
  keys.forEach((key, v) => (outStart[v + 1] = outStart[v] + start[key + 1] - start[key]));
  const outNeighbors = new Int32Array(outStart[genes.length]);
  keys.forEach((key, v) => {
    const offset = colors[v] === 0 ? sides[0].length : 0;
    for (let i = start[key], arc = outStart[v]; i < start[key + 1]; i++) {
      outNeighbors[arc++] = offset + place[items[i]];
    }
  });
  const labels = Array.from(genes, (gene) => graph.labels[gene]);
  const colorNames = pair.map((color) => graph.colorNames[color]);
  return new ColoredDigraph({ labels, colorNames, colors, outStart, outNeighbors });
}
