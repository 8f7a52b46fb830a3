import type { Budget } from "../../model/budget.js";
import type { ColoredDigraph } from "../../model/colored-digraph.js";
import { groupBy } from "../../model/structures/group-by.js";
import { UnionFind } from "../../model/structures/union-find.js";
import { groupItems, hasArc, matchesByColor } from "../arcs.js";
import { Forest, type Candidate } from "./candidate.js";

/**
 * Algorithm 1 backwards, made to bear noise. Support leaves are put back in the rising order of
 * `removalRanks`, taken for each two colours. In a BMG a support leaf matches every gene of the
 * other colour in the components beneath it; here more than half will do. The time is almost linear.
 */
export function supportLeafTree(graph: ColoredDigraph, budget: Budget): Candidate {
  const { vertexCount, colors } = graph;
  const colorCount = graph.colorNames.length;
  const matches = matchesByColor(graph);
  const size = (key: number): number => matches.start[key + 1] - matches.start[key];
  const ranks = new Int32Array(vertexCount * colorCount).map((_, key) => {
    const gene = Math.floor(key / colorCount);
    let [widest, oneWay] = [0, 1];
    for (const match of groupItems(matches, key)) {
      widest = Math.max(widest, size(match * colorCount + colors[gene]));
      if (oneWay && hasArc(graph, match, gene)) oneWay = 0;
    }
    budget.tick(1 + size(key));
    return size(key) === 0 ? -1 : 2 * (size(key) + widest) + oneWay;
  });

  const forest = new Forest(vertexCount);
  const sets = new UnionFind(vertexCount);
  const rootOf = colors.map((_, gene) => gene);
  const members = new Int32Array(vertexCount * colorCount);
  colors.forEach((color, gene) => (members[gene * colorCount + color] = 1));
  for (const key of groupBy(ranks, 2 * vertexCount + 2).items) {
    const color = key % colorCount;
    let own = sets.find((key - color) / colorCount);
    const votes = new Map<number, number>();
    for (const match of groupItems(matches, key)) {
      votes.set(sets.find(match), (votes.get(sets.find(match)) ?? 0) + 1);
    }
    votes.delete(own);
    const roots = [rootOf[own]];
    for (const [other, count] of votes) {
      if (2 * count <= members[other * colorCount + color]) continue;
      roots.push(rootOf[other]);
      const whole = sets.union(own, other);
      const part = own + other - whole;
      for (let c = 0; c < colorCount; c++)
        members[whole * colorCount + c] += members[part * colorCount + c];
      own = whole;
    }
    if (roots.length > 1) rootOf[own] = forest.join(roots);
    budget.tick(size(key));
  }
  return forest.finish();
}
