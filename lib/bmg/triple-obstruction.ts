import type { Budget } from "../model/budget.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import { listLabels } from "../model/messages.js";
import { groupBy, type Groups } from "../model/structures/group-by.js";
import { AhoGraph, sparseLinks } from "./aho-graph.js";
import { groupItems, hasArc } from "./arcs.js";
import { build } from "./build.js";
import type { BmgObstruction } from "./types.js";

/** A triple that keeps `genes[0]` and `genes[1]` together as long as `genes[2]` is in the set. */
interface Join {
  readonly genes: readonly [number, number, number];
  readonly forbidden: boolean;
}

/**
 * Triples that no tree can satisfy, in a graph that is no BMG although each two of its colours
 * make one. A tree that displays the informative triples and none of the forbidden ones would
 * explain the graph, so BUILD, heeding both, must come to a set that it cannot split.
 */
export function tripleObstruction(
  graph: ColoredDigraph,
  matches: Groups,
  budget: Budget,
): BmgObstruction {
  const ahoGraph = new AhoGraph(graph, matches, sparseLinks(graph, matches, budget), budget, true);
  const outcome = build(ahoGraph);
  if (!("failed" in outcome)) throw new Error("The triples of a graph that is no BMG have a tree.");
  const stuck = outcome.failed;
  const byColor = groupBy(
    stuck.map((gene) => graph.colors[gene]),
    graph.colorNames.length,
  );
  const farther = new Map<number, number>();
  const joins: Join[] = [];
  ahoGraph.split(stuck, (a, b, via) => {
    const key = a * graph.colorNames.length + graph.colors[b];
    if (via === undefined && !farther.has(key)) {
      const place = groupItems(byColor, graph.colors[b]).find((i) => !hasArc(graph, a, stuck[i]));
      farther.set(key, stuck[place!]);
    }
    joins.push({ genes: [a, b, via ?? farther.get(key)!], forbidden: via !== undefined });
  });
  return spellOut(graph, prune(joins, graph.vertexCount));
}

/** The joins span the set as a tree. Drops its leaves for as long as no other triple needs them. */
function prune(joins: Join[], geneCount: number): Join[] {
  const mentions = groupBy(
    joins.flatMap(({ genes }) => genes),
    geneCount,
  );
  const uses = mentions.start.subarray(1).map((end, gene) => end - mentions.start[gene]);
  const dropped = new Uint8Array(joins.length);
  const stack = [...uses.keys()];
  while (stack.length > 0) {
    const gene = stack.pop()!;
    if (uses[gene] !== 1) continue;
    const mention = groupItems(mentions, gene).find((place) => !dropped[Math.floor(place / 3)])!;
    const join = Math.floor(mention / 3);
    dropped[join] = 1;
    for (const other of joins[join].genes) if (--uses[other] === 1) stack.push(other);
  }
  return joins.filter((_, join) => !dropped[join]);
}

function spellOut({ labels }: ColoredDigraph, joins: Join[]): BmgObstruction {
  const informative: [string, string, string][] = [];
  const forbidden: [string, string, string][] = [];
  const arcs = new Map<string, [string, string]>();
  const missing = new Map<string, [string, string]>();
  for (const join of joins) {
    const [a, b, c] = join.genes;
    arcs.set(`${a} ${b}`, [labels[a], labels[b]]);
    (join.forbidden ? arcs : missing).set(`${a} ${c}`, [labels[a], labels[c]]);
    if (join.forbidden) forbidden.push([labels[a], labels[c], labels[b]]);
    else informative.push([labels[a], labels[b], labels[c]]);
  }
  const vertices = Int32Array.from(new Set(joins.flatMap(({ genes }) => genes))).sort();
  const genes = Array.from(vertices, (gene) => labels[gene]);
  const message =
    `Each two colours have a tree, but the trees conflict: ${joins.length} triples keep ` +
    `${listLabels(genes)} together, so that no root can part them.`;
  const evidence = { genes, arcs: [...arcs.values()], missingArcs: [...missing.values()], message };
  return { type: "inconsistent-triples", informative, forbidden, ...evidence };
}
