import type { Annotations } from "../network-data.js";

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const ONE_NUMBER = new RegExp(`^${NUMBER}$`);
const ONE_FIELD = new RegExp(`^(?:(${NUMBER})%?|-|\\*|NA|)$`);

export const isNumber = (text: string): boolean => ONE_NUMBER.test(text);

/**
 * The support that an inner label spells, or NaN if the label is a name. Of several values, as in
 * IQ-TREE's `78.4/100`, the last counts.
 */
export function supportOf(text: string): number {
  if (isNumber(text)) return Number(text);
  let support = NaN;
  for (const field of text.split("/")) {
    const match = ONE_FIELD.exec(field);
    if (!match) return NaN;
    if (match[1] !== undefined) support = Number(match[1]);
  }
  return support;
}

/** Where BEAST, MrBayes, ASTRAL, NHX, Geneious and FigTree keep a support, in order of preference. */
const SUPPORT_KEYS = [
  "support",
  "posterior",
  "prob",
  "pp1",
  "localPP",
  "bootstrap",
  "bs",
  "B",
  "Consensus support(%)",
  "FastTree support value",
  "label",
];

export function annotatedSupport(annotations: Annotations): number {
  for (const key of SUPPORT_KEYS) {
    const support = key in annotations ? supportOf(annotations[key]) : NaN;
    if (!Number.isNaN(support)) return support;
  }
  return NaN;
}
