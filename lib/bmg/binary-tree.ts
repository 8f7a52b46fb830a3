import type { Budget } from "../model/budget.js";
import { buildTree } from "../model/coerce.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import { hasBit, setBit, wordCount } from "../model/structures/bits.js";
import type { Tree } from "../model/tree.js";
import { subgraphEvidence } from "./evidence.js";
import type { GeneTree } from "./gene-tree.js";
import type { BmgHourglass } from "./types.js";

type HasColor = (vertex: number, color: number) => boolean;

/**
 * A binary tree that explains the same graph as `explanation`, or else an hourglass, in
 * O(genes × colours) time.
 *
 * At an inner vertex, take for each colour the set of children that have it. Proposition 3 says
 * that there is an hourglass just if two of these sets overlap, neither inside the other. Otherwise
 * any refinement in which each set is a cluster keeps all best matches: a child that lacks a colour
 * still meets all of that colour's genes at once.
 */
export function refineToBinary(
  graph: ColoredDigraph,
  explanation: GeneTree,
  budget: Budget,
): { binaryTree: Tree | null; hourglass: BmgHourglass | null } {
  const { tree } = explanation;
  const colorCount = graph.colorNames.length;
  const hasColor = colorsBelow(explanation, colorCount);
  const refinement = new Refinement(tree, 2 * graph.vertexCount - 1);
  for (let vertex = 0; vertex < tree.vertexCount; vertex++) {
    if (tree.outDegree(vertex) <= 2) continue;
    const children = tree.childrenOf(vertex);
    budget.tick(children.length * colorCount);
    const sets: { color: number; members: number[] }[] = [];
    for (let color = 0; color < colorCount; color++) {
      const members = children.filter((child) => hasColor(child, color));
      if (members.length > 1 && members.length < children.length) sets.push({ color, members });
    }
    sets.sort((a, b) => a.members.length - b.members.length);
    for (let i = 0; i < sets.length; i++) {
      if (refinement.cluster(sets[i].members)) continue;
      const { color, members } = sets[i];
      const rival = sets.find(
        (set) =>
          set.members.some((child) => hasColor(child, color)) &&
          set.members.some((child) => !hasColor(child, color)) &&
          members.some((child) => !hasColor(child, set.color)),
      )!;
      const genes = findHourglass(explanation, children, rival.color, color, hasColor);
      return { binaryTree: null, hourglass: subgraphEvidence(graph, "hourglass", genes) };
    }
    refinement.cluster(children, vertex);
  }
  const { parent } = refinement;
  const labels = tree.labels.concat(new Array<string>(parent.length - tree.vertexCount).fill(""));
  return { binaryTree: buildTree({ labels, parent, rooted: true }), hourglass: null };
}

/** Gathers siblings under new vertices, smaller sets first. */
class Refinement {
  readonly parent: Int32Array;
  /** For a vertex of the old tree, the largest cluster that holds it so far. */
  private readonly top: Int32Array;
  /** How many siblings each cluster holds. */
  private readonly size: Int32Array;
  private readonly seenIn: Int32Array;
  private count: number;
  private round = 0;

  constructor(tree: Tree, vertexCount: number) {
    this.count = tree.vertexCount;
    this.parent = new Int32Array(vertexCount);
    this.parent.set(tree.parent);
    this.top = new Int32Array(this.count);
    for (let v = 0; v < this.count; v++) this.top[v] = v;
    this.size = new Int32Array(vertexCount).fill(1);
    this.seenIn = new Int32Array(vertexCount);
  }

  /** Makes `siblings` a balanced cluster, under `root` if given. False if an earlier one sticks out. */
  cluster(siblings: number[], root?: number): boolean {
    const { parent, top, size, seenIn } = this;
    const queue: number[] = [];
    let held = 0;
    this.round++;
    for (let i = 0; i < siblings.length; i++) {
      const part = top[siblings[i]];
      if (seenIn[part] === this.round) continue;
      seenIn[part] = this.round;
      held += size[part];
      queue.push(part);
    }
    if (held > siblings.length) return false;
    for (let i = 0; i + 1 < queue.length; i += 2) {
      const fork = i + 2 === queue.length && root !== undefined ? root : this.count++;
      parent[queue[i]] = parent[queue[i + 1]] = fork;
      queue.push(fork);
    }
    if (root !== undefined) return true;
    const whole = queue[queue.length - 1];
    size[whole] = held;
    for (let i = 0; i < siblings.length; i++) top[siblings[i]] = whole;
    return true;
  }
}

function colorsBelow({ tree: { parent }, colorAt }: GeneTree, colorCount: number): HasColor {
  const width = wordCount(colorCount);
  const words = new Int32Array(parent.length * width);
  for (let v = parent.length - 1; v > 0; v--) {
    if (colorAt[v] >= 0) setBit(words, v * width, colorAt[v]);
    for (let i = 0; i < width; i++) words[parent[v] * width + i] |= words[v * width + i];
  }
  return (vertex, color) => hasBit(words, vertex * width, color);
}

/** x, x′, y, y′ from three siblings that have one colour, both colours and the other colour. */
function findHourglass(
  { tree, geneAt, colorAt }: GeneTree,
  siblings: number[],
  first: number,
  second: number,
  hasColor: HasColor,
): number[] {
  const having = (one: boolean, other: boolean) => (vertex: number) =>
    hasColor(vertex, first) === one && hasColor(vertex, second) === other;
  const geneBelow = (vertex: number, color: number): number =>
    geneAt[colorAt.indexOf(color, vertex)];
  // Below a lowest vertex with both colours, any two genes of those colours match each other.
  let lowest = tree.subtreeEnd[siblings.find(having(true, true))!] - 1;
  while (!having(true, true)(lowest)) lowest--;
  return [
    geneBelow(siblings.find(having(true, false))!, first),
    geneBelow(lowest, first),
    geneBelow(siblings.find(having(false, true))!, second),
    geneBelow(lowest, second),
  ];
}
