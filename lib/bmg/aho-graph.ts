import type { Budget } from "../model/budget.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import { groupBy, type Groups } from "../model/structures/group-by.js";
import { UnionFind } from "../model/structures/union-find.js";

/** Hears that `a` was joined to `b` by an informative triple or, given `via`, by the forbidden a via|b. */
export type JoinListener = (a: number, b: number, via?: number) => void;

/**
 * Splits sets of genes as BUILD does, without listing the triples: within a set, a match b of a is
 * in an informative triple ab|b′ just if the set has more genes of b's colour than a has matches.
 */
export class AhoGraph {
  private readonly place: Int32Array;
  private readonly colorSize: Int32Array;

  /**
   * @param matches from `matchesByColor`
   * @param links the matches to follow: all of them, or those of `sparseLinks`
   * @param heedForbidden also joins what the forbidden triples force together, as in He, Huynh,
   *   Jansson and Sung's extension of BUILD
   */
  constructor(
    readonly graph: ColoredDigraph,
    private readonly matches: Groups,
    private readonly links: Groups,
    private readonly budget: Budget,
    private readonly heedForbidden = false,
  ) {
    this.place = new Int32Array(graph.vertexCount);
    this.colorSize = new Int32Array(graph.colorNames.length);
  }

  /** The connected components on `genes`, which must be all genes or a component found earlier. */
  split(genes: Int32Array, onJoin?: JoinListener): Groups {
    const { place, colorSize } = this;
    const { colors } = this.graph;
    const present: number[] = [];
    for (let i = 0; i < genes.length; i++) {
      place[genes[i]] = i;
      if (colorSize[colors[genes[i]]]++ === 0) present.push(colors[genes[i]]);
    }
    const sets = new UnionFind(genes.length);
    this.joinInformative(genes, present, sets, onJoin);
    for (let open = this.heedForbidden ? present : []; open.length > 0;) {
      const left = open.filter((color) => !this.joinForbidden(genes, color, sets, onJoin));
      open = left.length < open.length ? left : [];
    }
    for (const color of present) colorSize[color] = 0;

    const component = new Int32Array(genes.length).fill(-1);
    let count = 0;
    for (let i = 0; i < genes.length; i++) {
      const root = sets.find(i);
      if (component[root] < 0) component[root] = count++;
      component[i] = component[root];
    }
    const { start, items } = groupBy(component, count);
    for (let i = 0; i < items.length; i++) items[i] = genes[items[i]];
    return { start, items };
  }

  private joinInformative(
    genes: Int32Array,
    present: number[],
    sets: UnionFind,
    onJoin?: JoinListener,
  ): void {
    const { place, colorSize, links } = this;
    const { start } = this.matches;
    for (let i = 0; i < genes.length; i++) {
      const row = genes[i] * colorSize.length;
      let own = sets.find(i);
      for (let k = 0; k < present.length; k++) {
        const key = row + present[k];
        if (start[key + 1] - start[key] >= colorSize[present[k]]) continue;
        for (let link = links.start[key]; link < links.start[key + 1]; link++) {
          const other = sets.find(place[links.items[link]]);
          if (other === own) continue;
          own = sets.union(own, other);
          onJoin?.(genes[i], links.items[link]);
        }
      }
      this.budget.tick(present.length + links.start[row + colorSize.length] - links.start[row]);
    }
  }

  /** A gene that matches all of a colour, and is joined to one of them, is joined to all. */
  private joinForbidden(
    genes: Int32Array,
    color: number,
    sets: UnionFind,
    onJoin?: JoinListener,
  ): boolean {
    const { place, colorSize } = this;
    const { start } = this.matches;
    this.budget.tick(genes.length);
    const ofColor = genes.filter((gene) => this.graph.colors[gene] === color);
    const member = new Map<number, number>();
    for (const gene of ofColor) member.set(sets.find(place[gene]), gene);
    for (let i = 0; i < genes.length; i++) {
      const key = genes[i] * colorSize.length + color;
      const via = member.get(sets.find(i));
      if (via === undefined || start[key + 1] - start[key] < ofColor.length) continue;
      for (const gene of ofColor) {
        if (sets.find(place[gene]) === sets.find(i)) continue;
        sets.union(place[gene], i);
        onJoin?.(genes[i], gene, via);
      }
      return true;
    }
    return false;
  }
}

/**
 * At most one match for each gene and colour, and one more for each gene, that give the same
 * components as all matches if the graph is a BMG. There, two genes' matches in a colour are nested
 * or disjoint, so whenever the larger set is informative the smaller is too, and already joined.
 */
export function sparseLinks(
  graph: ColoredDigraph,
  { start, items }: Groups,
  budget: Budget,
): Groups {
  const sizes = start.subarray(1).map((end, key) => end - start[key]);
  const sets = new UnionFind(graph.vertexCount);
  const kept = new Uint8Array(items.length);
  let keptCount = 0;
  for (const key of groupBy(sizes, graph.vertexCount + 1).items) {
    budget.tick(sizes[key]);
    for (let i = start[key], own = -1; i < start[key + 1]; i++) {
      const other = sets.find(items[i]);
      if (other === own) continue;
      own = own < 0 ? other : sets.union(own, other);
      kept[i] = 1;
      keptCount++;
    }
  }
  const links = { start: new Int32Array(start.length), items: new Int32Array(keptCount) };
  for (let key = 0, i = 0, count = 0; key < sizes.length; links.start[++key] = count) {
    for (; i < start[key + 1]; i++) if (kept[i]) links.items[count++] = items[i];
  }
  return links;
}
