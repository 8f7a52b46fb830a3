// Definitions 3.1, 3.2 and 4.1, applied to a given mapping. Nothing here uses the dynamic program.
import { InputError } from "../model/errors.js";
import { describe } from "../model/messages.js";
import { hang } from "../model/structures/hang.js";
import type { AnyTree } from "./problem.js";
import type { Scoring } from "./scoring.js";
import type { MatchedPath } from "./types.js";

type Pair = readonly [number, number];

export interface Weights {
  vertex(vertexA: number, vertexB: number): number;
  edge(edgeA: number, edgeB: number): number;
}

/** An edge of the common subtree, between two indices into the mapping. */
export interface CommonEdge {
  readonly parent: number;
  readonly child: number;
  readonly path: MatchedPath;
  /** The first tree's edge, if both paths are single edges. */
  readonly edgeA: number | undefined;
}

export interface Evaluation {
  readonly mapping: [number, number][];
  readonly weight: number;
  readonly edges: CommonEdge[];
}

type Refuse = (problem: string) => InputError;

/** The weight and the paths of a mapping, in linear time. An invalid one is an `InputError`. */
export function evaluate(
  a: AnyTree,
  b: AnyTree,
  mapping: [number, number][],
  { task, rooted, rootToRoot, penalty }: Scoring,
  weights: Weights,
): Evaluation {
  if (mapping.length === 0) return { mapping, weight: rootToRoot ? -Infinity : 0, edges: [] };
  const refuse: Refuse = (problem) =>
    new InputError(`${task}: the mapping is no embedding: ${problem}.`, "BAD_MAPPING");
  const [inA, inB] = [a, b].map((tree, side) => {
    const vertices = mapping.map((pair) => pair[side]);
    return pathsUp(tree, vertices, rooted, side === 0 ? "first" : "second", refuse);
  });
  if (rootToRoot && !mapping.some(([u, v]) => u === 0 && v === 0)) {
    throw refuse("rootToRoot is set, but vertex 0 is not mapped to vertex 0");
  }
  const terms = mapping.map(([u, v]) => weights.vertex(u, v));
  const edges: CommonEdge[] = [];
  const shown = (pair: Pair | undefined): string => (pair ? `[${pair.join(", ")}]` : "no pair");
  for (let child = 0; child < mapping.length; child++) {
    const [{ parent, path, edge }, other] = [inA[child], inB[child]];
    if (parent !== other.parent) {
      const step = rooted ? "above" : `on the way to ${shown(mapping[0])} from`;
      throw refuse(
        `the next pair ${step} ${shown(mapping[child])} is ${shown(mapping[parent])} in the first tree, but ${shown(mapping[other.parent])} in the second`,
      );
    }
    if (parent < 0) continue;
    const skipped = path.length + other.path.length - 4;
    const weight = skipped > 0 ? 0 - penalty * skipped : weights.edge(edge, other.edge);
    terms.push(weight);
    const edgeA = skipped > 0 ? undefined : edge;
    edges.push({ parent, child, path: { a: path, b: other.path, weight }, edgeA });
  }
  return { mapping, weight: sum(terms), edges };
}

interface PathUp {
  /** The index of the nearest mapped ancestor; -1 for the top. */
  readonly parent: number;
  /** From that ancestor down. */
  readonly path: number[];
  /** The last edge of the path. */
  readonly edge: number;
}

/** The topological path above each mapped vertex. An unrooted tree hangs from the first of them. */
function pathsUp(
  tree: AnyTree,
  vertices: readonly number[],
  rooted: boolean,
  which: string,
  refuse: Refuse,
): PathUp[] {
  const indexOf = new Int32Array(tree.vertexCount).fill(-1);
  vertices.forEach((vertex, index) => {
    if (!Number.isInteger(vertex) || vertex < 0 || vertex >= tree.vertexCount) {
      throw refuse(`the ${which} tree has no vertex ${describe(vertex)}`);
    }
    if (indexOf[vertex] >= 0) throw refuse(`vertex ${vertex} of the ${which} tree is mapped twice`);
    indexOf[vertex] = index;
  });
  const { parent, edge } = hang(tree, rooted ? 0 : vertices[0]);
  const usedBy = new Int32Array(tree.vertexCount).fill(-1);
  return vertices.map((vertex) => {
    const path = [vertex];
    let above = parent[vertex];
    for (; above >= 0 && indexOf[above] < 0; above = parent[above]) {
      if (usedBy[above] >= 0) {
        throw refuse(
          `the paths from vertices ${usedBy[above]} and ${vertex} of the ${which} tree meet at vertex ${above}, which is not mapped`,
        );
      }
      usedBy[above] = vertex;
      path.push(above);
    }
    path.push(above);
    return { parent: above < 0 ? -1 : indexOf[above], path: path.reverse(), edge: edge[vertex] };
  });
}

/** Neumaier's compensated sum, so that the order of the terms hardly matters. */
export function sum(terms: readonly number[]): number {
  let [total, lost] = [0, 0];
  for (const term of terms) {
    const next = total + term;
    if (next === -Infinity) return next;
    lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    total = next;
  }
  return total + lost;
}
