import { InputError } from "./errors.js";
import { describe } from "./messages.js";
import { checkIndexedArcs, numberArcs } from "./number-arcs.js";
import { checkOptions } from "./options.js";
import { groupBy, type Groups } from "./structures/group-by.js";
import { UnionFind } from "./structures/union-find.js";

/** The arrays of a `ColoredDigraph`: what `structuredClone` keeps of one. */
export type ColoredDigraphData = Pick<
  ColoredDigraph,
  "labels" | "colorNames" | "colors" | "outStart" | "outNeighbors"
>;

/** The colour (species) of each gene. */
export type GeneColors = Readonly<Record<string, string>> | ReadonlyMap<string, string>;

export interface ColoredDigraphInput {
  /** Names every vertex and gives its colour. */
  readonly colors: GeneColors;
  /** Pairs `[from, to]` of vertex names. An arc given twice counts once. A generator is streamed. */
  readonly arcs: Iterable<readonly string[]>;
}

/** A graph by numbers, which is the quickest to build. Vertices are indices into `labels`. */
export interface IndexedDigraphInput {
  readonly labels: readonly string[];
  /** The colour of each vertex. */
  readonly colors: readonly string[];
  /** Arc `i` leads from `tails[i]` to `heads[i]`. An arc given twice counts once. */
  readonly arcs: { readonly tails: ArrayLike<number>; readonly heads: ArrayLike<number> };
}

/**
 * A directed graph with coloured vertices, such as genes coloured by species and joined by best
 * matches. Get one from `coloredDigraph` or `bestMatchGraph`.
 *
 * Vertices are the integers from 0. The heads of the arcs that leave `v` are
 * `outNeighbors[outStart[v]]` up to `outNeighbors[outStart[v + 1]]`, in rising order and each once.
 * Never write to the arrays.
 */
export class ColoredDigraph {
  readonly kind = "colored-digraph" as const;
  /** The name of each vertex. No two are alike. */
  readonly labels: readonly string[];
  /** The colours that occur, sorted. */
  readonly colorNames: readonly string[];
  /** The colour of each vertex, as an index into `colorNames`. */
  readonly colors: Int32Array;
  readonly outStart: Int32Array;
  readonly outNeighbors: Int32Array;

  /** @internal It also revives what `structuredClone` made of a graph. */
  constructor(data: ColoredDigraphData) {
    if (!(data?.outStart instanceof Int32Array)) {
      throw new InputError("Make coloured graphs with coloredDigraph({ colors, arcs }).");
    }
    this.labels = data.labels;
    this.colorNames = data.colorNames;
    this.colors = data.colors;
    this.outStart = data.outStart;
    this.outNeighbors = data.outNeighbors;
  }

  get vertexCount(): number {
    return this.labels.length;
  }

  get arcCount(): number {
    return this.outNeighbors.length;
  }

  /**
   * The weakly connected components (gene families), in the order of their first vertices. Each
   * has only the colours that occur in it.
   */
  components(): ColoredDigraph[] {
    const { start, items } = componentGroups(this);
    const position = new Int32Array(this.vertexCount);
    return Array.from({ length: start.length - 1 }, (_, k) =>
      inducedSubgraph(this, items.subarray(start[k], start[k + 1]), position),
    );
  }

  /** The graph as `coloredDigraph` takes it. `JSON.stringify` writes this. */
  toJSON(): { colors: Record<string, string>; arcs: [string, string][] } {
    const { labels, colorNames, colors, outStart, outNeighbors } = this;
    const arcs: [string, string][] = [];
    for (let v = 0, arc = 0; v < labels.length; v++) {
      while (arc < outStart[v + 1]) arcs.push([labels[v], labels[outNeighbors[arc++]]]);
    }
    const entries = labels.map((label, v) => [label, colorNames[colors[v]]]);
    return { colors: Object.fromEntries(entries), arcs };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const { vertexCount, arcCount, colorNames } = this;
    return `ColoredDigraph(vertices: ${vertexCount}, arcs: ${arcCount}, colours: ${colorNames.length})`;
  }
}

/**
 * Makes a coloured digraph, in linear time but for sorting each vertex's arcs. An arc whose end has
 * no colour is an `InputError`.
 */
