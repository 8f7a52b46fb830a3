import type { Aggregate, Band } from "./options.js";

/** By linear interpolation, as R and NumPy do by default. */
export function quantile(sorted: Float64Array, fraction: number): number {
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

export function summarize(sorted: Float64Array, aggregate: Aggregate): number {
  if (aggregate === "sum") return sum(sorted);
  if (aggregate === "mean") return sum(sorted) / sorted.length;
  return quantile(sorted, { min: 0, median: 0.5, max: 1 }[aggregate]);
}

/** The 97.5% point of Student's t: a table, then Abramowitz and Stegun's expansion 26.7.5. */
function studentQuantile(freedom: number): number {
  if (freedom <= 6) return [12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469][freedom - 1];
  const terms = [1.959964, 2.372272, 2.822499, 2.55585, 1.589534];
  return terms.reduce((total, term, power) => total + term / freedom ** power, 0);
}

export const bandNames = {
  sd: "mean ± standard deviation",
  se: "mean ± standard error",
  ci: "95% confidence interval of the mean",
  iqr: "interquartile range",
  range: "minimum to maximum",
};

/** The two ends of a band. It needs two values or more. */
export function spread(sorted: Float64Array, band: Exclude<Band, "none">): [number, number] {
  const count = sorted.length;
  if (band === "range") return [sorted[0], sorted[count - 1]];
  if (band === "iqr") return [quantile(sorted, 0.25), quantile(sorted, 0.75)];
  const mean = summarize(sorted, "mean");
  let half = Math.sqrt(sum(sorted.map((value) => (value - mean) ** 2)) / (count - 1));
  if (band !== "sd") half /= Math.sqrt(count);
  if (band === "ci") half *= studentQuantile(count - 1);
  return [mean - half, mean + half];
}

/** The least and the greatest value, passing over NaN. */
export function extent(values: Iterable<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}
