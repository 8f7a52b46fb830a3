import type { DisplaySide, Signature, SignatureVertex } from "../../containment/width/types.js";
import type { Color, LegendEntry, NetworkView, View } from "../payload.js";
import { counted } from "../wording.js";
import { hasKind, type Drawer } from "./drawer.js";

/** As in the thesis: the future is blue, the present green and the past red. */
const COLORS = { future: "category:0", present: "positive", past: "negative" } as const;

const timeOf = ({ isoLabel }: SignatureVertex): keyof typeof COLORS =>
  typeof isoLabel === "number" ? "present" : isoLabel;

export const signatureDrawer: Drawer<Signature> = {
  accepts: (value) => hasKind(value, "signature") && Array.isArray(value.vertices),
  options: [],
  picture(signature) {
    const { vertices, arcs } = signature;
    const present = vertices.filter((v) => timeOf(v) === "present").map(({ label }) => label);
    const size = `${counted(vertices.length, "vertex", "vertices")} and ${counted(arcs.length, "arc")}`;
    const title = vertices.length > 0 ? `Signature of {${present.join(", ")}}` : "Empty signature";
    return { view: { ...signatureView(signature), title }, text: `${title}, with ${size}` };
  },
};

function signatureView(signature: Signature): View {
  const { vertices } = signature;
  if (vertices.length === 0) return { type: "note", text: "It has no vertices." };
  const images = vertices.flatMap(({ image }) => image ?? []);
  const labels = vertices.map((vertex, v) => {
    const pair = images.indexOf(vertex.image ?? v);
    const parts = [timeOf(vertex) === "present" && vertex.label, pair >= 0 && `(${pair + 1})`];
    return parts.filter(Boolean).join(" ");
  });
  const legend: LegendEntry[] = [
    ...Object.entries(COLORS).map(([label, color]) => ({
      label,
      color,
      symbol: "circle" as const,
    })),
    { label: "embedded", color: "ink", symbol: "line" },
    { label: "on no path", color: "muted", symbol: "dashed" },
  ];
  const network = { ...half(signature, labels, "network"), title: "Network" };
  if (vertices.every(({ side }) => side === "network")) return { ...network, legend };
  return {
    type: "panels",
    caption: "A tree vertex is embedded on the network vertex with its number. Squares are leaves.",
    panels: [network, { ...half(signature, labels, "tree"), title: "Tree" }],
    legend,
  };
}

/** A view has one root and a signature may have many, so they hang from one in the paper's colour. */
function half({ vertices, arcs }: Signature, labels: string[], side: DisplaySide): NetworkView {
  const members = [...vertices.keys()].filter((v) => [side, "leaf"].includes(vertices[v].side));
  const place = (v: number): number => members.indexOf(v) + 1;
  // The first arc into a vertex is drawn as a branch, and any other as a curve.
  const own = arcs
    .filter(({ tail }) => vertices[tail].side === side)
    .sort((a, b) => Number(b.embedded) - Number(a.embedded));
  const roots = members.filter((v) => own.every(({ head }) => head !== v));
  const arcIds = (embedded: boolean): number[] =>
    [...own.keys()].filter((arc) => own[arc].embedded === embedded);
  const hidden: Color = "paper";
  return {
    type: "network",
    labels: ["", ...members.map((v) => labels[v])],
    tails: [...own.map(({ tail }) => place(tail)), ...roots.map(() => 0)],
    heads: [...own.map(({ head }) => place(head)), ...roots.map(place)],
    layout: "layered",
    showInnerLabels: true,
    rowHeight: 44,
    vertexStyles: members.map((v) => ({
      ids: [place(v)],
      color: COLORS[timeOf(vertices[v])],
      marker: vertices[v].side === "leaf" ? "square" : "circle",
      note: timeOf(vertices[v]),
    })),
    arcStyles: [
      { ids: arcIds(true), color: "ink", dashed: false, width: 1.6 },
      { ids: arcIds(false), color: "muted", dashed: true },
      { ids: roots.map((_, i) => own.length + i), color: hidden, width: 0.1 },
    ],
  };
}
