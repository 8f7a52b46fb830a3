import { asNetwork, warnIfUnrooted, type NetworkInput } from "../model/coerce.js";
import { differentLeaves, leafIndex } from "../model/leaf-sets.js";
import type { Network } from "../model/network.js";

/** A network whose leaves are numbered from 0, in the same way as those it is compared with. */
export interface NumberedNetwork {
  readonly network: Network;
  /** The vertex of each leaf. */
  readonly leaves: Int32Array;
}

/** Checks two arguments, and numbers the leaves of both in the order of the first. */
export function comparablePair(
  task: string,
  first: NetworkInput,
  second: NetworkInput,
  commonLeaves: boolean,
): [NumberedNetwork, NumberedNetwork] {
  const [firstRole, secondRole] = [`${task}: the first input`, `${task}: the second input`];
  const [a, b] = [asNetwork(first, firstRole), asNetwork(second, secondRole)];
  const index = leafIndex(a, firstRole);
  const leaves = matchLeaves(index, b);
  if (leaves) {
    warnIfUnrooted(task, [a, b]);
    return [
      { network: a, leaves: a.leaves },
      { network: b, leaves },
    ];
  }
  const common = [...leafIndex(b, secondRole).keys()].filter((label) => index.has(label));
  if (common.length === 0) throw differentLeaves(task, a, b, "They have no leaf in common.");
  if (!commonLeaves) {
    const advice = "To compare them on the leaves that both have, pass { commonLeaves: true }.";
    throw differentLeaves(task, a, b, advice);
  }
  warnIfUnrooted(task, [a, b]);
  return comparablePair(task, a.restrict(common), b.restrict(common), false);
}

/** The vertex that bears each label of `index`, if the leaves bear just these, once each. */
function matchLeaves(index: Map<string, number>, network: Network): Int32Array | undefined {
  if (network.leafCount !== index.size) return undefined;
  const leaves = new Int32Array(index.size).fill(-1);
  for (const vertex of network.leaves) {
    const leaf = index.get(network.labels[vertex]);
    if (leaf === undefined || leaves[leaf] >= 0) return undefined;
    leaves[leaf] = vertex;
  }
  return leaves;
}
