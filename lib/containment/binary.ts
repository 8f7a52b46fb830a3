import { InputError } from "../model/errors.js";
import { describe, listLabels } from "../model/messages.js";
import type { Network } from "../model/network.js";
import type { Instance } from "./instance.js";

/**
 * A vertex with over two parents, over two children, or two of each; -1 if there is none.
 * Vertices with one parent and one child pass, as do leaves with two parents and parallel arcs.
 */
export function nonBinaryVertex(network: Network): number {
  for (let v = 0; v < network.vertexCount; v++) {
    const parents = network.inDegree(v);
    const children = network.outDegree(v);
    if (parents > 2 || children > 2 || parents + children > 3) return v;
  }
  return -1;
}

/** Refuses input outside the thesis' class: a binary network and a binary tree on one leaf set. */
export function requireBinary(task: string, method: string, { network, tree }: Instance): void {
  const refusal = (need: string, fault: string): InputError =>
    new InputError(
      `${task}: method "${method}" needs ${need}, but ${fault}. Method "auto" takes any input.`,
      "OUTSIDE_METHOD_CLASS",
    );
  for (const [graph, name] of [
    [network, "network"],
    [tree, "tree"],
  ] as const) {
    const v = nonBinaryVertex(graph);
    if (v < 0) continue;
    let leaf = v;
    while (!graph.isLeaf(leaf)) leaf = graph.children[graph.childStart[leaf]];
    const place = `vertex ${v}, ${leaf === v ? "leaf" : "above"} ${describe(graph.labels[leaf])},`;
    const degrees = `in-degree ${graph.inDegree(v)} and out-degree ${graph.outDegree(v)}`;
    throw refusal(`a binary ${name}`, `${place} has ${degrees}`);
  }
  if (tree.leafCount === network.leafCount) return;
  const present = new Set(tree.leafLabels);
  const absent = network.leafLabels.filter((label) => !present.has(label));
  throw refusal("a tree on all of the network's leaves", `the tree lacks ${listLabels(absent)}`);
}
