import { InputError, LimitError } from "../model/errors.js";
import { describe, listLabels, suggestion } from "../model/messages.js";

export type Row = Readonly<Record<string, unknown>>;

/** One value a row, NaN where it is missing. With `labels`, the values are indices into them. */
export interface Column {
  readonly name: string;
  readonly values: Float64Array;
  readonly labels?: readonly string[];
  /** Set where the labels are "false" and "true", so that the values can be averaged too. */
  readonly boolean?: boolean;
}

export function toRows(input: unknown, what = "rows"): unknown[] {
  if (typeof input === "object" && input !== null && Symbol.iterator in input) {
    return Array.from(input as Iterable<unknown>);
  }
  throw new InputError(`plot: ${what} must be an array, not ${describe(input)}`, "BAD_ROWS");
}

export function requireObjects(rows: readonly unknown[], what = "row"): Row[] {
  const index = rows.findIndex((row) => typeof row !== "object" || row === null);
  if (index < 0) return rows as Row[];
  const found = describe(rows[index]);
  throw new InputError(`plot: ${what} ${index} must be an object, not ${found}`, "BAD_ROWS");
}

function property(holder: unknown, key: string): unknown {
  if (typeof holder !== "object" || holder === null) return undefined;
  return key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : (holder as Row)[key];
}

/** A column of exactly this name comes first; failing that, "stats.bags" is a path. */
export function cell(row: Row, name: string): unknown {
  const value = property(row, name);
  if (value !== undefined || !name.includes(".")) return value;
  return name.split(".").reduce(property, row);
}

export function columnNames(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  return [...names];
}

export function requireColumn(rows: readonly Row[], name: string, what = "rows"): void {
  if (rows.some((row) => Object.hasOwn(row, name) || cell(row, name) !== undefined)) return;
  const names = columnNames(rows);
  throw new InputError(
    `plot: the ${what} have no column ${describe(name)}.${suggestion(name, names)} Their columns are: ${listLabels(names, 30)}.`,
    "UNKNOWN_COLUMN",
  );
}

const isMissing = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "number" && !Number.isFinite(value));

/** Numbers stay numbers. Any text makes the column categories, in order of first appearance. */
export function toColumn(name: string, cells: readonly unknown[]): Column {
  const types = new Set<string>();
  cells.forEach((value, row) => {
    if (isMissing(value)) return;
    if (!["number", "bigint", "string", "boolean"].includes(typeof value)) {
      throw new InputError(
        `plot: column ${describe(name)} holds ${describe(value)} in row ${row}; only numbers, text and booleans can be plotted`,
        "BAD_COLUMN",
      );
    }
    types.add(typeof value);
  });
  if (!types.has("string")) {
    const values = Float64Array.from(cells, (value) => {
      const number = isMissing(value) ? NaN : Number(value);
      return Number.isFinite(number) ? number : NaN;
    });
    const boolean = types.size === 1 && types.has("boolean");
    return boolean ? { name, values, boolean, labels: ["false", "true"] } : { name, values };
  }
  const codes = new Map<string, number>();
  const values = Float64Array.from(cells, (value) => {
    if (isMissing(value)) return NaN;
    const label = String(value);
    if (!codes.has(label)) codes.set(label, codes.size);
    return codes.get(label)!;
  });
  return { name, values, labels: [...codes.keys()] };
}

/** The values that occur, rising. */
export function distinct(values: Iterable<number>): number[] {
  return [...new Set(values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
}

/** Hides the error of binary fractions, as in 0.1 + 0.2. */
export function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

/** The column as categories, of which `use` can show at most `most`. */
export function asCategories(column: Column, most: number, use: string): Column {
  const levels = column.labels ? [] : distinct(column.values.map(rounded));
  const count = column.labels?.length ?? levels.length;
  if (count > most) {
    throw new LimitError(
      `plot: column ${describe(column.name)} has ${count} different values, and ${use} can show ${most}`,
      "TOO_MANY_CATEGORIES",
    );
  }
  if (column.labels) return column;
  const codes = new Map(levels.map((level, code) => [level, code]));
  const values = column.values.map((value) => codes.get(rounded(value)) ?? NaN);
  return { name: column.name, values, labels: levels.map(String) };
}

/** The column as numbers, with true as 1. */
export function asNumbers(column: Column, use: string): Column {
  if (!column.labels || column.boolean) return { name: column.name, values: column.values };
  const example = column.labels.find((label) => Number.isNaN(Number(label))) ?? column.labels[0];
  throw new InputError(
    `plot: ${use} needs numbers, but column ${describe(column.name)} holds text such as ${describe(example)}`,
    "BAD_COLUMN",
  );
}
