import { InputError } from "./errors.js";
import { describe, suggestion } from "./messages.js";
import { doubled } from "./structures/doubled.js";
import { NameIndex } from "./structures/name-index.js";

/** Turns the `[from, to]` pairs that `coloredDigraph` takes into indices into `labels`. */
export function numberArcs(
  labels: readonly string[],
  pairs: Iterable<unknown>,
): { tails: Int32Array; heads: Int32Array } {
  const arcs = new ArcNumbers(labels, Array.isArray(pairs) ? pairs.length : 1024);
  if (Array.isArray(pairs)) for (let i = 0; i < pairs.length; i++) arcs.add(pairs[i]);
  else for (const pair of pairs) arcs.add(pair);
  return { tails: arcs.tails.subarray(0, arcs.count), heads: arcs.heads.subarray(0, arcs.count) };
}

/** Checks the labels and the `{ tails, heads }` that `coloredDigraph` takes. */
export function checkIndexedArcs(labels: readonly string[], arcs: unknown): void {
  labelIndex(labels);
  const { tails, heads } = Object(arcs) as Record<string, ArrayLike<number> | undefined>;
  if (typeof tails?.length !== "number" || tails.length !== heads?.length) {
    const problem = "with labels, arcs must be { tails, heads }, two arrays of one length";
    throw new InputError(`coloredDigraph: ${problem}.`, "BAD_ARGUMENT");
  }
  for (const [name, ends] of Object.entries({ tails, heads })) {
    for (let arc = 0; arc < ends.length; arc++) {
      if (Number.isInteger(ends[arc]) && ends[arc] >= 0 && ends[arc] < labels.length) continue;
      const problem = `${name}[${arc}] is ${describe(ends[arc])}, which is no index into the ${labels.length} labels`;
      throw new InputError(`coloredDigraph: ${problem}.`, "BAD_ARGUMENT");
    }
  }
}

function labelIndex(labels: readonly string[]): NameIndex {
  const index = new NameIndex(labels);
  for (let v = 0; v < labels.length; v++) {
    if (typeof labels[v] !== "string" || labels[v] === "") {
      const problem = `a gene's name must be text that is not empty, not ${describe(labels[v])}`;
      throw new InputError(`coloredDigraph: ${problem}.`, "BAD_ARGUMENT");
    }
    if (!index.add(v)) {
      throw new InputError(
        `coloredDigraph: two genes are named ${describe(labels[v])}.`,
        "DUPLICATE_LABELS",
      );
    }
  }
  return index;
}

/**
 * Looking names up is most of the cost of building a graph, so both ends are guessed first. Arcs
 * usually come in the order of their tails, and related genes list the same matches in the same order.
 */
class ArcNumbers {
  tails: Int32Array;
  heads: Int32Array;
  count = 0;

  private readonly index: NameIndex;
  /** For each vertex, the arc after the one at which it was last looked up as a head. */
  private readonly afterLast: Int32Array;
  /** The earlier arc whose head is the guess for the next one. It is never past `count`. */
  private echo = 0;
  /** The very string that last named each vertex, which compares by address and not by letters. */
  private readonly spelling: string[];
  private tailName: string;
  private tail = 0;

  constructor(
    private readonly labels: readonly string[],
    capacity: number,
  ) {
    this.index = labelIndex(labels);
    this.tails = new Int32Array(capacity);
    this.heads = new Int32Array(capacity);
    this.tailName = labels[0];
    this.spelling = labels.slice();
    this.afterLast = new Int32Array(labels.length);
  }

  add(pair: unknown): void {
    if (
      !Array.isArray(pair) ||
      typeof pair[0] !== "string" ||
      typeof pair[1] !== "string" ||
      pair.length !== 2
    ) {
      throw this.badPair(pair);
    }
    if (pair[0] !== this.tailName) {
      this.tail = pair[0] === this.labels[this.tail + 1] ? this.tail + 1 : this.lookUp(pair[0]);
    }
    this.tailName = pair[0];
    if (this.count === this.tails.length) {
      this.tails = doubled(this.tails);
      this.heads = doubled(this.heads);
    }
    let head = this.heads[this.echo++];
    if (pair[1] !== this.spelling[head]) {
      head = this.lookUp(pair[1]);
      this.echo = this.afterLast[head];
      this.afterLast[head] = this.count + 1;
      this.spelling[head] = pair[1];
    }
    this.tails[this.count] = this.tail;
    this.heads[this.count++] = head;
  }

  private lookUp(name: string): number {
    const vertex = this.index.indexOf(name);
    if (vertex >= 0) return vertex;
    const problem = `arc ${this.count + 1} names ${describe(name)}, which colors does not list`;
    throw new InputError(
      `coloredDigraph: ${problem}.${suggestion(name, this.labels)}`,
      "UNKNOWN_LABELS",
    );
  }

  private badPair(pair: unknown): InputError {
    const shown =
      Array.isArray(pair) && pair.length === 2
        ? `[${pair.map(describe).join(", ")}]`
        : describe(pair);
    const problem = `arc ${this.count + 1} must be a pair [from, to] of names as text, not ${shown}`;
    return new InputError(`coloredDigraph: ${problem}.`, "BAD_ARGUMENT");
  }
}
