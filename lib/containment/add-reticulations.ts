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
    labels: Array.from({ length: graph.vertexCount }, (_, v) => tree.labels[v] ?? ""),
    tails: order.map((arc) => tails[arc]),
    heads: order.map((arc) => heads[arc]),
  });
}

const [PARENTS, CHILDREN] = [0, 2];

class GrowingNetwork {
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  vertexCount: number;
  /** Four cells a vertex: two parents and two children, -1 where there is none. */
  private readonly neighbours: Int32Array;
  /** The last search to reach each vertex: positive from above, negative from below. */
  private readonly reached: Int32Array;
  private readonly queues: Int32Array[];
  private searches = 0;

  constructor(tree: Tree, reticulations: number) {
    const size = tree.vertexCount + 2 * reticulations;
    this.vertexCount = tree.vertexCount;
    this.neighbours = new Int32Array(4 * size).fill(-1);
    this.reached = new Int32Array(size);
    this.queues = [new Int32Array(size), new Int32Array(size)];
    tree.children.forEach((head, arc) => this.addArc(tree.tails[arc], head));
  }

  addArc(tail: number, head: number): void {
    this.replace(4 * tail + CHILDREN, -1, head);
    this.replace(4 * head + PARENTS, -1, tail);
    this.tails.push(tail);
    this.heads.push(head);
  }

  subdivide(arc: number): number {
    const [tail, head] = [this.tails[arc], this.heads[arc]];
    const middle = (this.heads[arc] = this.vertexCount++);
    this.replace(4 * tail + CHILDREN, head, middle);
    this.replace(4 * middle + PARENTS, -1, tail);
    this.replace(4 * head + PARENTS, tail, -1);
    this.addArc(middle, head);
    return middle;
  }

  staysTreeChild(source: number, target: number): boolean {
    const { neighbours } = this;
    const parent = this.tails[target];
    const [left, right] = neighbours.subarray(4 * parent + CHILDREN);
    const involved = [this.heads[source], parent, left, right];
    return right >= 0 && involved.every((v) => neighbours[4 * v + PARENTS + 1] < 0);
  }

  /** Searches from both ends by turns, since one of the two sets is nearly always small. */
  isBelow(lower: number, upper: number, budget: Budget): boolean {
    if (lower === upper) return false;
    const { reached, neighbours, queues } = this;
    const search = ++this.searches;
    const ends = [1, 1];
    reached[(queues[0][0] = upper)] = search;
    reached[(queues[1][0] = lower)] = -search;
    for (let step = 0; step >> 1 < ends[step & 1]; step++) {
      budget.tick();
      const side = step & 1;
      const mark = side === 0 ? search : -search;
      const pair = 4 * queues[side][step >> 1] + (side === 0 ? CHILDREN : PARENTS);
      for (let cell = pair; cell < pair + 2; cell++) {
        const next = neighbours[cell];
        if (next < 0 || reached[next] === mark) continue;
        if (reached[next] === -mark) return true;
        reached[next] = mark;
        queues[side][ends[side]++] = next;
      }
    }
    return false;
  }

  private replace(pair: number, old: number, vertex: number): void {
    this.neighbours[this.neighbours[pair] === old ? pair : pair + 1] = vertex;
  }
}
