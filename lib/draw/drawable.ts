import { Figure } from "./figure.js";

/** The picture of a cell's last value, if its kind has one. */
export function figureOf(value: unknown): Figure | undefined {
  return value instanceof Figure ? value : undefined;
}
