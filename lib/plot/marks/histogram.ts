import { counted } from "../../draw/wording.js";
import { asNumbers, rounded } from "../columns.js";
import { type Frame, groups, valuesAt, withSeries } from "../frame.js";
import { type Chart, placeOf } from "../layer.js";
import { extent } from "../statistics.js";

interface Bins {
  index(value: number): number;
  edge(index: number): number;
}

/** Bins of a round width, each closed on the left. */
function evenBins(values: Float64Array, count: number): Bins {
  const [least, greatest] = extent(values);
  const rough = (greatest - least) / count || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  let width = power * ([1, 2, 5].find((factor) => factor * 1.42 > rough / power) ?? 10);
  const whole = values.every(Number.isInteger);
  if (whole) width = Math.max(1, width);
  // A bar for one whole number stands over that number.
  const shift = whole && width === 1 ? 0.5 : 0;
  return {
    index: (value) => Math.floor(rounded(value / width) + shift),
    edge: (index) => (index - shift) * width,
  };
}

function logBins(values: Float64Array, count: number): Bins {
  const exponents = evenBins(values.map(Math.log10), count);
  return {
    index: (value) => exponents.index(Math.log10(value)),
    edge: (index) => 10 ** exponents.edge(index),
  };
}

/** Series share their bins and are drawn over one another. */
export function histogramChart(source: Frame): Chart {
  const x = asNumbers(source.x, "a histogram");
  const frame = { ...withSeries(source), x, y: { name: "count", values: new Float64Array(0) } };
  const log = frame.options.log?.includes("x");
  const rows = log ? frame.rows.filter((row) => x.values[row] > 0) : frame.rows;
  if (rows.length < frame.rows.length) {
    const number = counted(frame.rows.length - rows.length, "row");
    frame.notes.push(`${number} left out: zero or less has no bin on a log axis.`);
  }
  const count = frame.options.bins ?? Math.min(50, Math.max(5, 2 * Math.cbrt(rows.length)));
  const bins = (log ? logBins : evenBins)(valuesAt(x, rows), count);
  const bin = { name: "bin", values: x.values.map(bins.index) };
  const data = groups(frame, rows, [frame.color, bin]).map((group) => {
    const index = bin.values[group[0]];
    return {
      x: bins.edge(index),
      to: bins.edge(index + 1),
      y: group.length,
      ...placeOf(frame, group[0]),
    };
  });
  const mark = {
    type: "rect",
    ...(count <= 60 && { xOffset: 0.4, x2Offset: -0.4 }),
    fillOpacity: frame.color ? 0.6 : 1,
  };
  const fields = { x: "x", x2: "to", y: "y", y2: "base" };
  return { frame, layers: [{ mark, data, fields, tooltip: ["to"] }], grounded: true };
}
