import type { Color, LegendGroup, Shape } from "../payload.js";
import { tipRampColor } from "../scene/theme.js";
import { formatNumber } from "../wording.js";
import { groupColor, groupLegend, groupMarker } from "./groups.js";
import type { Column } from "./tip-table.js";

export interface Swatch {
  readonly color: Color;
  readonly marker: Shape;
  /** The value in words. */
  readonly text: string;
}

export interface Coloring {
  /** Labels with the same value share one object. */
  readonly swatches: ReadonlyMap<string, Swatch>;
  readonly legend: LegendGroup;
}

/** Gives the columns of one figure their colours, so that two columns share as few as can be. */
export class Palette {
  #used = 0;

  /**
   * Numbers go along the ramp, and anything else gets categories in the table's order. Both count
   * all rows, so that a value keeps its colour from tree to tree.
   */
  color(title: string, column: Column): Coloring {
    const values = [...new Set(column.values())];
    const isNumeric = values.length > 0 && values.every(Number.isFinite);
    const { swatchOf, legend } = isNumeric ? numeric(values as number[]) : this.#categories(values);
    const swatches = new Map<string, Swatch>();
    for (const [label, value] of column) swatches.set(label, swatchOf(value));
    return { swatches, legend: { title, ...legend } };
  }

  #categories(values: readonly unknown[]): Scale {
    const names = [...new Set(values.map(String))];
    const first = this.#used;
    this.#used += names.length;
    const swatchOf = memoized(String, (text, i) => ({
      color: groupColor(first + i),
      marker: groupMarker(i),
      text,
    }));
    const entries = groupLegend(names).map((entry, i) =>
      entry.color === "paper" ? entry : { ...entry, color: groupColor(first + i) },
    );
    return { swatchOf, legend: { entries } };
  }
}

interface Scale {
  swatchOf(value: unknown): Swatch;
  readonly legend: Omit<LegendGroup, "title">;
}

function numeric(values: readonly number[]): Scale {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const swatchOf = memoized(Number, (value) => ({
    // Halved, so that no difference overflows.
    color: tipRampColor((value / 2 - low / 2) / (high / 2 - low / 2 || 1)),
    marker: "circle",
    text: formatNumber(value, 6),
  }));
  return { swatchOf, legend: { range: { low, high } } };
}

/** `make` is told how many other keys came before. */
function memoized<K>(
  keyOf: (value: unknown) => K,
  make: (key: K, index: number) => Swatch,
): Scale["swatchOf"] {
  const made = new Map<K, Swatch>();
  return (value) => {
    const key = keyOf(value);
    const swatch = made.get(key) ?? make(key, made.size);
    made.set(key, swatch);
    return swatch;
  };
}
