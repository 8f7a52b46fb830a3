import { InputError } from "../../model/errors.js";
import { listLabels, suggestion } from "../../model/messages.js";
import { Network } from "../../model/network.js";
import { badOption, booleanOption, choiceOption, numberOption } from "../../model/options.js";
import type { DrawOptions } from "../options.js";
import { NETWORK_LAYOUTS, type NetworkView, type VertexStyle } from "../payload.js";
import { counted } from "../wording.js";
import type { Drawer } from "./drawer.js";
import { groupLegend, groupStyles } from "./groups.js";

/** The options that `networkView` reads, but for `colors`. */
export const NETWORK_OPTIONS = [
  "layout",
  "lengths",
  "supports",
  "innerLabels",
  "ladderize",
  "highlight",
  "width",
  "rowHeight",
] as const;

export const networkDrawer: Drawer<Network> = {
  accepts: (value) => value instanceof Network,
  options: [...NETWORK_OPTIONS, "colors"],
  picture: (network, options) => ({
    view: networkView(network, options),
    text: networkText(network),
  }),
};

/** A tree or network as a view, whose vertices and arcs have the network's own numbers. */
export function networkView(
  network: Network,
  options: DrawOptions = {},
): NetworkView & { vertexStyles: VertexStyle[] } {
  const isTree = network.reticulationCount === 0;
  const lengths = arcValues(network.lengths);
  const mostHaveLengths =
    2 * (lengths?.filter((length) => length !== null).length ?? 0) > network.arcCount;
  const pixels = (name: "width" | "rowHeight", min: number, max: number): number | undefined =>
    options[name] === undefined
      ? undefined
      : numberOption("draw", name, options[name], { min, max });
  const { groups, names } = leafGroups(network, options.colors);
  return {
    type: "network",
    labels: [...network.labels],
    tails: Array.from(network.tails),
    heads: Array.from(network.children),
    lengths,
    supports: arcValues(network.supports),
    inheritance: arcValues(network.inheritance),
    layout: choiceOption("draw", "layout", options.layout, NETWORK_LAYOUTS),
    useLengths: booleanOption("draw", "lengths", options.lengths, isTree && mostHaveLengths),
    showSupports: booleanOption("draw", "supports", options.supports, true),
    showInnerLabels: booleanOption("draw", "innerLabels", options.innerLabels, isTree),
    ladderize: booleanOption("draw", "ladderize", options.ladderize),
    width: pixels("width", 20, 20_000),
    rowHeight: pixels("rowHeight", 15, 500),
    vertexStyles: [...groupStyles(groups, names), ...highlightStyles(network, options.highlight)],
    legend: names.length > 0 ? groupLegend(names) : undefined,
  };
}

export function networkText(network: Network): string {
  const leaves = counted(network.leafCount, "leaf", "leaves");
  const { reticulationCount } = network;
  const summary =
    reticulationCount === 0
      ? `Tree with ${leaves}`
      : `Network with ${leaves} and ${counted(reticulationCount, "reticulation")}`;
  if (network.vertexCount > 60) return summary;
  return `${summary}: ${network.toNewick({ lengths: false, supports: false, annotations: false })}`;
}

/** The leaves with these labels. */
export function leavesNamed(network: Network, labels: Iterable<string>): number[] {
  const wanted = new Set(labels);
  return Array.from(network.leaves).filter((leaf) => wanted.has(network.labels[leaf]));
}

/** Six digits are more than a picture can show, and halve the size of a notebook. */
const arcValues = (values: Float64Array | undefined): (number | null)[] | undefined =>
  values &&
  Array.from(values, (value) => (Number.isFinite(value) ? Number(value.toPrecision(6)) : null));

function highlightStyles(network: Network, highlight: DrawOptions["highlight"]): VertexStyle[] {
  if (highlight === undefined) return [];
  if (typeof highlight?.[Symbol.iterator] !== "function") {
    throw badOption("draw", "highlight", "a leaf label or a list of them", highlight);
  }
  const labels = typeof highlight === "string" ? [highlight] : Array.from(highlight);
  const known = new Set(network.leafLabels);
  const unknown = labels.filter((label) => !known.has(label));
  if (unknown.length > 0) {
    const hint = suggestion(String(unknown[0]), known);
    throw new InputError(
      `draw: no leaf to highlight is named ${listLabels(unknown)}.${hint}`,
      "UNKNOWN_LABEL",
    );
  }
  return [{ ids: leavesNamed(network, labels), halo: "highlight", bold: true }];
}

/** The table may name taxa that the tree lacks: groups keep their colours from tree to tree. */
function leafGroups(
  network: Network,
  colors: DrawOptions["colors"],
): { groups: number[]; names: string[] } {
  if (colors === undefined) return { groups: [], names: [] };
  if (typeof colors !== "object" || colors === null || Array.isArray(colors)) {
    throw badOption("draw", "colors", "an object or Map from leaf labels to groups", colors);
  }
  const entries: [string, unknown][] = colors instanceof Map ? [...colors] : Object.entries(colors);
  const names = [...new Set(entries.map(([, name]) => String(name)))];
  const indices = new Map(names.map((name, group) => [name, group]));
  const groupOf = new Map(entries.map(([label, name]) => [label, indices.get(String(name))]));
  const groups = network.labels.map((label, v) =>
    network.isLeaf(v) ? (groupOf.get(label) ?? -1) : -1,
  );
  return { groups, names };
}
