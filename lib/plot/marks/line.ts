import { asCategories, asNumbers } from "../columns.js";
import { type Frame, groups, levelCount, withSeries } from "../frame.js";
import type { Chart, Layer } from "../layer.js";
import { limits } from "../limits.js";
import { summaries } from "./summaries.js";
import { coarsen } from "./thin.js";

export function lineChart(source: Frame): Chart {
  const frame = { ...withSeries(source), y: asNumbers(source.y!, "a line") };
  const { rows, color } = frame;
  if (frame.x.labels) asCategories(frame.x, limits.categories, "an axis");
  else if (groups(frame, rows, [color, frame.x]).length > limits.marks) {
    const count = Math.min(400, Math.ceil(limits.marks / groups(frame, rows, [color]).length));
    frame.x = coarsen(frame.x, rows, count, frame.options.log?.includes("x"));
    frame.notes.push(`Rows are pooled in ${count} intervals of ${frame.x.name}.`);
  }
  const { data, banded, tooltip } = summaries(frame, "band");
  const fields = { x: "x", y: "y" };
  const layers: Layer[] = [{ mark: { type: "line", strokeWidth: 1.75 }, data, fields, tooltip }];
  if (banded) {
    const mark = { type: "area", opacity: 0.18 };
    layers.unshift({ mark, data, fields: { x: "x", y: "low", y2: "high" } });
  }
  if (levelCount(frame.x, rows) <= 40 || data.length <= 100) {
    const mark = { type: "point", filled: true, opacity: 1, size: 40 };
    layers.push({ mark, data, fields, shaped: true, tooltip });
  }
  return { frame, layers };
}
