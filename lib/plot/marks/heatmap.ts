import { counted } from "../../draw/wording.js";
import { asCategories, asNumbers, type Column } from "../columns.js";
import { type Frame, groups, valuesAt } from "../frame.js";
import { type Chart, datumOf } from "../layer.js";
import { limits } from "../limits.js";
import { summarize } from "../statistics.js";

/** The labels of runs of `size` neighbours, each named after its first and its last. */
export function blockLabels(labels: readonly string[], size: number): string[] {
  return Array.from({ length: Math.ceil(labels.length / size) }, (_, block) => {
    const [first, last] = [block * size, Math.min(labels.length, (block + 1) * size) - 1];
    return first === last ? labels[first] : `${labels[first]}–${labels[last]}`;
  });
}

function side(column: Column, notes: string[]): Column {
  const { name, values, labels = [] } = asCategories(column, Infinity, "a heat map");
  const size = Math.ceil(labels.length / limits.side);
  if (size <= 1) return { name, values, labels };
  notes.push(`Each cell pools ${size} values of ${name}.`);
  return {
    name,
    values: values.map((code) => Math.floor(code / size)),
    labels: blockLabels(labels, size),
  };
}

/** Without a colour column, the cells count rows. */
export function heatmapChart(source: Frame): Chart {
  const { notes } = source;
  const [x, y] = [side(source.x, notes), side(source.y!, notes)];
  const color = source.color
    ? asNumbers(source.color, "the colour of a heat map")
    : { name: "count", values: x.values.map(() => 1) };
  const frame = { ...source, x, y, color };
  const aggregate = source.color ? (source.options.aggregate ?? "mean") : "sum";
  const rows = frame.rows.filter((row) => !Number.isNaN(color.values[row]));
  if (rows.length < frame.rows.length) {
    notes.push(`${counted(frame.rows.length - rows.length, "value")} missing.`);
  }
  const data = groups(frame, rows, [x, y]).map((group) => ({
    ...datumOf(frame, group[0]),
    color: summarize(valuesAt(color, group).sort(), aggregate),
  }));
  if (source.color && data.length < rows.length)
    notes.push(`A cell is the ${aggregate} of its rows.`);
  const layer = { mark: { type: "rect" }, data, fields: { x: "x", y: "y" }, tooltip: [] };
  return { frame, layers: [layer], cells: true };
}
