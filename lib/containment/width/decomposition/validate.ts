import type { NetworkInput } from "../../../model/coerce.js";
import { InputError } from "../../../model/errors.js";
import { describe } from "../../../model/messages.js";
import type { Decomposition, DecompositionInput, DisplayGraph } from "../types.js";
import { adjacencyOf, asGraph, childBags, decompositionOf, pathParents } from "./graph.js";
import type { Graph } from "./graph.js";

/**
 * Checks that bags are a tree decomposition of a graph (Definitions 3.4 and 3.5 of Huijsman's thesis
 * on tree containment), in linear time, and returns it with its width. Otherwise it throws an
 * `InputError` with the code `BAD_DECOMPOSITION` that names the vertex, arc or bag at fault.
 *
 * @example validateDecomposition("((a,b)x,c)r;", { bags: [["a", "x"], ["b", "x"], ["x", "r", "c"]] })
 */
export function validateDecomposition(
  graph: DisplayGraph | NetworkInput,
  decomposition: DecompositionInput,
): Decomposition {
  const task = "validateDecomposition";
  return validated(task, asGraph(graph, task), decomposition);
}

type Refuse = (fault: string) => never;

export function validated(task: string, graph: Graph, input: DecompositionInput): Decomposition {
  const refuse: Refuse = (fault) => {
    throw new InputError(`${task}: not a decomposition: ${fault}.`, "BAD_DECOMPOSITION");
  };
  if (!Array.isArray(input?.bags)) refuse(`it must have a list of bags, but is ${describe(input)}`);
  const bags = numberedBags(graph, input.bags, refuse);
  const parents = input.parents ?? pathParents(bags.length);
  checkTree(parents, bags.length, refuse);

  const name = (v: number): string =>
    graph.labels[v] ? `${v} (${describe(graph.labels[v])})` : `${v}`;
  const sets = bags.map((bag) => new Set(bag));
  const top = new Int32Array(graph.vertexCount).fill(-1);
  bags.forEach((bag, index) => {
    for (const v of bag) {
      if (sets[parents[index]]?.has(v)) continue;
      if (top[v] >= 0) {
        refuse(`vertex ${name(v)} is in bags ${top[v]} and ${index}, but not in all between them`);
      }
      top[v] = index;
    }
  });
  if (top.includes(-1)) refuse(`vertex ${name(top.indexOf(-1))} is in no bag`);
  adjacencyOf(graph).forEach((neighbors, u) => {
    // Two subtrees meet exactly if one holds the top of the other.
    const apart = neighbors.find((v) => !sets[top[u]].has(v) && !sets[top[v]].has(u));
    if (apart !== undefined) refuse(`no bag holds both ends of the arc ${name(u)}, ${name(apart)}`);
  });
  return decompositionOf(graph, bags, parents.slice());
}

function numberedBags(graph: Graph, bags: DecompositionInput["bags"], refuse: Refuse): number[][] {
  const named = new Map<string, number>();
  graph.labels.forEach((label, v) => named.set(label, named.has(label) ? -1 : v));
  return Array.from(bags, (bag, index) => {
    if (!Array.isArray(bag)) refuse(`bag ${index} must be a list, but is ${describe(bag)}`);
    const vertices = Array.from(bag, (entry: number | string) => {
      const v = typeof entry === "string" ? (named.get(entry) ?? -1) : entry;
      if (Number.isInteger(v) && v >= 0 && v < graph.vertexCount) return v;
      return refuse(`bag ${index} holds ${describe(entry)}, which is not one vertex of the graph`);
    });
    if (new Set(vertices).size < vertices.length) refuse(`bag ${index} holds a vertex twice`);
    return vertices;
  });
}

function checkTree(parents: readonly number[], count: number, refuse: Refuse): void {
  if (!Array.isArray(parents) || parents.length !== count) {
    refuse(`parents must have an entry for each of the ${count} bags, but is ${describe(parents)}`);
  }
  const bad = parents.findIndex((bag) => !Number.isInteger(bag) || bag < -1 || bag >= count);
  if (bad >= 0) refuse(`the parent of bag ${bad} is ${describe(parents[bad])}, which is no bag`);
  const reached = [...parents.keys()].filter((bag) => parents[bag] === -1);
  if (reached.length !== 1) refuse(`it has ${reached.length} roots, and needs one`);
  const children = childBags(parents);
  for (const bag of reached) for (const child of children[bag]) reached.push(child);
  if (reached.length < count) refuse("the parents of its bags form a cycle");
}
