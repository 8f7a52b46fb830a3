import { asNetwork, warnIfUnrooted, type NetworkInput } from "../model/coerce.js";
import { InputError } from "../model/errors.js";
import { leafIndex, unknownLabels } from "../model/leaf-sets.js";
import { describe } from "../model/messages.js";
import type { Network } from "../model/network.js";
import type { PlacedTriplet } from "./classes/enumerate.js";
import type { TripletIndex } from "./classes/triplet-index.js";

/** The fan `x|y|z` or the resolved triplet `xy|z`, where `leaves` is `[x, y, z]`. */
export interface Triplet {
  readonly kind: "fan" | "resolved";
  readonly leaves: readonly [string, string, string];
}

/** A triplet, its text (`"x,y|z"` or `"x|y|z"`), or a tree with three leaves or its Newick text. */
export type TripletInput = Triplet | NetworkInput;

/** A triplet within a network: `x`, `y` and `z` are vertices. */
export interface TripletQuery extends PlacedTriplet {
  readonly network: Network;
}

/** Checking the labels takes longer than a query, so it is done once for each network. */
const leafIndexes = new WeakMap<Network, Map<string, number>>();

/** Checks a network whose triplets are asked for. */
export function labelledNetwork(task: string, input: NetworkInput): Network {
  const role = `${task}: the network`;
  const network = asNetwork(input, role);
  if (!leafIndexes.has(network)) leafIndexes.set(network, leafIndex(network, role));
  warnIfUnrooted(task, [network]);
  return network;
}

export function tripletQuery(task: string, input: NetworkInput, asked: TripletInput): TripletQuery {
  const network = labelledNetwork(task, input);
  const index = leafIndexes.get(network)!;
  const { kind, leaves } = asTriplet(task, asked);
  if (new Set(leaves).size < 3) {
    const labels = leaves.map(describe).join(", ");
    throw new InputError(`${task}: a triplet has three different leaves, not ${labels}.`, BAD);
  }
  const missing = leaves.filter((label) => !index.has(label));
  if (missing.length > 0) {
    throw unknownLabels(`${task}: no leaf is labelled`, missing, network.leafLabels);
  }
  const [x, y, z] = leaves.map((label) => network.leaves[index.get(label)!]);
  return { network, isFan: kind === "fan", x, y, z };
}

const BAD = "BAD_TRIPLET";

function asTriplet(task: string, input: TripletInput): Triplet {
  const isTree = typeof input === "string" ? /^\s*\(/.test(input) : input?.kind === "tree";
  const triplet = isTree
    ? fromTree(asNetwork(input as NetworkInput, `${task}: the triplet`))
    : typeof input === "string"
      ? fromText(input)
      : input;
  if (isTriplet(triplet)) return triplet;
  const forms = '"x,y|z", "x|y|z", "((x,y),z);" or { kind: "resolved", leaves: ["x", "y", "z"] }';
  throw new InputError(`${task}: write the triplet as ${forms}, not ${describe(input)}.`, BAD);
}

function isTriplet(value: unknown): value is Triplet {
  const { kind, leaves } = (value ?? {}) as Partial<Triplet>;
  const hasLabels = Array.isArray(leaves) && leaves.every((label) => typeof label === "string");
  return (kind === "fan" || kind === "resolved") && hasLabels && leaves.length === 3;
}

function fromText(text: string): unknown {
  const parts = text.split("|");
  const labels = parts.length === 2 ? parts[0].split(",").concat(parts[1]) : parts;
  return { kind: parts.length === 2 ? "resolved" : "fan", leaves: labels.map((l) => l.trim()) };
}

function fromTree(input: Network): unknown {
  if (input.kind !== "tree" || input.leafCount !== 3) return undefined;
  const tree = input.restrict(input.leafLabels);
  const [first, second, third] = tree.leafLabels;
  if (tree.vertexCount === 4) return { kind: "fan", leaves: tree.leafLabels };
  return { kind: "resolved", leaves: tree.isLeaf(1) ? [second, third, first] : tree.leafLabels };
}

/** The leaf at each position of an index. */
export function leavesByPosition(network: Network, index: TripletIndex): Int32Array {
  const leaves = new Int32Array(network.leafCount);
  for (const leaf of network.leaves) leaves[index.classes.position[leaf]] = leaf;
  return leaves;
}

/** Gives placed triplets their labels. Those that may be swapped are sorted. */
export function tripletNamer(
  network: Network,
  index: TripletIndex,
): (triplet: PlacedTriplet) => Triplet {
  const labels = Array.from(leavesByPosition(network, index), (leaf) => network.labels[leaf]);
  return ({ isFan, x, y, z }) => {
    const leaves: [string, string, string] =
      labels[x] < labels[y] ? [labels[x], labels[y], labels[z]] : [labels[y], labels[x], labels[z]];
    return isFan ? { kind: "fan", leaves: leaves.sort() } : { kind: "resolved", leaves };
  };
}
