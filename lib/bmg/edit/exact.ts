import type { Budget } from "../../model/budget.js";
import type { ColoredDigraph } from "../../model/colored-digraph.js";
import { lowestBit, popcount } from "../../model/structures/bits.js";
import { matchesOf } from "../arcs.js";
import { candidateOf, type Candidate } from "./candidate.js";

/**
 * A tree whose best match graph is nearest to `graph`, if one needs fewer edits than `bound`. The
 * graph has no arc within a colour, and few enough genes for a table of their subsets.
 *
 * A clade settles its genes' matches in the colours that it has, whatever lies outside it. So the
 * least cost of each set of genes as a clade follows from its best partition into smaller clades,
 * in O(4^genes) at worst. A set is dropped once it cannot be part of a tree that beats the bound.
 */
export function exactTree(
  graph: ColoredDigraph,
  bound: number,
  budget: Budget,
): Candidate | undefined {
  const search = new CladeSearch(graph, budget);
  const all = 2 ** graph.vertexCount - 1;
  budget.total = all;
  for (let set = 1; set <= all; budget.done = ++set) search.solve(set, bound);
  if (!search.children.has(all)) return undefined;
  const [sets, parent] = [[all], [-1]];
  const leaves = new Int32Array(graph.vertexCount);
  for (let v = 0; v < sets.length; v++) {
    const parts = search.children.get(sets[v])!;
    if (parts.length === 0) leaves[lowestBit(sets[v])] = v;
    for (const part of parts) parent[sets.push(part) - 1] = v;
  }
  return candidateOf(parent, leaves);
}

/** Sets of genes are bit masks, and are solved in rising order. */
class CladeSearch {
  /** The best partition of each set that was not dropped. */
  readonly children = new Map<number, number[]>();
  private readonly matches: number[];
  private readonly colorSets: number[];
  /** The sets that were not dropped, by their lowest gene. */
  private readonly clades: number[][];
  private readonly cost: Int32Array;
  /** For the genes still to be placed: the set in whose search they last came up, and at what cost. */
  private readonly seenIn: Int32Array;
  private readonly seenAt: Int32Array;

  constructor(
    graph: ColoredDigraph,
    private readonly budget: Budget,
  ) {
    const genes = [...graph.labels.keys()];
    const maskOf = (members: Iterable<number>): number =>
      [...members].reduce((set, gene) => set | (1 << gene), 0);
    this.matches = genes.map((gene) => maskOf(matchesOf(graph, gene)));
    this.colorSets = graph.colorNames.map((_, color) =>
      maskOf(genes.filter((gene) => graph.colors[gene] === color)),
    );
    this.clades = genes.map(() => []);
    [this.cost, this.seenIn, this.seenAt] = [0, 0, 0].map(() => new Int32Array(2 ** genes.length));
  }

  solve(set: number, bound: number): void {
    const { matches, colorSets } = this;
    let [outside, leaving] = [0, 0];
    this.budget.tick(matches.length);
    for (const ofColor of colorSets) {
      const inSet = ofColor & set;
      for (let gene = 0; gene < matches.length; gene++) {
        if ((ofColor >> gene) & 1) continue;
        const own = matches[gene] & ofColor;
        if (inSet !== 0 && (set >> gene) & 1) leaving += popcount(own & ~set);
        else if (own === 0) outside++;
        // From outside, a gene matches all of a clade's genes of one colour or none.
        else outside += Math.min(popcount(own & set), popcount(inSet & ~own));
      }
      if (outside + leaving >= bound) return;
    }
    const found =
      set & (set - 1) ? this.bestPartition(set, bound - outside - leaving) : { parts: [], cost: 0 };
    if (!found) return;
    this.cost[set] = found.cost + leaving;
    this.children.set(set, found.parts);
    this.clades[lowestBit(set)].push(set);
  }

  /** The cheapest below `bound`, not counting the arcs that leave the set. */
  private bestPartition(set: number, bound: number): { parts: number[]; cost: number } | undefined {
    const { seenIn, seenAt, budget } = this;
    const options: { part: number; price: number }[][] = [];
    const optionsOf = (gene: number): { part: number; price: number }[] => {
      budget.tick(this.clades[gene].length);
      const priced = [];
      for (const part of this.clades[gene]) {
        const price = part & ~set ? bound : this.price(part, set);
        if (price < bound) priced.push({ part, price });
      }
      return priced.sort((a, b) => a.price - b.price);
    };
    let best: number[] | undefined;
    const chosen: number[] = [];
    // It goes no deeper than there are bits in a set.
    const place = (rest: number, spent: number): void => {
      if (rest === 0) return void ([best, bound] = [chosen.slice(), spent]);
      if (seenIn[rest] === set && seenAt[rest] <= spent) return;
      [seenIn[rest], seenAt[rest]] = [set, spent];
      const list = (options[lowestBit(rest)] ??= optionsOf(lowestBit(rest)));
      budget.tick(list.length);
      for (let i = 0; i < list.length && spent + list[i].price < bound; i++) {
        if (list[i].part & ~rest) continue;
        chosen.push(list[i].part);
        place(rest & ~list[i].part, spent + list[i].price);
        chosen.pop();
      }
    };
    place(set, 0);
    return best && { parts: best, cost: bound };
  }

  /** The edits among the arcs from `part` to `set`, if `part` is a child of `set`. */
  private price(part: number, set: number): number {
    let present = 0;
    for (const ofColor of this.colorSets) if (ofColor & part) present |= ofColor;
    let price = this.cost[part];
    for (let rest = part; rest !== 0; rest &= rest - 1) {
      const own = this.matches[lowestBit(rest)];
      price += popcount(set & ~present & ~own) - popcount(own & present & ~set);
    }
    return price;
  }
}