export function coloredDigraph(input: ColoredDigraphInput | IndexedDigraphInput): ColoredDigraph {
  const task = "coloredDigraph";
  checkOptions(task, input as IndexedDigraphInput, ["colors", "arcs", "labels"]);
  if ("labels" in input) return indexedDigraph(task, input);
  const { colors, arcs } = input;
  if (typeof colors !== "object" || colors === null || Array.isArray(colors)) {
    const problem = `colors must map each gene to its colour, not be ${describe(colors)}`;
    throw new InputError(`${task}: ${problem}.`, "BAD_ARGUMENT");
  }
  if (typeof arcs !== "object" || typeof arcs?.[Symbol.iterator] !== "function") {
    const problem = `arcs must be a list of [from, to] pairs, not ${describe(arcs)}`;
    throw new InputError(
      `${task}: ${problem}. Arcs as { tails, heads } need labels.`,
      "BAD_ARGUMENT",
    );
  }
  const labels: string[] = colors instanceof Map ? [...colors.keys()] : Object.keys(colors);
  const names: unknown[] =
    colors instanceof Map ? [...colors.values()] : labels.map((gene) => Reflect.get(colors, gene));
  const coloring = numberColors(task, labels, names);
  const { tails, heads } = numberArcs(labels, arcs);
  return new ColoredDigraph({ labels, ...coloring, ...adjacency(labels.length, tails, heads) });
}

function indexedDigraph(
  task: string,
  { labels, colors, arcs }: IndexedDigraphInput,
): ColoredDigraph {
  if (!Array.isArray(labels) || !Array.isArray(colors) || labels.length !== colors.length) {
    const problem = `labels and colors must be arrays of one length, not ${describe(labels)} and ${describe(colors)}`;
    throw new InputError(`${task}: ${problem}.`, "BAD_ARGUMENT");
  }
  checkIndexedArcs(labels, arcs);
  const coloring = numberColors(task, labels, colors);
  const lists = adjacency(labels.length, arcs.tails, arcs.heads);
  return new ColoredDigraph({ labels: labels.slice(), ...coloring, ...lists });
}

/** Asks a function, a `Map` or an object for the colour of a gene. `name` is the argument's. */
export function colorLookup(
  task: string,
  colors: unknown,
  name = "colors",
): (gene: string) => unknown {
  if (typeof colors === "function") return (gene) => colors(gene);
  if (colors instanceof Map) return (gene) => colors.get(gene);
  if (typeof colors === "object" && colors !== null && !Array.isArray(colors)) {
    return (gene) => (Object.hasOwn(colors, gene) ? Reflect.get(colors, gene) : undefined);
  }
  const problem = `${name} must map each gene to its colour, not be ${describe(colors)}`;
  throw new InputError(`${task}: ${problem}.`, "BAD_ARGUMENT");
}

/** Numbers the colours that `names` gives the genes. A gene without one is an `InputError`. */
export function numberColors(
  task: string,
  genes: readonly string[],
  names: readonly unknown[],
): Pick<ColoredDigraphData, "colorNames" | "colors"> {
  const seen = new Map<string, number>();
  const colors = new Int32Array(genes.length);
  for (let v = 0; v < genes.length; v++) {
    const name = names[v];
    if (typeof name !== "string") {
      const problem = name === undefined ? "is missing" : `must be text, not ${describe(name)}`;
      throw new InputError(`${task}: the colour of ${describe(genes[v])} ${problem}.`, "BAD_COLOR");
    }
    let color = seen.get(name);
    if (color === undefined) seen.set(name, (color = seen.size));
    colors[v] = color;
  }
  const colorNames = [...seen.keys()].sort();
  const rank = new Int32Array(colorNames.length);
  colorNames.forEach((name, place) => (rank[seen.get(name)!] = place));
  for (let v = 0; v < colors.length; v++) colors[v] = rank[colors[v]];
  return { colorNames, colors };
}

