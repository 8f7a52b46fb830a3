import { Network } from "../../model/network.js";
import type { LeafShare, TripletComparison } from "../../triplets/index.js";
import type { DrawOptions } from "../options.js";
import type { Color, Link, NetworkView, PairView } from "../payload.js";
import { tipRampColor } from "../scene/theme.js";
import { counted, formatNumber } from "../wording.js";
import { leavesByLabel } from "./clades.js";
import { hasKind, type Drawer } from "./drawer.js";
import { NETWORK_OPTIONS, networkView } from "./network.js";

/** Larger inputs get the counts alone: a cell's last value must not wait for the shares. */
const MOST_LEAVES = 500;
const MOST_RETICULATIONS = 500;

type Comparison = TripletComparison<number | bigint>;

export const tripletComparisonDrawer: Drawer<Comparison> = {
  accepts: (value) => hasKind(value, "triplet-comparison") && value.a instanceof Network,
  options: NETWORK_OPTIONS.filter((name) => name !== "layout"),
  picture(comparison, options) {
    const { a, b, distance, normalized, shared, fans, resolved } = comparison;
    const title = `Triplet distance ${grouped(distance)} (normalised ${formatNumber(normalized)})`;
    const caption =
      `Shared: ${counted(shared, "triplet")}. In one input only: ` +
      `${grouped(resolved.distance)} resolved and ${counted(fans.distance, "fan")}.`;
    const text = `${title}. ${caption}`;
    const reticulations = Math.max(a.reticulationCount, b.reticulationCount);
    if (a.leafCount > MOST_LEAVES || reticulations > MOST_RETICULATIONS) {
      const note = "The inputs are too large to draw here. leafShares() lists each leaf's share.";
      return { view: { type: "note", title, caption, text: note }, text };
    }
    const shares = comparison.leafShares().filter(({ triplets }) => triplets > 0);
    const leaders = shares.slice(0, 3).map(({ leaf, share }) => `${leaf} (${percent(share)}%)`);
    return {
      view: { ...shadedPair(comparison, shares, options), title, caption },
      text: shares.length > 0 ? `${text}\nMost often among those: ${leaders.join(", ")}.` : text,
    };
  },
};

const grouped = (count: number | bigint): string => counted(count, "", "").trim();
const percent = (share: number): number => Number((100 * share).toPrecision(3));

/** `shares` has the greatest first. */
function shadedPair(
  { a, b, tripletsA, tripletsB }: Comparison,
  shares: readonly LeafShare[],
  options: DrawOptions,
): PairView {
  const colors = new Map<string, Color>(
    shares.map(({ leaf, share }) => [leaf, tipRampColor(share / shares[0].share)]),
  );
  const side = (network: Network, title: string): NetworkView => {
    const leaves = leavesByLabel(network);
    const view = networkView(network, { alignLabels: true, ...options });
    for (const { leaf, triplets, share } of shares) {
      const note = `In ${counted(triplets, "differing triplet")} (${percent(share)}%)`;
      const ids = leaves.get(leaf) ?? [];
      view.vertexStyles.push({ ids, marker: "circle", color: colors.get(leaf), note });
    }
    return { ...view, title };
  };
  const twins = leavesByLabel(b);
  const links = Array.from(a.leaves, (left): Link => {
    const label = a.labels[left];
    return { left, right: twins.get(label)![0], color: colors.get(label) };
  });
  const range = { low: 0, high: percent(shares[0]?.share ?? 0) };
  return {
    type: "pair",
    left: side(a, `First: ${counted(tripletsA, "triplet")}`),
    right: side(b, `Second: ${counted(tripletsB, "triplet")}`),
    links,
    legendGroups:
      shares.length > 0 ? [{ title: "% of differing triplets with the leaf", range }] : undefined,
  };
}
