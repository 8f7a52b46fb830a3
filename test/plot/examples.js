import { plot, vegaLite } from "../../lib/plot/index.js";

let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const range = (length) => Array.from({ length }, (_, index) => index);

/** Rows as a sweep gives them. */
export const trials = ["auto", "ntd-first", "ntd-second"].flatMap((method, power) =>
  [10, 50].flatMap((extraEdges) =>
    [50, 100, 200, 400, 800].flatMap((leaves) =>
      range(10).map((repeat) => {
        const seconds = 1e-4 * extraEdges * (leaves / 50) ** (power + 1) * Math.exp(normal() / 3);
        const row = { method, extraEdges, leaves, repeat };
        if (seconds > 3) return { ...row, seconds: 3, status: "timeout" };
        if (uniform() < 0.01) return { ...row, seconds, status: "error" };
        return {
          ...row,
          seconds,
          status: "ok",
          distance: Math.floor((leaves / 80) ** 3 * uniform()),
        };
      }),
    ),
  ),
);
const cloud = range(20_000).map((index) => {
  const [a, group] = [normal(), index % 2];
  return { a: a + 2 * group, b: a + normal(), group: ["Émys αβγ", "Ёж 日本語 한글"][group] };
});
const square = (size) =>
  range(size).map((i) => range(size).map((j) => Math.abs(i - j) * 40 + ((i * j) % 7) * (i !== j)));
const odd = ["__proto__", "constructor", '<script>"&', "a\\b'", "datum.value", ""];
const time = { x: "leaves", y: "seconds", color: "method" };
const paper = [50, 200, 800].map((leaves) => ({ leaves, seconds: leaves ** 2 / 2e5 }));

/** One of each kind of plot. */
export const examples = {
  line: () =>
    plot(trials, {
      ...time,
      log: "xy",
      aggregate: "median",
      title: "Running time",
      yLabel: "time (s)",
      rules: [{ y: 3, label: "time limit" }],
      reference: { rows: paper, label: "the paper's Figure 7" },
    }),
  zeros: () => plot(trials, { x: "leaves", y: "distance", color: "extraEdges", log: "y" }),
  facets: () => plot(trials, { ...time, facet: "extraEdges", log: "y", independentY: true }),
  grid: () =>
    plot(trials, {
      x: "leaves",
      y: "distance",
      facet: ["extraEdges", "method"],
      rules: [{ x: 300, label: "here" }],
    }),
  wrapped: () => plot(trials, { x: "method", y: "seconds", facet: "leaves", log: "y" }),
  points: () => plot(cloud, { x: "a", y: "b", color: "group", title: "Émys αβγ Ёж 日本語" }),
  graded: () => plot(cloud.slice(0, 300), { x: "a", y: "b", color: "b" }),
  means: () =>
    plot(trials, { ...time, x: "method", color: "extraEdges", mark: "point", band: "ci" }),
  bars: () => plot(trials, { ...time, mark: "bar", log: "y", band: "se" }),
  sideways: () => plot(trials, { x: "distance", y: "method", mark: "bar", band: "se" }),
  counts: () => plot(trials, { x: "status" }),
  boxes: () => plot(trials, { ...time, mark: "box", log: "y" }),
  histogram: () => plot(cloud, { x: "a", color: "group" }),
  logHistogram: () => plot(trials, { x: "seconds", log: "x" }),
  numbers: () => plot([1, 2, 2, 3, 3, 3, 5]),
  heatmap: () =>
    plot(trials, { mark: "heatmap", x: "leaves", y: "method", color: "seconds", log: "color" }),
  matrix: () =>
    plot(square(12), {
      labels: range(12).map((i) => `bootstrap ${i}`),
      colorLabel: "triplet distance",
    }),
  largeMatrix: () => plot(square(250)),
  oddNames: () =>
    plot(
      odd.map((name, i) => ({ 'a.b["c"]': name, "x\\y": BigInt(i + 1), name })),
      { x: 'a.b["c"]', y: "x\\y", color: "name", facet: "name" },
    ),
  zoomed: () => plot(trials, { ...time, xDomain: [0, 500], yDomain: [0, 1] }),
  unfinished: () =>
    plot(
      [1, 2].map((x) => ({ x, status: "timeout" })),
      { x: "x", y: "y", log: "y" },
    ),
  manySeries: () =>
    plot(
      range(48).map((i) => ({ k: i % 12, x: i >> 2, y: 10 ** (i / 5) })),
      { x: "x", y: "y", color: "k", log: "y" },
    ),
  signed: () =>
    plot(
      [-300, 0, 2, 5000].map((y, i) => ({ x: `set ${i}`, y })),
      { x: "x", y: "y", log: "y", reference: { rows: [{ x: "set 2", y: 40 }] } },
    ),
  lyingBoxes: () =>
    plot(trials, {
      x: "distance",
      y: "method",
      color: "extraEdges",
      rules: [{ x: 500, label: "half" }],
    }),
  categoryLine: () =>
    plot(trials, { x: "method", y: "seconds", mark: "line", color: "extraEdges", log: "y" }),
  logCounts: () => plot(cloud, { x: "a", log: "y", facet: "group" }),
  heatmaps: () =>
    plot(trials, {
      mark: "heatmap",
      x: "leaves",
      y: "method",
      color: "distance",
      facet: "extraEdges",
      log: "color",
    }),
  zeroMatrix: () =>
    plot([
      [0, 0],
      [0, NaN],
    ]),
  empty: () => plot([], { x: "leaves", y: "seconds" }),
  single: () => plot([{ a: 5, b: 3 }], { x: "a", y: "b", log: "xy" }),
  pie: () =>
    vegaLite({
      data: {
        values: [
          { k: "a", v: 1 },
          { k: "b", v: 2 },
        ],
      },
      mark: "arc",
      encoding: { theta: { field: "v", type: "quantitative" }, color: { field: "k" } },
    }),
};
