import type { Column } from "../columns.js";
import { type Frame, groups, valuesAt } from "../frame.js";
import { limits } from "../limits.js";
import { extent } from "../statistics.js";

/** The column with each value moved to the middle of one of `count` intervals, equal on the axis. */
export function coarsen(
  column: Column,
  rows: readonly number[],
  count: number,
  log = false,
): Column {
  if (column.labels) return column;
  const values = valuesAt(column, rows);
  const unit = extent(values.map((value) => Math.abs(value) || NaN))[0];
  const forth = (value: number): number => (log ? Math.asinh(value / unit) : value);
  const back = (value: number): number => (log ? Math.sinh(value) * unit : value);
  const [least, greatest] = extent(values).map(forth);
  const step = (greatest - least) / count;
  if (!(step > 0)) return column;
  const moved = column.values.slice();
  for (const row of rows) {
    const interval = Math.min(count - 1, Math.floor((forth(moved[row]) - least) / step));
    moved[row] = back(least + (interval + 0.5) * step);
  }
  return { name: column.name, values: moved };
}

/** Keeps one row in each cell of the finest grid that meets the limit, so outliers always stay. */
export function thin(frame: Frame, rows: readonly number[]): readonly number[] {
  const { log } = frame.options;
  const series = frame.color?.labels && frame.color;
  let kept = rows;
  for (
    let count = 400;
    kept.length > limits.marks && count >= 1;
    count = Math.floor(count * 0.75)
  ) {
    const x = coarsen(frame.x, kept, count, log?.includes("x"));
    const y = coarsen(frame.y!, kept, count, log?.includes("y"));
    kept = groups(frame, kept, [series, x, y]).map((group) => group[0]);
  }
  return kept;
}
