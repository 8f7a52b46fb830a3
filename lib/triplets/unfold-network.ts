import { asNetwork, buildTree, type NetworkInput } from "../model/coerce.js";
import { LimitError } from "../model/errors.js";
import { MOST_VERTICES } from "../model/limits.js";
import type { Network } from "../model/network.js";
import { booleanOption, checkOptions } from "../model/options.js";
import type { Tree } from "../model/tree.js";

const TASK = "unfoldNetwork";

export interface UnfoldNetworkOptions {
  /** Call the copies of a repeated leaf `x.1`, `x.2` and so on, so that no label is repeated. */
  readonly numberCopies?: boolean;
}

/**
 * The multi-labelled tree of a network: what is below a reticulation is copied for each of its
 * parents, so that a leaf occurs once for each path from the root to it. Vertices left with one child
 * are suppressed, and their lengths added up.
 *
 * The tree can be exponentially larger than the network. Over 25 million vertices are a `LimitError`.
 */
export function unfoldNetwork(input: NetworkInput, options: UnfoldNetworkOptions = {}): Tree {
  checkOptions(TASK, options, ["numberCopies"]);
  const numberCopies = booleanOption(TASK, "numberCopies", options.numberCopies);
  const network = asNetwork(input, `${TASK}: the input`);
  const { childStart, children, lengths, supports } = network;
  const size = pathCount(network);
  if (size > MOST_VERTICES) {
    throw new LimitError(
      `${TASK}: the tree would have over ${MOST_VERTICES} vertices. Restrict the network first.`,
    );
  }
  const parent = new Int32Array(size);
  /** The arc of the network into each vertex of the tree; -1 for the root. */
  const arcs = new Int32Array(size);
  const labels: string[] = [];
  const leaves: number[] = [];
  for (const stack = [-1, -1]; stack.length > 0;) {
    const copy = labels.length;
    arcs[copy] = stack.pop()!;
    parent[copy] = stack.pop()!;
    const v = copy === 0 ? 0 : children[arcs[copy]];
    labels.push(network.labels[v]);
    if (network.isLeaf(v)) leaves.push(copy);
    for (let arc = childStart[v + 1] - 1; arc >= childStart[v]; arc--) stack.push(copy, arc);
  }
  if (numberCopies) renameCopies(labels, leaves);
  const copied = (values: Float64Array | undefined): Float64Array | undefined =>
    values && Float64Array.from(arcs, (arc) => values[arc] ?? NaN);
  const { rootLength, name } = network;
  const tree = buildTree({
    parent,
    labels,
    lengths: copied(lengths),
    supports: copied(supports),
    rootLength,
    name,
  });
  return tree.restrict(tree.leafLabels);
}

/** How many paths start at the root. */
function pathCount({ vertexCount, tails, children }: Network): number {
  const paths = new Float64Array(vertexCount).fill(1);
  for (let arc = children.length - 1; arc >= 0; arc--) paths[tails[arc]] += paths[children[arc]];
  return paths[0];
}

/** A number is skipped if another leaf has that name already. */
function renameCopies(labels: string[], leaves: readonly number[]): void {
  const occurrences = new Map<string, number>();
  for (const leaf of leaves)
    occurrences.set(labels[leaf], (occurrences.get(labels[leaf]) ?? 0) + 1);
  const lastNumber = new Map<string, number>();
  for (const leaf of leaves) {
    const label = labels[leaf];
    if (occurrences.get(label) === 1) continue;
    let number = (lastNumber.get(label) ?? 0) + 1;
    while (occurrences.has(`${label}.${number}`)) number++;
    lastNumber.set(label, number);
    labels[leaf] = `${label}.${number}`;
  }
}
