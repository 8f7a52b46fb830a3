import type { Budget } from "../../model/budget.js";
import { forkAbove, type Instance } from "../instance.js";
import { IntList } from "../int-list.js";
import { Formula, no, yes } from "../sat/formula.js";
import type { Candidates } from "./candidates.js";

/**
 * The formula whose models are the embeddings. Its variables say "v carries t" and "t lies on v",
 * for the candidates that can be reached from a place of the parent of t. A vertex carries one tree
 * vertex at most, which keeps all paths apart.
 */
export interface Encoding {
  readonly formula: Formula;
  /** The variables of `t` are `first[t]` up to `first[t + 1]`. Variable 0: the roots belong together. */
  readonly first: Int32Array;
  /** For each variable, its network vertex. */
  readonly vertexOf: Int32Array;
  /** For "v carries t", the variable "t lies on v": itself if it must, -1 if it cannot. */
  readonly placeOf: Int32Array;
}

export function encode(instance: Instance, candidates: Candidates, budget: Budget): Encoding {
  const { network, tree } = instance;
  const { childStart, children, parentStart, parentArcs, tails } = network;
  const { vertices, from, placesEnd, to } = candidates;
  const forks = forkAbove(tree);
  const formula = new Formula();
  const { groups: vertexOf } = formula;
  const placeOf = new IntList();
  const first = new Int32Array(tree.vertexCount + 1);
  /** The "lies on" variables of each tree vertex, and their network vertices. */
  const [places, placeVertices] = [new IntList(), new IntList()];
  const firstPlace = new Int32Array(tree.vertexCount + 1);

  // Scratch by network vertex, for the tree vertex at hand. Older entries are out of its ranges.
  const slot = new Int32Array(network.vertexCount).fill(-1);
  const carries = new Int32Array(network.vertexCount).fill(-1);
  const parentPlace = new Int32Array(network.vertexCount).fill(-1);
  let t = 0;

  const addVariable = (group: number): number => {
    placeOf.push(-1);
    return formula.addVariable(group);
  };
  /** Adds to the open clause that a child of `v` carries `t`. Returns how many can. */
  const addChildren = (v: number): number => {
    let count = 0;
    const degree = childStart[v + 1] - childStart[v];
    const listed = to[t] - from[t];
    budget.tick(8 + Math.min(degree, listed));
    if (degree <= 2 * listed) {
      for (let arc = childStart[v]; arc < childStart[v + 1]; arc++)
        count += addCarrier(children[arc]);
      return count;
    }
    // To scan a large polytomy for each of the tree's children there would be quadratic.
    for (let i = from[t]; i < to[t]; i++) {
      for (let j = parentStart[vertices[i]]; j < parentStart[vertices[i] + 1]; j++) {
        if (tails[parentArcs[j]] === v) count += addCarrier(vertices[i]);
      }
    }
    return count;
  };
  const addCarrier = (v: number): number => {
    if (slot[v] < from[t] || slot[v] >= to[t]) return 0;
    if (carries[v] < first[t]) carries[v] = addVariable(v);
    formula.add(yes(carries[v]));
    return 1;
  };

  for (; t < tree.vertexCount; t++) {
    first[t] = formula.variableCount;
    firstPlace[t] = places.length;
    if (tree.outDegree(t) === 1) continue;
    for (let i = from[t]; i < to[t]; i++) slot[vertices[i]] = i;
    const fork = forks[t];
    const above = fork < 0 ? 0 : firstPlace[fork];
    const aboveEnd = fork < 0 ? 0 : firstPlace[fork + 1];

    // Where the parent lies, a child carries t.
    if (fork < 0) {
      addCarrier(0);
      formula.endClause();
    }
    for (let i = above; i < aboveEnd; i++) {
      parentPlace[placeVertices.items[i]] = i;
      formula.add(no(places.items[i]));
      addChildren(placeVertices.items[i]);
      formula.endClause();
    }

    // If v carries t, then t lies on v or a child carries it.
    for (let x = first[t]; x < formula.variableCount; x++) {
      const v = vertexOf.items[x];
      if (v < 0) continue;
      formula.add(no(x));
      const onward = addChildren(v);
      if (slot[v] >= placesEnd[t]) {
        formula.endClause();
        continue;
      }
      const place = onward > 0 ? addVariable(-1) : x;
      placeOf.items[x] = place;
      places.push(place);
      placeVertices.push(v);
      formula.add(yes(place));
      formula.endClause();
      if (place !== x) formula.addImplication(yes(place), yes(x));
    }

    // The same upwards. These follow from the rest in a least model, but they propagate.
    for (let x = first[t]; x < formula.variableCount; x++) {
      const v = vertexOf.items[x];
      if (v <= 0) continue;
      formula.add(no(x));
      for (let j = parentStart[v]; j < parentStart[v + 1]; j++) {
        const parent = tails[parentArcs[j]];
        const place = parentPlace[parent];
        if (carries[parent] >= first[t]) formula.add(yes(carries[parent]));
        if (place >= above && place < aboveEnd) formula.add(yes(places.items[place]));
      }
      formula.endClause();
    }
    if (tree.isLeaf(t)) {
      formula.add(yes(carries[instance.leafImage[t]]));
      formula.endClause();
    }
  }
  first[t] = formula.variableCount;
  return { formula, first, vertexOf: vertexOf.view(), placeOf: placeOf.view() };
}

/** Follows a model from the root down, and lists the arcs that it takes. */
export function decode(
  { network, tree }: Instance,
  { first, vertexOf, placeOf }: Encoding,
  isTrue: (variable: number) => boolean,
): number[] {
  const { childStart, children } = network;
  /** A vertex carries one tree vertex at most, so it has one true variable at most. */
  const chosen = new Int32Array(network.vertexCount).fill(-1);
  const carried = new Int32Array(network.vertexCount).fill(-1);
  for (let t = 0; t < tree.vertexCount; t++) {
    for (let x = first[t]; x < first[t + 1]; x++) {
      if (vertexOf[x] < 0 || !isTrue(x)) continue;
      chosen[vertexOf[x]] = x;
      carried[vertexOf[x]] = t;
    }
  }
  const forks = forkAbove(tree);
  const started = new Uint8Array(tree.vertexCount);
  const arcs: number[] = [];
  for (const stack = [0]; stack.length > 0;) {
    const v = stack.pop()!;
    const liesHere = placeOf[chosen[v]] >= 0 && isTrue(placeOf[chosen[v]]);
    for (let arc = childStart[v]; arc < childStart[v + 1]; arc++) {
      const t = carried[children[arc]];
      if (liesHere ? t < 0 || forks[t] !== carried[v] || started[t] : t !== carried[v]) continue;
      started[t] = 1;
      arcs.push(arc);
      stack.push(children[arc]);
      if (!liesHere) break;
    }
  }
  return arcs;
}
