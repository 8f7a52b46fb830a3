// The fan graph and the resolved graph of §2.1, searched without storing their edges.
//
// A vertex of either graph is the tips of two or three growing paths, and an edge extends the
// highest tip. Ties in height are broken once and for all, which the proofs of Lemmas 2.1 and 2.3
// allow. Every edge then lowers the highest tip or adds a third, so one sweep from the top finds all
// that s reaches. Tuples that differ by a symmetry of the triplet are one bit, and the four bits of
// a set of three tips share a byte.
import type { Budget } from "../../model/budget.js";
import { addTriplets, FAN, pairCount, resolvedBit, tripleCount } from "./triplet-table.js";
import { X_APART, Y_APART, Z_APART, type TripletTable } from "./triplet-table.js";

/** An acyclic graph in which every arc leads to a lower number, and the leaves come first. */
export interface RankedGraph {
  readonly leafCount: number;
  /** The children of the vertices from `leafCount` on, none twice. */
  readonly children: readonly (readonly number[])[];
}

/** What a typed array takes beside its contents. */
const ARRAY_BYTES = 200;

export const tableBytes = (size: number): number => tripleCount(size) + ARRAY_BYTES * size;

/** The memory that the search of a graph with this many vertices needs, its result included. */
export const searchBytes = (size: number): number => tableBytes(size) + size * size;

/** How many edges of the two graphs the search follows, roughly. */
export const searchWork = ({ leafCount, children }: RankedGraph): number =>
  children.reduce((sum, below, i) => sum + below.length * pairCount(leafCount + i), 0);

/** The triplets consistent with a graph: the triples of leaves that s reaches. */
export function searchTriplets({ leafCount, children }: RankedGraph, budget: Budget): TripletTable {
  const size = leafCount + children.length;
  const triples = Array.from({ length: size }, (_, top) => {
    budget.tick(top);
    return new Uint8Array(pairCount(top));
  });
  /** At `apart * size + stem`: the tips of the paths to the lone leaf and to the fork. */
  const pairs = new Uint8Array(size * size);
  for (let top = size - 1; top >= leafCount; top--) {
    const below = children[top - leafCount];
    for (const child of below) {
      // The edges from s.
      pairs[top * size + child] = 1;
      for (const other of below) if (other < child) addTriplets(triples, top, child, other, FAN);
      budget.tick(below.length);
    }
    for (const child of below) {
      for (let other = 0; other < top; other++) {
        if (other === child) continue;
        pairs[child * size + other] |= pairs[top * size + other];
        if (!pairs[other * size + top]) continue;
        pairs[other * size + child] = 1;
        addTriplets(triples, top, child, other, resolvedBit(top, child, other));
      }
      budget.tick(top);
    }
    for (const child of below) {
      extendHighest(triples, top, child);
      budget.done += pairCount(top);
      budget.tick(pairCount(top));
    }
    triples.pop();
  }
  return triples;
}

/** An entry's bits after its first tip has become the second, or the third. */
const reorder = (x: number, y: number, z: number): Uint8Array =>
  Uint8Array.from(
    { length: 16 },
    (_, bits) =>
      (bits & FAN) | (bits & X_APART && x) | (bits & Y_APART && y) | (bits & Z_APART && z),
  );
const AS_SECOND = reorder(Y_APART, X_APART, Z_APART);
const AS_THIRD = reorder(Z_APART, X_APART, Y_APART);

/** Follows the edges that replace `top`, the highest of three tips, by its child. */
function extendHighest(triples: TripletTable, top: number, child: number): void {
  const from = triples[top];
  const childHighest = triples[child];
  const childRow = childHighest.length;
  for (let i = 0; i < childRow; i++) childHighest[i] |= from[i];
  for (let second = child + 1; second < top; second++) {
    const row = pairCount(second);
    const to = triples[second];
    for (let third = 0; third < child; third++)
      to[childRow + third] |= AS_SECOND[from[row + third]];
    for (let third = child + 1, at = childRow + 2 * child; third < second; at += third++) {
      to[at] |= AS_THIRD[from[row + third]];
    }
  }
}
