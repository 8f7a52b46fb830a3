import { requireMemory, type Budget } from "../model/budget.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import { groupBy, type Groups } from "../model/structures/group-by.js";
import { inNeighbors, outDegree } from "./arcs.js";
import { countBefore, type GeneTree } from "./gene-tree.js";
import { nestedComponents, removalRanks } from "./nested-components.js";
import type { BmgStep } from "./types.js";

/** The least resolved tree, or the genes, in rising order, of the recursion that said no. */
export type SupportOutcome = GeneTree | { readonly failed: Int32Array };

/**
 * Algorithm 1 on each component of a properly two-coloured graph without isolated genes, in
 * O(|V| + |E| α(|V|)) time. Each inner vertex of `nestedComponents` is one recursion, so a walk in
 * preorder makes the recursions in order. `steps`, if given, receives them.
 */
export function supportLeaves(
  graph: ColoredDigraph,
  budget: Budget,
  steps?: BmgStep[],
): SupportOutcome {
  const incoming = inNeighbors(graph);
  const nesting = nestedComponents(graph, incoming, removalRanks(graph, incoming), budget);
  const { tree, geneAt } = nesting;
  const umbrellaOf = umbrellaFinder(graph, nesting);
  const record = steps && stepRecorder(graph, nesting, steps, budget);
  /** The last set that a gene was put in. Numbers rise, so one array serves all recursions. */
  const lastSet = new Int32Array(graph.vertexCount);
  const REMOVED = 2 ** 31 - 1;
  let setCount = 0;
  const withInNeighborsInside = (genes: number[]): number[] => {
    setCount++;
    for (let i = 0; i < genes.length; i++) lastSet[genes[i]] = setCount;
    return genes.filter((gene) => allAtLeast(incoming, gene, lastSet, setCount));
  };

  const connected = tree.isLeaf(1);
  for (let v = connected ? 0 : 1; v < geneAt.length; v++) {
    if (geneAt[v] >= 0) continue;
    const umbrella = umbrellaOf(v);
    const candidates = withInNeighborsInside(umbrella);
    const support =
      candidates.length === umbrella.length ? candidates : withInNeighborsInside(candidates);
    let failure: BmgStep["failure"] = null;
    if (candidates.length === 0) failure = "no-support";
    else if (support.length < candidates.length) failure = "support-not-closed";
    else if (leavesLoneGene(nesting, v)) failure = "lone-gene";
    record?.(v, [umbrella, candidates, support], failure);
    if (failure) return { failed: genesBelow(nesting, v) };
    for (let i = 0; i < support.length; i++) lastSet[support[i]] = REMOVED;
    budget.tick(umbrella.length);
  }
  return nesting;
}

function allAtLeast(
  { start, items }: Groups,
  key: number,
  values: Int32Array,
  least: number,
): boolean {
  for (let i = start[key]; i < start[key + 1]; i++) if (values[items[i]] < least) return false;
  return true;
}

/**
 * Lists the umbrella vertices of the components, which must be asked for in preorder. Removing
 * support leaves changes no out-degree, so one index by colour and out-degree serves throughout.
 * A gene is listed at most twice (Lemma 11).
 */
function umbrellaFinder(
  graph: ColoredDigraph,
  { tree, geneAt, colorAt }: GeneTree,
): (vertex: number) => number[] {
  const { subtreeEnd } = tree;
  const keys = new Int32Array(geneAt.length).fill(-1);
  for (let v = 0; v < keys.length; v++) {
    if (geneAt[v] >= 0) keys[v] = 2 * outDegree(graph, geneAt[v]) + colorAt[v];
  }
  const { start, items } = groupBy(keys, 2 * graph.vertexCount + 2);
  const cursor = start.slice();
  const others = [countBefore(colorAt, 1), countBefore(colorAt, 0)];
  return (vertex) => {
    const umbrella: number[] = [];
    const end = subtreeEnd[vertex];
    for (let color = 0; color < 2; color++) {
      const key = 2 * (others[color][end] - others[color][vertex]) + color;
      while (cursor[key] < start[key + 1] && items[cursor[key]] < vertex) cursor[key]++;
      for (let i = cursor[key]; i < start[key + 1] && items[i] < end; i++) {
        umbrella.push(geneAt[items[i]]);
      }
    }
    return umbrella;
  };
}

function leavesLoneGene({ tree: { subtreeEnd } }: GeneTree, vertex: number): boolean {
  for (let child = vertex + 1; child < subtreeEnd[vertex]; child = subtreeEnd[child]) {
    if (subtreeEnd[child] === child + 2) return true;
  }
  return false;
}

function genesBelow({ tree, geneAt }: GeneTree, vertex: number): Int32Array {
  const below = geneAt.subarray(vertex, tree.subtreeEnd[vertex]);
  return below.filter((gene) => gene >= 0).sort();
}

function stepRecorder(
  graph: ColoredDigraph,
  nesting: GeneTree,
  steps: BmgStep[],
  budget: Budget,
): (vertex: number, sets: number[][], failure: BmgStep["failure"]) => void {
  const { tree } = nesting;
  let listed = 0;
  for (let v = 0; v < tree.vertexCount; v++) listed += tree.subtreeEnd[v] - v;
  requireMemory(
    `${budget.task} with steps`,
    8 * listed + 400 * tree.vertexCount,
    "Leave out the steps.",
  );
  const names = (genes: Int32Array | number[]): string[] =>
    Array.from(Int32Array.from(genes).sort(), (gene) => graph.labels[gene]);
  const pending = new Map<number, Pick<BmgStep, "parent" | "genes">>();
  return (vertex, sets, failure) => {
    budget.tick(tree.subtreeEnd[vertex] - vertex);
    const place = pending.get(vertex) ?? { parent: -1, genes: names(genesBelow(nesting, vertex)) };
    pending.delete(vertex);
    const [umbrella, supportCandidates, supportLeaves] = sets.map(names);
    const split = failure === null || failure === "lone-gene";
    const inner = split ? tree.childrenOf(vertex).filter((child) => !tree.isLeaf(child)) : [];
    const components = inner.map((child) => {
      const genes = names(genesBelow(nesting, child));
      pending.set(child, { parent: steps.length, genes });
      return genes;
    });
    steps.push({ ...place, umbrella, supportCandidates, supportLeaves, components, failure });
  };
}