/** Sorted out-neighbours without repeats, from arcs in any order. */
export function adjacency(
  vertexCount: number,
  tails: ArrayLike<number>,
  heads: ArrayLike<number>,
): Pick<ColoredDigraphData, "outStart" | "outNeighbors"> {
  const start = new Int32Array(vertexCount + 1);
  for (let arc = 0; arc < tails.length; arc++) start[tails[arc]]++;
  for (let v = 0; v < vertexCount; v++) start[v + 1] += start[v];
  const items = new Int32Array(tails.length);
  for (let arc = tails.length - 1; arc >= 0; arc--) items[--start[tails[arc]]] = heads[arc];
  let kept = 0;
  for (let v = 0; v < vertexCount; v++) {
    const from = start[v];
    start[v] = kept;
    kept = packSorted(items, from, start[v + 1], kept);
  }
  start[vertexCount] = kept;
  return { outStart: start, outNeighbors: kept < items.length ? items.slice(0, kept) : items };
}

/** Most genes have few matches, for which a call of the built-in sort costs more than the sorting. */
const LONGEST_INSERTION_SORT = 32;

/** Sorts a range, and moves its distinct values down to `target`. Returns where they end. */
function packSorted(items: Int32Array, from: number, to: number, target: number): number {
  let rising = from + 1;
  while (rising < to && items[rising - 1] < items[rising]) rising++;
  if (rising >= to && target === from) return to;
  if (rising < to && to - from > LONGEST_INSERTION_SORT) items.subarray(from, to).sort();
  else {
    for (; rising < to; rising++) {
      const value = items[rising];
      let at = rising;
      for (; at > from && items[at - 1] > value; at--) items[at] = items[at - 1];
      items[at] = value;
    }
  }
  for (let i = from, last = -1; i < to; i++) {
    if (items[i] !== last) last = items[target++] = items[i];
  }
  return target;
}

/** The vertices grouped by weakly connected component, in the order of their first vertices. */
export function componentGroups({ labels, outStart, outNeighbors }: ColoredDigraphData): Groups {
  const sets = new UnionFind(labels.length);
  for (let v = 0, arc = 0; v < labels.length; v++) {
    while (arc < outStart[v + 1]) sets.union(v, outNeighbors[arc++]);
  }
  const component = new Int32Array(labels.length).fill(-1);
  let count = 0;
  for (let v = 0; v < labels.length; v++) {
    const root = sets.find(v);
    if (component[root] < 0) component[root] = count++;
    component[v] = component[root];
  }
  return groupBy(component, count);
}

/** The subgraph on `vertices`, which rise. `position` is scratch space that calls may share. */
export function inducedSubgraph(
  graph: ColoredDigraphData,
  vertices: Int32Array,
  position: Int32Array = new Int32Array(graph.labels.length),
): ColoredDigraph {
  let mostArcs = 0;
  vertices.forEach((v, i) => {
    position[v] = i;
    mostArcs += graph.outStart[v + 1] - graph.outStart[v];
  });
  const outStart = new Int32Array(vertices.length + 1);
  const heads = new Int32Array(mostArcs);
  let kept = 0;
  vertices.forEach((v, i) => {
    for (let arc = graph.outStart[v]; arc < graph.outStart[v + 1]; arc++) {
      const head = graph.outNeighbors[arc];
      if (vertices[position[head]] === head) heads[kept++] = position[head];
    }
    outStart[i + 1] = kept;
  });
  const colors = vertices.map((v) => graph.colors[v]);
  const present = [...new Set(colors)].sort((a, b) => a - b);
  const rank = new Map(present.map((color, place) => [color, place]));
  return new ColoredDigraph({
    labels: Array.from(vertices, (v) => graph.labels[v]),
    colorNames: present.map((color) => graph.colorNames[color]),
    colors: colors.map((color) => rank.get(color)!),
    outStart,
    outNeighbors: kept < mostArcs ? heads.slice(0, kept) : heads,
  });
}

/** Takes a graph, its structured clone, or `{ colors, arcs }`. `role` names it in errors. */
export function asColoredDigraph(input: unknown, role: string): ColoredDigraph {
  if (input instanceof ColoredDigraph) return input;
  if (typeof input === "object" && input !== null) {
    if ("outStart" in input) return new ColoredDigraph(input as ColoredDigraphData);
    if ("colors" in input && "arcs" in input) {
      const labels = "labels" in input && { labels: input.labels };
      const { colors, arcs } = input;
      return coloredDigraph({ colors, arcs, ...labels } as ColoredDigraphInput);
    }
  }
  const problem = `must be a coloured digraph or { colors, arcs }, not ${describe(input)}`;
  throw new InputError(`${role} ${problem}.`, "BAD_ARGUMENT");
}
