import { asCategories, asNumbers } from "../columns.js";
import { type Frame, withSeries } from "../frame.js";
import type { Chart, Layer } from "../layer.js";
import { limits } from "../limits.js";
import { summaries } from "./summaries.js";

/** Without a y column, the bars count rows. */
export function barChart(source: Frame): Chart {
  const x = asCategories(source.x, limits.categories, "a bar chart");
  const y = source.y
    ? asNumbers(source.y, "a bar")
    : { name: "count", values: x.values.map(() => 1) };
  const frame = { ...withSeries(source), x, y };
  const counting: Frame = { ...frame, notes: [], options: { aggregate: "sum" } };
  const { data, banded, tooltip } = summaries(source.y ? frame : counting, "whiskers");
  const layers: Layer[] = [
    { mark: { type: "bar" }, data, fields: { x: "x", y: "y", y2: "base" }, tooltip },
  ];
  if (banded) {
    const fields = { x: "x", y: "low", y2: "high" };
    layers.push({ mark: { type: "rule", color: "#222" }, data, fields, plain: true });
  }
  return { frame, layers, dodge: true, grounded: true };
}
