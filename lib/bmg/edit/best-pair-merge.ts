import type { Budget } from "../../model/budget.js";
import type { ColoredDigraph } from "../../model/colored-digraph.js";
import { groupBy, type Groups } from "../../model/structures/group-by.js";
import { matchesByColor } from "../arcs.js";
import { Forest, type Candidate } from "./candidate.js";

/**
 * Wu's best pair merge first, on the informative triples: merges the two clusters for which the
 * largest share of the triples that the merge decides is displayed, until no merge displays any.
 * The triples are counted from the arcs and never listed, which makes it O(genes × arcs) and a
 * search for the best pair.
 */
export function bestPairMergeTree(graph: ColoredDigraph, budget: Budget): Candidate {
  const clusters = new Clusters(graph);
  const forest = new Forest(graph.vertexCount);
  const rootOf = graph.colors.map((_, gene) => gene);
  // Only clusters that an arc joins have a score, and a merge changes none between two others.
  const scores = graph.labels.map(() => new Map<number, number>());
  const best = new Float64Array(graph.vertexCount);
  const partner = new Int32Array(graph.vertexCount);
  const offer = (cluster: number, other: number, score: number): void => {
    if (score > best[cluster]) [best[cluster], partner[cluster]] = [score, other];
  };
  const score = (cluster: number): void => {
    budget.tick(graph.arcCount + graph.vertexCount * graph.colorNames.length);
    clusters.scoresOf(cluster, (other, value) => {
      scores[cluster].set(other, value);
      scores[other].set(cluster, value);
      offer(cluster, other, value);
      offer(other, cluster, value);
    });
  };
  const forget = (cluster: number): void => {
    for (const other of scores[cluster].keys()) {
      scores[other].delete(cluster);
      if (partner[other] !== cluster) continue;
      best[other] = 0;
      scores[other].forEach((value, third) => offer(other, third, value));
      budget.tick(scores[other].size);
    }
    scores[cluster].clear();
    best[cluster] = 0;
  };

  budget.total = 2 * graph.vertexCount;
  for (let gene = 0; gene < graph.vertexCount; gene++, budget.done++) score(gene);
  for (; ; budget.done++) {
    let first = 0;
    for (let i = 1; i < best.length; i++) if (best[i] > best[first]) first = i;
    if (best[first] === 0) return forest.finish();
    const second = partner[first];
    forget(first);
    forget(second);
    clusters.merge(first, second);
    rootOf[first] = forest.join([rootOf[first], rootOf[second]]);
    score(first);
  }
}

/** Clusters of genes, each named after one of its members. */
class Clusters {
  private readonly clusterOf: Int32Array;
  /** For each colour, how many of its genes each cluster has. */
  private readonly sizes: Int32Array[];
  private readonly matches: Groups;
  private readonly genes: Groups;
  private readonly displayed: Float64Array;
  private readonly violated: Float64Array;
  private readonly hits: Int32Array;

  constructor(private readonly graph: ColoredDigraph) {
    const { colors, colorNames, vertexCount } = graph;
    this.clusterOf = colors.map((_, gene) => gene);
    this.sizes = colorNames.map((_, color) => colors.map((own) => (own === color ? 1 : 0)));
    this.matches = matchesByColor(graph);
    this.genes = groupBy(colors, colorNames.length);
    this.displayed = new Float64Array(vertexCount);
    this.violated = new Float64Array(vertexCount);
    this.hits = new Int32Array(vertexCount);
  }

  merge(kept: number, gone: number): void {
    const { clusterOf } = this;
    for (let gene = 0; gene < clusterOf.length; gene++)
      if (clusterOf[gene] === gone) clusterOf[gene] = kept;
    for (const size of this.sizes) [size[kept], size[gone]] = [size[kept] + size[gone], 0];
  }

  /** Reports each cluster whose merge with `cluster` would display a triple. */
  scoresOf(cluster: number, report: (other: number, score: number) => void): void {
    const { displayed, violated } = this;
    displayed.fill(0);
    violated.fill(0);
    for (let color = 0; color < this.sizes.length; color++) this.countTriples(cluster, color);
    for (let other = 0; other < displayed.length; other++) {
      if (other === cluster || displayed[other] === 0) continue;
      report(other, displayed[other] / (displayed[other] + violated[other]));
    }
  }

  /**
   * Counts the triples ab|c that span three clusters, `cluster` among them, with b and c of one
   * colour. Merging a's cluster with b's displays the triple; merging c's with either violates it.
   */
  private countTriples(cluster: number, color: number): void {
    const { clusterOf, displayed, violated, hits } = this;
    const { start, items } = this.matches;
    const size = this.sizes[color];
    const total = this.genes.start[color + 1] - this.genes.start[color];
    /** Triples that are violated once for each gene of the colour in the other cluster. */
    let perGene = 0;
    for (let gene = 0; gene < clusterOf.length; gene++) {
      const home = clusterOf[gene];
      if (home !== cluster && size[cluster] === 0) continue;
      const from = start[gene * this.graph.colorNames.length + color];
      const to = start[gene * this.graph.colorNames.length + color + 1];
      for (let i = from; i < to; i++) hits[clusterOf[items[i]]]++;
      const matched = to - from - hits[home];
      const unmatched = total - size[home] - matched;
      const here = hits[cluster];
      const missedHere = size[cluster] - here;
      if (home === cluster) perGene += matched;
      else {
        displayed[home] += here * (unmatched - missedHere);
        violated[home] += missedHere * (matched - here) - here * size[home];
        perGene += here;
      }
      for (let i = from; i < to; i++) {
        const other = clusterOf[items[i]];
        const there = hits[other];
        hits[other] = 0;
        if (there === 0 || other === home) continue;
        if (home !== cluster) violated[other] += there * (missedHere - here);
        else {
          displayed[other] += there * (unmatched - size[other] + there);
          violated[other] += (size[other] - there) * (matched - there) - size[other] * matched;
        }
      }
    }
    for (let other = 0; other < size.length; other++) violated[other] += perGene * size[other];
  }
}
