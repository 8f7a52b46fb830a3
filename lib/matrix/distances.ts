import { asNetwork, fromData } from "../model/coerce.js";
import type { NetworkData } from "../model/network-data.js";
import { tripletDistance } from "../triplets/index.js";

/** A distance that worker threads can find by its name. */
export interface NamedDistance {
  /** What a heat map calls it. */
  readonly title: string;
  /** Checks and parses an item. `role` names it in errors. */
  accept(item: never, role: string): object;
  /** Turns what `structuredClone` made of an item back into one. */
  revive(clone: never): object;
  between(a: never, b: never, options: object): number;
}

const networks = { accept: asNetwork, revive: (clone: NetworkData): object => fromData(clone) };

export const DISTANCES = {
  triplet: {
    ...networks,
    title: "triplet distance",
    between: (a, b, options) => tripletDistance(a, b, { ...options, bigint: false }),
  },
} satisfies Record<string, NamedDistance>;
