import { InputError } from "../model/errors.js";
import { describe, suggestion } from "../model/messages.js";
import { checkOptions } from "../model/options.js";
import { checkRows, columnsOf } from "./write-rows.js";
import type { Fields } from "./types.js";

/** One group of rows. The statistics are absent if the group has no number. */
export interface SummaryRow {
  /** The column that is summarised, if there are several. */
  column?: string;
  /** The numbers that the statistics are of. */
  count: number;
  timeouts: number;
  errors: number;
  mean?: number;
  /** The sample standard deviation. It needs two numbers. */
  sd?: number;
  min?: number;
  median?: number;
  max?: number;
}

const OWN_COLUMNS = "column count timeouts errors mean sd min median max".split(" ");

/**
 * Statistics of the column `of`, by default "seconds", for each group of rows that agree in `by`.
 * Timeout and error rows are counted and otherwise left out. True counts as 1 and false as 0, so
 * their mean is a share. Groups come in order of first appearance.
 *
 * Throws an `InputError` for a column that no row has, or an `of` that holds something else.
 */
export function summarize<Row extends object, By extends keyof Row & string = never>(
  rows: Iterable<Row>,
  options: { readonly by?: By | readonly By[]; readonly of?: string | readonly string[] } = {},
): (Pick<Row, By> & SummaryRow)[] {
  checkOptions("summarize", options, ["by", "of"]);
  const all = checkRows("summarize", rows);
  const by = [options.by ?? []].flat() as string[];
  const measured = [options.of ?? "seconds"].flat();
  const columns = columnsOf(all);
  for (const name of all.some(isOk) ? [...by, ...measured] : []) {
    if (columns.includes(name)) continue;
    const hint = suggestion(String(name), columns);
    throw new InputError(`summarize: no row has ${describe(name)}.${hint}`, "BAD_OPTION");
  }
  const taken = by.find((name) => OWN_COLUMNS.includes(name));
  if (taken) {
    throw new InputError(
      `summarize cannot group by "${taken}", a column of its own.`,
      "BAD_OPTION",
    );
  }

  const groups = new Map<string, Fields[]>();
  const numbers = new Map<unknown, number>();
  const numberOf = (value: unknown): number =>
    numbers.get(value) ?? numbers.set(value, numbers.size).size - 1;
  for (const row of all) {
    const key = by.map((name) => numberOf(row[name])).join();
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()].flatMap((group) =>
    measured.map((column) => {
      const values = group.filter(isOk).flatMap((row) => numeric(row[column], column));
      return {
        ...(Object.fromEntries(by.map((name) => [name, group[0][name]])) as Pick<Row, By>),
        ...(Array.isArray(options.of) && { column }),
        count: values.length,
        timeouts: group.filter(({ status }) => status === "timeout").length,
        errors: group.filter(({ status }) => status === "error").length,
        ...statistics(Float64Array.from(values).sort()),
      };
    }),
  );
}

const isOk = ({ status }: Fields): boolean => status !== "timeout" && status !== "error";

function numeric(value: unknown, column: string): number[] {
  if (value === undefined || value === null || Number.isNaN(value)) return [];
  if (["number", "bigint", "boolean"].includes(typeof value)) return [Number(value)];
  const problem = `${describe(column)} holds ${describe(value)}, which is no number.`;
  throw new InputError(`summarize: ${problem}`, "BAD_ARGUMENT");
}

function statistics(sorted: Float64Array): Partial<SummaryRow> {
  const count = sorted.length;
  if (count === 0) return {};
  const mean = sorted.reduce((sum, value) => sum + value, 0) / count;
  const squares = sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return {
    mean,
    sd: count > 1 ? Math.sqrt(squares / (count - 1)) : undefined,
    min: sorted[0],
    median: (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2,
    max: sorted[count - 1],
  };
}
