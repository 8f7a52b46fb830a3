import { InputError, LimitError } from "../model/errors.js";
import { describe, suggestion } from "../model/messages.js";
import { badOption } from "../model/options.js";
import { canonical, toJson } from "./json.js";
import { isPlain, type Library } from "./library.js";
import type { Settings } from "./settings.js";
import type { Fields } from "./types.js";

/** The rows are all held in memory. */
const MOST_TRIALS = 5_000_000;
const RESERVED = "repeat seconds status error skipped peakMegabytes random time context".split(" ");

/** One combination of parameters. */
export interface Point {
  readonly parameters: Fields;
  readonly json: Fields;
  /** The same for equal parameters, in any grid. */
  readonly key: string;
}

export interface Grid {
  readonly names: readonly string[];
  /** In grid order: the last parameter changes fastest. */
  readonly points: readonly Point[];
  readonly json: unknown;
}

/** The key of a point as if it did not have the parameters `names`. */
export function keyWithout({ json, key }: Point, names: readonly string[]): string {
  if (names.length === 0) return key;
  return canonical(Object.fromEntries(Object.entries(json).filter(([n]) => !names.includes(n))));
}

export function readGrid(grid: unknown, settings: Settings, library: Library): Grid {
  const combinations = combine(grid, settings.repeats);
  const keys = new Set<string>();
  const names = new Set<string>();
  const points = combinations.map((parameters): Point => {
    const json = Object.fromEntries(
      Object.entries(parameters).map(([name, value]) => {
        names.add(name);
        return [name, toJson(value, `sweep: the parameter ${describe(name)}`, library)];
      }),
    );
    const key = canonical(json);
    if (keys.has(key)) throw badGrid(`has ${key.slice(0, 200)} twice. Use repeats for that.`);
    keys.add(key);
    return { parameters, json, key };
  });
  const taken = RESERVED.find((name) => names.has(name));
  if (taken) throw badGrid(`has a parameter "${taken}", a name that sweep uses itself. Rename it.`);
  for (const name of [...settings.paired, ...settings.sizes]) {
    if (names.has(name)) continue;
    throw badGrid(`has no parameter ${describe(name)}.${suggestion(name, names)}`);
  }
  for (const name of settings.sizes) {
    if (points.every(({ parameters }) => typeof parameters[name] === "number")) continue;
    throw badGrid(`must have only numbers for ${describe(name)}, which skipAfterTimeout names.`);
  }
  return { names: [...names], points, json: toJson(grid, "sweep: the grid", library) };
}

const badGrid = (problem: string): InputError =>
  new InputError(`sweep: the grid ${problem}`, "BAD_OPTION");

function combine(grid: unknown, repeats: number): Fields[] {
  const checkCount = (points: number): void => {
    if (points * repeats <= MOST_TRIALS) return;
    const problem = `would run ${points * repeats} trials, and the limit is ${MOST_TRIALS}`;
    throw new LimitError(`sweep ${problem}. Split it, or do more in each trial.`);
  };
  if (Array.isArray(grid) && grid.length > 0 && grid.every(isPlain)) {
    checkCount(grid.length);
    return grid.map((point) => ({ ...point }));
  }
  if (!isPlain(grid)) {
    const expected = "an object such as { leaves: [10, 20] }, or a list of combinations";
    throw badOption("sweep", "grid", expected, grid);
  }
  const axes = Object.entries(grid).map(([name, values]) => {
    if (Array.isArray(values) && values.length > 0) return { name, values: values as unknown[] };
    throw badOption("sweep", `grid.${name}`, "a list of one value or more", values);
  });
  checkCount(axes.reduce((count, { values }) => count * values.length, 1));
  return axes.reduce<Fields[]>(
    (points, { name, values }) =>
      points.flatMap((point) => Array.from(values, (value) => ({ ...point, [name]: value }))),
    [{}],
  );
}
