import type { Budget } from "../model/budget.js";
import { buildNetwork } from "../model/coerce.js";
import type { Network } from "../model/network.js";
import type { Tree } from "../model/tree.js";
import { randomBelow, shuffle, type Random } from "../random/generator.js";

/**
 * MAKE_NETWORK_ARCS of the thesis' Algorithm 7: joins the midpoints of two random arcs, `count`
 * times. With `treeChild`, pairs that would spoil that property are drawn again; the result is
 * undefined if no other pair turns up.
 */
export function addReticulations(
  tree: Tree,
  count: number,
  treeChild: boolean,
  random: Random,
  budget: Budget,
): Network | undefined {
  const graph = new GrowingNetwork(tree, count);
  const { tails, heads } = graph;
  for (let added = 0, failures = 0; added < count;) {
    budget.tick();
    if (failures++ > 1000 + 20 * tails.length) return undefined;
    const source = randomBelow(random, tails.length);
    const target = randomBelow(random, tails.length);
    if (source === target || (treeChild && !graph.staysTreeChild(source, target))) continue;
    if (graph.isBelow(tails[source], tails[target], budget)) continue;
    graph.addArc(graph.subdivide(source), graph.subdivide(target));
    added++;
    failures = 0;
  }
  const order = shuffle(random, Array.from(tails.keys()));
  return buildNetwork({
    labels: graph.arcsIn.map((_, v) => tree.labels[v] ?? ""),
    tails: order.map((arc) => tails[arc]),
    heads: order.map((arc) => heads[arc]),
  });
}

class GrowingNetwork {
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  readonly arcsIn: number[][];
  private readonly arcsOut: number[][];
  /** The last search to reach each vertex: positive from above, negative from below. */
  private readonly reached: Float64Array;
  private searches = 0;

  constructor(tree: Tree, reticulations: number) {
    this.arcsIn = tree.labels.map(() => []);
    this.arcsOut = tree.labels.map(() => []);
    this.reached = new Float64Array(tree.vertexCount + 2 * reticulations);
    tree.children.forEach((head, arc) => this.addArc(tree.tails[arc], head));
  }

  addArc(tail: number, head: number): void {
    this.arcsOut[tail].push(this.tails.length);
    this.arcsIn[head].push(this.tails.length);
    this.tails.push(tail);
    this.heads.push(head);
  }

  subdivide(arc: number): number {
    const head = this.heads[arc];
    const middle = this.arcsIn.push([arc]) - 1;
    this.arcsOut.push([]);
    this.heads[arc] = middle;
    this.arcsIn[head].splice(this.arcsIn[head].indexOf(arc), 1);
    this.addArc(middle, head);
    return middle;
  }

  staysTreeChild(source: number, target: number): boolean {
    const entersReticulation = (arc: number): boolean => this.arcsIn[this.heads[arc]].length > 1;
    const siblings = this.arcsOut[this.tails[target]];
    return !entersReticulation(source) && siblings.length > 1 && !siblings.some(entersReticulation);
  }

  /** Searches from both ends by turns, since one of the two sets is nearly always small. */
  isBelow(lower: number, upper: number, budget: Budget): boolean {
    if (lower === upper) return false;
    const { reached } = this;
    const mark = ++this.searches;
    const sides = [
      { stack: [upper], mark, arcs: this.arcsOut, ends: this.heads },
      { stack: [lower], mark: -mark, arcs: this.arcsIn, ends: this.tails },
    ];
    reached[upper] = mark;
    reached[lower] = -mark;
    for (let turn = 0; sides[turn].stack.length > 0; turn ^= 1) {
      budget.tick();
      const side = sides[turn];
      for (const arc of side.arcs[side.stack.pop()!]) {
        const next = side.ends[arc];
        if (reached[next] === -side.mark) return true;
        if (reached[next] !== side.mark) side.stack.push(next);
        reached[next] = side.mark;
      }
    }
    return false;
  }
}
