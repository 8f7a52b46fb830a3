import { requireMemory, type Budget } from "../../model/budget.js";
import { buildTree } from "../../model/coerce.js";
import { LimitError } from "../../model/errors.js";
import type { Tree } from "../../model/tree.js";
import { CanonicalWriter } from "./canonical.js";
import type { LabelledTrees } from "./taxa.js";

const ABSENT = 0xffff;

/** The distinct topologies of the input trees, indexed for depths of common ancestors. */
export class Collection {
  readonly trees: readonly Tree[];
  readonly labels: readonly string[];
  /** For each input tree. */
  readonly topologyOf: Int32Array;
  /** How many input trees have each topology. */
  readonly weights: number[] = [];
  /** The next taxon to the right in the last topology that has the taxon, or -1. */
  readonly successors: Int32Array;

  /** At `taxon * topologyCount + topology`, the taxon's place from the left. */
  private readonly ranks: Uint16Array;
  /** For each topology, a sparse table of least depths between neighbouring leaves. */
  private readonly depths: Uint16Array;
  private readonly tableSize: number;

  constructor(input: LabelledTrees, budget: Budget) {
    const { trees, labels } = input;
    const taxa = labels.length;
    if (taxa >= ABSENT) {
      throw new LimitError(`${budget.task} takes up to ${ABSENT - 1} taxa, not ${taxa}.`);
    }
    this.trees = trees;
    this.labels = labels;
    this.topologyOf = new Int32Array(trees.length);
    this.successors = new Int32Array(taxa);
    const forms = this.distinctForms(input, budget);
    this.tableSize = taxa * (32 - Math.clz32(taxa));
    requireMemory(budget.task, 2 * forms.length * (taxa + this.tableSize), "Use fewer trees.");
    this.ranks = new Uint16Array(taxa * forms.length).fill(ABSENT);
    this.depths = new Uint16Array(this.tableSize * forms.length);
    forms.forEach((form, topology) => {
      this.index(form, topology);
      budget.tick(this.tableSize);
    });
  }

  get topologyCount(): number {
    return this.weights.length;
  }

  /** The taxon's place from the left. */
  rank(topology: number, taxon: number): number {
    return this.ranks[taxon * this.weights.length + topology];
  }

  has(topology: number, taxon: number): boolean {
    return this.rank(topology, taxon) !== ABSENT;
  }

  /** The depth at which the leaf of this rank meets its left neighbour; 0 at either end. */
  depthBefore(topology: number, rank: number): number {
    return rank === 0 ? 0 : this.depths[topology * this.tableSize + rank - 1];
  }

  /** The depth of the lowest common ancestor of two different taxa; 0 if one is absent. */
  ancestorDepth(topology: number, a: number, b: number): number {
    const stride = this.weights.length;
    const first = this.ranks[a * stride + topology];
    const second = this.ranks[b * stride + topology];
    const from = Math.min(first, second);
    const to = Math.max(first, second);
    if (to === ABSENT) return 0;
    const power = 31 - Math.clz32(to - from);
    const row = topology * this.tableSize + power * this.labels.length;
    return Math.min(this.depths[row + from], this.depths[row + to - (1 << power)]);
  }

  /** A topology restricted to some of its taxa, in canonical form. */
  restriction(topology: number, taxa: Int32Array): Tree {
    const ordered = Array.from(taxa).sort(
      (a, b) => this.rank(topology, a) - this.rank(topology, b),
    );
    const parent = ordered.map(() => -1);
    const least = [...ordered];
    const forks: { vertex: number; depth: number }[] = [];
    const attach = (child: number, vertex: number): number => {
      parent[child] = vertex;
      least[vertex] = Math.min(least[vertex], least[child]);
      return vertex;
    };
    ordered.forEach((taxon, leaf) => {
      const isLast = leaf === ordered.length - 1;
      const depth = isLast ? -1 : this.ancestorDepth(topology, taxon, ordered[leaf + 1]);
      let below = leaf;
      while ((forks.at(-1)?.depth ?? -1) > depth) below = attach(below, forks.pop()!.vertex);
      if (isLast) return;
      if (forks.at(-1)?.depth !== depth) {
        forks.push({ vertex: parent.push(-1) - 1, depth });
        least.push(ABSENT);
      }
      attach(below, forks.at(-1)!.vertex);
    });
    const order = parent.map((_, v) => v).sort((a, b) => least[a] - least[b]);
    const place = new Array<number>(order.length);
    order.forEach((v, i) => (place[v] = i));
    return buildTree({
      parent: order.map((v) => place[parent[v]] ?? -1),
      labels: order.map((v) => (v < ordered.length ? this.labels[ordered[v]] : "")),
    });
  }

  private distinctForms({ trees, taxonOf }: LabelledTrees, budget: Budget): Uint16Array[] {
    const writer = new CanonicalWriter(taxonOf);
    const scratch = new Uint16Array(2 * taxonOf.size);
    const forms: Uint16Array[] = [];
    const byHash = new Map<number, number>();
    trees.forEach((tree, index) => {
      const form = writer.write(tree, scratch);
      let hash = hashOf(form);
      while (byHash.has(hash) && !equal(forms[byHash.get(hash)!], form)) hash++;
      if (!byHash.has(hash)) byHash.set(hash, forms.push(form.slice()) - 1);
      const topology = (this.topologyOf[index] = byHash.get(hash)!);
      this.weights[topology] = (this.weights[topology] ?? 0) + 1;
      budget.tick(form.length);
    });
    return forms;
  }

  private index(form: Uint16Array, topology: number): void {
    const { ranks, depths } = this;
    const gaps = form.length >> 1;
    const taxa = this.labels.length;
    let row = topology * this.tableSize;
    for (let i = 0; i <= gaps; i++) ranks[form[2 * i] * this.weights.length + topology] = i;
    for (let i = 0; i <= gaps; i++) this.successors[form[2 * i]] = i < gaps ? form[2 * i + 2] : -1;
    for (let i = 0; i < gaps; i++) depths[row + i] = form[2 * i + 1];
    for (let width = 1; 2 * width <= gaps; width *= 2, row += taxa) {
      for (let i = row; i <= row + gaps - 2 * width; i++) {
        depths[i + taxa] = Math.min(depths[i], depths[i + width]);
      }
    }
  }
}

function hashOf(form: Uint16Array): number {
  let hash = 0;
  for (let i = 0; i < form.length; i++) hash = Math.imul(hash ^ form[i], 0x01000193);
  return hash >>> 2;
}

function equal(a: Uint16Array, b: Uint16Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}
