import { Budget, requireMemory, RUN_OPTIONS, type RunOptions } from "../model/budget.js";
import { asNetwork, type NetworkInput } from "../model/coerce.js";
import { LimitError } from "../model/errors.js";
import type { Network } from "../model/network.js";
import { checkOptions, numberOption } from "../model/options.js";
import type { Tree } from "../model/tree.js";
import { completeSwitching } from "./embedding.js";
import { switchedTree } from "./switched-tree.js";

const TASK = "displayedTrees";
/** A `Map` holds 2^24 entries at most. */
const MOST_SUBTREES = 16_000_000;
const BYTES_PER_SUBTREE = 120;
/** The states already searched are only a short cut, and are forgotten past this much text. */
const MOST_STATE_CHARACTERS = 50_000_000;

export interface DisplayedTreesOptions extends RunOptions {
  /** The most trees to list. */
  readonly limit?: number;
}

/**
 * The trees that a network displays on all its leaves, each topology once, made as they are asked
 * for. A tree has the branch lengths of the first switching that gives it. With r reticulations
 * there can be 2^r trees or more, so stop early or set `limit`.
 *
 * The result can be iterated again, and `timeLimit` runs from the start of each iteration. Past 16
 * million distinct subtrees there is a `LimitError`.
 */
export function displayedTrees(
  network: NetworkInput,
  options: DisplayedTreesOptions = {},
): Iterable<Tree> {
  checkOptions(TASK, options, ["limit", ...RUN_OPTIONS]);
  const rule = { min: 0, integer: true, fallback: Infinity };
  const limit = numberOption(TASK, "limit", options.limit, rule);
  const graph = asNetwork(network, `${TASK}: the network`);
  // A bad option is refused now, not at the first tree.
  new Budget(TASK, options).finish();
  return new DisplayedTrees(graph, limit, options);
}

class DisplayedTrees implements Iterable<Tree> {
  constructor(
    private readonly network: Network,
    private readonly limit: number,
    private readonly options: RunOptions,
  ) {}

  *[Symbol.iterator](): Generator<Tree> {
    const budget = new Budget(TASK, this.options);
    const search = new SwitchingSearch(this.network, budget);
    try {
      for (; budget.done < this.limit && search.advance(); budget.done++) {
        yield switchedTree(this.network, search.arcInto);
      }
    } finally {
      budget.finish();
    }
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "Displayed trees, not listed yet: use for…of, or Array.from with the limit option";
  }
}

/**
 * A depth-first search that visits the vertices from the leaves up, and hands the subtree below
 * each to one of its parents. It never branches at a reticulation with nothing below it, nor twice
 * with the same subtrees waiting at the same vertices. That skips most repeated switchings.
 */
class SwitchingSearch {
  readonly arcInto: Int32Array;
  /** For each vertex, the subtrees handed to it so far. */
  private readonly waiting: number[][];
  /** The vertices that have handed up a subtree, in order, each with its place in `parentArcs`. */
  private readonly moves: { vertex: number; slot: number; subtree: number }[] = [];
  private readonly subtrees = new Map<string, number>();
  private readonly listed = new Set<number>();
  private readonly searched = new Map<number, Set<string>>();
  private stateCharacters = 0;

  constructor(
    private readonly network: Network,
    private readonly budget: Budget,
  ) {
    this.arcInto = completeSwitching(network, []);
    this.waiting = network.labels.map(() => []);
  }

  /** Moves to the next switching that gives a new tree. */
  advance(): boolean {
    const { network, listed, waiting } = this;
    let v = listed.size === 0 ? network.vertexCount - 1 : this.backtrack();
    while (v >= 0) {
      this.budget.tick(8);
      if (v === 0) {
        const size = listed.size;
        if (listed.add(this.subtreeAt(0)).size > size) return true;
        v = this.backtrack();
      } else if (!network.isLeaf(v) && waiting[v].length === 0) v--;
      else if (this.searched.get(v)?.has(this.state(v))) v = this.backtrack();
      else {
        this.handUp(v, network.parentStart[v], this.subtreeAt(v));
        v--;
      }
    }
    return false;
  }

  private handUp(vertex: number, slot: number, subtree: number): void {
    const arc = (this.arcInto[vertex] = this.network.parentArcs[slot]);
    this.waiting[this.network.tails[arc]].push(subtree);
    this.moves.push({ vertex, slot, subtree });
  }

  /** Takes the last untried parent. Returns the vertex to go on from, or -1 if there is none. */
  private backtrack(): number {
    const { network, moves } = this;
    while (moves.length > 0) {
      const { vertex, slot, subtree } = moves.pop()!;
      this.waiting[network.tails[this.arcInto[vertex]]].pop();
      if (slot + 1 < network.parentStart[vertex + 1]) {
        this.handUp(vertex, slot + 1, subtree);
        return vertex - 1;
      }
      if (network.inDegree(vertex) > 1) this.remember(vertex);
    }
    return -1;
  }

  private remember(vertex: number): void {
    const state = this.state(vertex);
    if ((this.stateCharacters += state.length + 50) > MOST_STATE_CHARACTERS) {
      this.searched.clear();
      this.stateCharacters = 0;
    }
    this.searched.set(vertex, (this.searched.get(vertex) ?? new Set<string>()).add(state));
  }

  /** All that the rest of the search depends on when it comes to a vertex. */
  private state(vertex: number): string {
    const parts: string[] = [];
    this.budget.tick(vertex);
    for (let v = 0; v <= vertex; v++) {
      if (this.waiting[v].length > 0) parts.push(`${v}:${this.waitingAt(v)}`);
    }
    return parts.join(" ");
  }

  private waitingAt(vertex: number): string {
    return this.waiting[vertex].toSorted((a, b) => a - b).join();
  }

  /** Subtrees of one topology share a number. */
  private subtreeAt(vertex: number): number {
    const { network, subtrees } = this;
    if (this.waiting[vertex].length === 1) return this.waiting[vertex][0];
    const key = network.isLeaf(vertex) ? `'${network.labels[vertex]}` : this.waitingAt(vertex);
    if (!subtrees.has(key)) {
      if (subtrees.size === MOST_SUBTREES) {
        throw new LimitError(`${TASK} tells at most ${MOST_SUBTREES} subtrees apart.`);
      }
      requireMemory(TASK, subtrees.size * BYTES_PER_SUBTREE, "Set the limit option.");
      subtrees.set(key, subtrees.size);
    }
    return subtrees.get(key)!;
  }
}
