import type { BagKind, BagStats, Decomposition } from "../../containment/width/types.js";
import type { NiceDecomposition, NiceStep, WidthStats } from "../../containment/width/types.js";
import type { Color, LegendEntry, NetworkView, Shape, VertexStyle } from "../payload.js";
import type { Picture } from "../view-figure.js";
import { counted } from "../wording.js";
import { hasKind, type Drawer } from "./drawer.js";

const MARKERS: Record<BagKind, Shape> = {
  leaf: "ring",
  introduce: "circle",
  forget: "square",
  join: "diamond",
};

export const decompositionDrawer: Drawer<Decomposition> = {
  accepts: (value) => hasKind(value, "decomposition") && Array.isArray(value.bags),
  options: [],
  picture(decomposition) {
    const title = titleOf(decomposition);
    const caption = `${counted(decomposition.bags.length, "bag")}, with the root at the top`;
    const view = { ...bagsView(decomposition), title, caption };
    return { view, text: `${title}, with ${counted(decomposition.bags.length, "bag")}` };
  },
};

/** The `stats` of a run of twitch or pitch, also those that an error carries. */
export const widthStatsDrawer: Drawer<Required<WidthStats>> = {
  accepts: hasBagCounts,
  options: [],
  picture: bagCountsPicture,
};

export function hasBagCounts(stats: unknown): stats is Required<WidthStats> {
  const { decomposition, bags } = (stats ?? {}) as WidthStats;
  return decompositionDrawer.accepts(decomposition) && Array.isArray(bags);
}

export function bagCountsPicture({ decomposition, bags }: Required<WidthStats>): Picture {
  const total = bags.reduce((sum, { kept }) => sum + kept, 0);
  const most = bags.reduce((largest, { kept }) => Math.max(largest, kept), 0);
  const title = titleOf(decomposition);
  const reached = bags.length < decomposition.bags.length ? `the first ${bags.length} of ` : "";
  const caption = `${counted(total, "signature")} in ${reached}${counted(decomposition.bags.length, "bag")}; the largest bag has ${counted(most, "signature")}.`;
  const view = bagsView(decomposition, bags, most);
  const scale: LegendEntry[] = [...new Set([1, Math.round(Math.sqrt(most)), most])]
    .filter((count) => count > 0)
    .map((count) => ({
      label: counted(count, "signature"),
      color: shade(count, most),
      symbol: "line",
    }));
  return {
    view: { ...view, title, caption, legend: view.legend?.concat(scale) },
    text: `${title}: ${caption}`,
  };
}

const stepsOf = (decomposition: Decomposition): readonly NiceStep[] | undefined =>
  (decomposition as Partial<NiceDecomposition>).steps;

function titleOf(decomposition: Decomposition): string {
  const { parents, width } = decomposition;
  const shape = new Set(parents).size === parents.length ? "path" : "tree";
  const name = `${stepsOf(decomposition) ? "nice " : ""}${shape} decomposition of width ${width}`;
  return name[0].toUpperCase() + name.slice(1);
}

/** On a logarithmic scale, without the ramp's palest end, which would vanish on the paper. */
const shade = (count: number, most: number): Color =>
  `ramp:${Number((0.3 + (0.7 * Math.log(count)) / Math.log(Math.max(most, 2))).toFixed(2))}`;

/**
 * An outline with one row for each bag. A chain of bags hangs from one upright line, so that even
 * a long path is narrow; the chains below a bag with several children are indented.
 */
function bagsView(
  decomposition: Decomposition,
  counts?: readonly BagStats[],
  most = 0,
): NetworkView {
  const { parents, bags, graph } = decomposition;
  const steps = stepsOf(decomposition);
  const children = parents.map((): number[] => []);
  parents.forEach((parent, bag) => children[parent]?.push(bag));
  const name = (v: number): string => graph.labels[v] || String(v);

  const [labels, tails, heads]: [string[], number[], number[]] = [[""], [], []];
  const addVertex = (parent: number, label: string): number => {
    tails.push(parent);
    heads.push(labels.length);
    return labels.push(label) - 1;
  };
  const vertexStyles: VertexStyle[] = [];
  const chains = [{ top: parents.indexOf(-1), line: 0 }];
  for (const { top, line } of chains) {
    for (let bag = top; ; bag = children[bag][0]) {
      const [step, count] = [steps?.[bag], counts?.[bag]];
      const parts = [
        `${bag}`,
        step && (step.vertex === undefined ? step.kind : `${step.kind} ${name(step.vertex)}`),
        `{${bags[bag].map(name).join(", ")}}`,
        count && counted(count.kept, "signature"),
      ];
      const ids = [addVertex(line, parts.filter(Boolean).join("  ·  "))];
      const marker = MARKERS[step?.kind ?? "introduce"];
      vertexStyles.push({ ids, marker, ...(counts ? countStyle(count, most) : {}) });
      if (children[bag].length === 1) continue;
      for (const child of children[bag]) chains.push({ top: child, line: addVertex(line, "") });
      break;
    }
  }
  const kinds = [...new Set(steps?.map(({ kind }) => kind))];
  const legend = kinds.map((kind): LegendEntry => ({
    label: kind,
    color: "ink",
    symbol: MARKERS[kind],
  }));
  const depths = [0];
  heads.forEach((head, arc) => (depths[head] = depths[tails[arc]] + 1));
  const width = Math.min(2000, 20 * depths.reduce((deepest, depth) => Math.max(deepest, depth)));
  return { type: "network", labels, tails, heads, vertexStyles, legend, width, rowHeight: 17 };
}

function countStyle(count: BagStats | undefined, most: number): Omit<VertexStyle, "ids"> {
  if (!count) return { color: "faint", note: "Not reached" };
  const removed = Object.entries(count.removed).filter(([, removals]) => removals > 0);
  const note = removed.map(([filter, removals]) => `${filter}: ${removals} removed`).join("\n");
  const look: Omit<VertexStyle, "ids"> =
    count.kept === 0
      ? { color: "negative", halo: "negative" }
      : { color: shade(count.kept, most), bold: count.kept === most };
  return note ? { ...look, note } : look;
}
