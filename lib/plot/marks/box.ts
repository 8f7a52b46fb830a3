import { asCategories, asNumbers } from "../columns.js";
import { type Frame, groups, valuesAt, withSeries } from "../frame.js";
import { type Chart, datumOf, type Layer } from "../layer.js";
import { limits } from "../limits.js";
import { extent, quantile } from "../statistics.js";
import { thin } from "./thin.js";

/** Tukey's boxes: whiskers reach the last value within 1.5 interquartile ranges of the box. */
export function boxChart(source: Frame): Chart {
  const x = asCategories(source.x, limits.categories, "a box plot");
  const y = asNumbers(source.y!, "a box");
  const frame = { ...withSeries(source), x, y };
  const beyond: number[] = [];
  const data = groups(frame, frame.rows, [frame.color, x]).map((rows) => {
    const values = valuesAt(y, rows).sort();
    const [q1, median, q3] = [0.25, 0.5, 0.75].map((fraction) => quantile(values, fraction));
    const reach = 1.5 * (q3 - q1);
    const within = (value: number): boolean => value >= q1 - reach && value <= q3 + reach;
    for (const row of rows) if (!within(y.values[row])) beyond.push(row);
    const [low, high] = extent([q1, q3, ...extent(values.filter(within))]);
    return { ...datumOf(frame, rows[0]), y: median, q1, q3, low, high, n: rows.length };
  });
  const outliers = thin(frame, beyond).map((row) => datumOf(frame, row));
  if (outliers.length < beyond.length) frame.notes.push("Of close outliers, one is shown.");
  const box = { type: "bar", stroke: "#222", strokeWidth: 0.75 };
  const light = frame.color ? {} : { color: "#56B4E9" };
  const median = { type: "bar", stroke: "#222", strokeWidth: 2 };
  const layers: Layer[] = [
    {
      mark: { type: "rule", color: "#222" },
      data,
      fields: { x: "x", y: "low", y2: "high" },
      plain: true,
    },
    {
      mark: { ...box, ...light },
      data,
      fields: { x: "x", y: "q1", y2: "q3" },
      tooltip: ["q1", "q3", "n"],
    },
    { mark: median, data, fields: { x: "x", y: "y", y2: "y" }, plain: true },
    {
      mark: { type: "point", size: 14, strokeWidth: 0.75, color: "#222" },
      data: outliers,
      fields: { x: "x", y: "y" },
      plain: true,
      tooltip: [],
    },
  ];
  return { frame, layers, dodge: true };
}
