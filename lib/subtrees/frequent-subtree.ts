import { numberOption } from "../model/options.js";
import type { Tree } from "../model/tree.js";
import type { SupportSets } from "./collection/support-sets.js";
import type { Found } from "./search/growth.js";
import type { SubtreeInTree } from "./types.js";

/** One frequent subtree, with its support. */
export class FrequentSubtree {
  readonly kind = "frequent-subtree" as const;
  /** The topology, with children in the order of their first labels. */
  readonly tree: Tree;
  /** How many input trees display it. */
  readonly count: number;
  /** `count` as a fraction of the input trees. */
  readonly support: number;

  readonly #layout: SupportSets;
  readonly #set: Int32Array;

  /** @internal */
  constructor(layout: SupportSets, { taxa, set, count }: Found) {
    this.tree = layout.collection.restriction(layout.someTopology(set), taxa);
    this.count = count;
    this.support = count / layout.collection.trees.length;
    this.#layout = layout;
    this.#set = set;
  }

  /** The number of input trees. */
  get treeCount(): number {
    return this.#layout.collection.trees.length;
  }

  /** The places, from 0, of the input trees that display it. */
  get displayedBy(): number[] {
    return this.#layout.treesIn(this.#set);
  }

  /** The subtree within the input tree at `index`: by default, the first that displays it. */
  within(index?: number): SubtreeInTree {
    const { displayedBy } = this;
    const rule = { min: 0, max: this.treeCount - 1, integer: true, fallback: displayedBy[0] };
    index = numberOption("within", "the tree's index", index, rule);
    const inputTree = this.#layout.collection.trees[index];
    const displays = displayedBy.includes(index);
    return { kind: "subtree-in-tree", subtree: this.tree, inputTree, index, displays };
  }
}
