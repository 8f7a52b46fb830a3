import { asNetwork, buildNetwork, type NetworkInput } from "../model/coerce.js";
import { InputError } from "../model/errors.js";
import { leafIndex, unknownLabels } from "../model/leaf-sets.js";
import { describe } from "../model/messages.js";
import { Network } from "../model/network.js";

const TASK = "expandLeaves";

/** For some leaf labels, the labels that take their place. */
export type LeafCopies =
  Readonly<Record<string, readonly string[]>> | ReadonlyMap<string, readonly string[]>;

/**
 * Replaces leaves by several, each a child of the old leaf's parent, as in Jansson, Mampentzidis,
 * Rajaby and Sung, "Computing the Rooted Triplet Distance Between Phylogenetic Networks", §4.4. A leaf
 * with several parents, or none, becomes the parent of its copies.
 *
 * `copies` is a table of the new labels, or a tree or network in which the copies of `x` are called
 * `x.1`, `x.2` and so on. The result can then be compared with that tree. It takes linear time.
 *
 * A copy of a leaf that the network lacks, and a label that would occur twice, are an `InputError`.
 */
export function expandLeaves(input: NetworkInput, copies: LeafCopies | NetworkInput): Network {
  const role = `${TASK}: the network`;
  const network = asNetwork(input, role);
  const known = leafIndex(network, role);
  const table =
    typeof copies === "string" || copies instanceof Network
      ? copiesIn(asNetwork(copies, `${TASK}: the copies`), known)
      : checkedTable(copies);
  const missing = [...table.keys()].filter((label) => !known.has(label));
  if (missing.length > 0) {
    throw unknownLabels(`${TASK}: no leaf is labelled`, missing, network.leafLabels);
  }

  const labels = [...network.labels];
  const tails: number[] = [];
  const heads: number[] = [];
  /** The arc whose values each new arc takes; -1 for none. */
  const origins: number[] = [];
  const addArc = (tail: number, head: number, origin: number): void => {
    tails.push(tail);
    heads.push(head);
    origins.push(origin);
  };
  const namesOf = (v: number): readonly string[] | undefined =>
    network.isLeaf(v) ? table.get(network.labels[v]) : undefined;
  network.children.forEach((head, arc) => {
    addArc(network.tails[arc], head, arc);
    if (network.inDegree(head) > 1) return;
    for (const name of namesOf(head)?.slice(1) ?? []) {
      addArc(network.tails[arc], labels.push(name) - 1, arc);
    }
  });
  for (const leaf of network.leaves) {
    const names = namesOf(leaf);
    if (!names) continue;
    const staysLeaf = names.length === 1 || network.inDegree(leaf) === 1;
    labels[leaf] = staysLeaf ? names[0] : "";
    if (!staysLeaf) for (const name of names) addArc(leaf, labels.push(name) - 1, -1);
  }
  const [lengths, supports, inheritance] = [
    network.lengths,
    network.supports,
    network.inheritance,
  ].map((values) => values && origins.map((arc) => values[arc] ?? NaN));
  const { annotations, rootLength, name, rooted } = network;
  const details = { lengths, supports, inheritance, annotations, rootLength, name, rooted };
  const expanded = buildNetwork({ labels, tails, heads, ...details });
  leafIndex(expanded, `${TASK}: the result`);
  return expanded;
}

function copiesIn(other: Network, known: Map<string, number>): Map<string, string[]> {
  const table = new Map<string, string[]>();
  for (const label of other.leafLabels) {
    const original = known.has(label) ? label : label.replace(/\.\d+$/, "");
    if (!table.has(original)) table.set(original, []);
    table.get(original)!.push(label);
  }
  return table;
}

function checkedTable(copies: LeafCopies): Map<string, readonly string[]> {
  const refusal = (problem: string): InputError =>
    new InputError(`${TASK}: ${problem}.`, "BAD_ARGUMENT");
  if (typeof copies !== "object" || copies === null || Array.isArray(copies)) {
    throw refusal(`the copies must be a tree, or lists of labels by leaf, not ${describe(copies)}`);
  }
  const table = new Map<string, readonly string[]>(
    copies instanceof Map ? copies : Object.entries(copies),
  );
  for (const [label, names] of table) {
    if (Array.isArray(names) && names.length > 0 && names.every((n) => typeof n === "string"))
      continue;
    throw refusal(`${describe(label)} needs a list of one or more labels, not ${describe(names)}`);
  }
  return table;
}
