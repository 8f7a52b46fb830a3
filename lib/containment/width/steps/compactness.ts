// Where the introduce step de-compacts arcs. This is all that differs between compact signatures
// (Definition 3.11) and super-compact ones (§5.2).
import { FUTURE, slotBit, type Structure } from "../signature/structure.js";
import type { Next } from "./new-paths.js";

export interface Compactness {
  /**
   * Whether an embedding arc between a present and a future node may stand for a longer path.
   * An arc between two future nodes always may.
   */
  readonly stretches: boolean;
  /** Whether a node may be put on the embedding arc into `head`. */
  canDecompact(structure: Structure, head: number): boolean;
  /**
   * Puts back the plain nodes beside the introduced `node` that its restriction would suppress.
   * `strangers` are the slots of the neighbours on its paths that the input does not join it to.
   */
  pad(structure: Structure, node: number, strangers: number, next: Next): void;
}

/** Any future neighbour on a path may or may not be one step further away. */
export const COMPACT: Compactness = {
  stretches: false,
  canDecompact: ({ network, parent }, head) =>
    parent[head] >= 0 && network[head] === FUTURE && network[parent[head]] === FUTURE,
  pad(structure, node, _strangers, next) {
    const heads = arcsAt(structure, node, (label) => label === FUTURE);
    const choose = (i: number): void => {
      if (i === heads.length) return next();
      choose(i + 1);
      structure.decompact(heads[i]);
      choose(i + 1);
      structure.recompact(heads[i]);
    };
    choose(0);
  },
};

/** There is no choice: a node goes just where two present ones must not be adjacent. */
export const SUPER_COMPACT: Compactness = {
  stretches: true,
  canDecompact(structure, head) {
    const { network, parent } = structure;
    const tail = parent[head];
    if (tail < 0 || (network[head] !== FUTURE && network[tail] !== FUTURE)) return false;
    // A plain node would be suppressed beside the new one, which is the same as taking its place.
    const yields = (node: number): boolean => network[node] === FUTURE && structure.isPlain(node);
    return !yields(head) && !yields(tail);
  },
  pad(structure, node, strangers, next) {
    if (strangers === 0) return next();
    const heads = arcsAt(structure, node, (label) => (slotBit(label) & strangers) !== 0);
    for (const head of heads) structure.decompact(head);
    next();
    for (const head of heads.reverse()) structure.recompact(head);
  },
};

/** The heads of the embedding arcs at `node` whose other end has a wanted label. */
function arcsAt(structure: Structure, node: number, wanted: (label: number) => boolean): number[] {
  const { size, network, parent } = structure;
  const heads = parent[node] >= 0 && wanted(network[parent[node]]) ? [node] : [];
  for (let child = 0; child < size; child++) {
    if (parent[child] === node && wanted(network[child])) heads.push(child);
  }
  return heads;
}
