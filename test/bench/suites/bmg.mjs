// AsymmeTree is under the GPL, so it is no dependency. To run it side by side, install
// asymmetree==2.2.2 and tralda==1.1.1, and name that Python in PHYLOLAB_ASYMMETREE_PYTHON.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { bestMatchGraph, coloredDigraph, randomTree, recognizeBmg } from "phylolab";
import { random, twoColourBmg } from "../inputs/generators.mjs";
import { median, timed } from "../suite.mjs";

const PEER_SCRIPT = `
import json, sys, time
import networkx
from asymmetree.analysis.BestMatches import lrt_from_2bmg
data = json.load(sys.stdin)
sys.setrecursionlimit(100_000)
start = time.perf_counter()
graph = networkx.DiGraph()
graph.add_nodes_from((gene, {"color": color}) for gene, color in data["colors"].items())
graph.add_edges_from(data["arcs"])
tree = lrt_from_2bmg(graph)
seconds = time.perf_counter() - start
def newick(node) -> str:
    return "(" + ",".join(map(newick, node.children)) + ")" if node.children else node.label
print(json.dumps({"seconds": seconds, "newick": newick(tree.root) + ";"}))
`;

function runPeer(input, tree) {
  const python = process.env.PHYLOLAB_ASYMMETREE_PYTHON;
  if (!python) return undefined;
  const output = execFileSync(python, ["-c", PEER_SCRIPT], { input: JSON.stringify(input) });
  const { seconds, newick } = JSON.parse(output);
  assert(tree.sameTopology(newick), "AsymmeTree's tree differs");
  return [{ name: "AsymmeTree", seconds }];
}

const besidePeer = (name, makeInput, innerVertices, peerSeconds) => ({
  name,
  target: { seconds: 0.06 },
  peers: [{ name: "AsymmeTree", seconds: peerSeconds }],
  async run() {
    const input = makeInput();
    const { result, ...times } = await median(() => recognizeBmg(coloredDigraph(input)));
    assert.equal(result.tree.vertexCount - result.tree.leafCount, innerVertices);
    return { ...times, note: "building the graph included", peers: runPeer(input, result.tree) };
  },
});

function randomlyColored(tree, colorCount) {
  const next = random(5);
  return bestMatchGraph(tree, () => `s${Math.floor(next() * colorCount)}`);
}

const shaped = (leaves, model) => randomTree({ leaves, model, seed: 5 });

/** The input that `twoColourBmg(genes, seed)` makes, which itself takes more memory than the target. */
function compactTwoColourBmg(genes, seed) {
  const next = random(seed);
  const children = [undefined];
  for (let leaves = 1; leaves < genes; leaves++) {
    const v = Math.floor(next() * children.length);
    children[v] ??= [children.push(undefined) - 1];
    children[v].push(children.push(undefined) - 1);
  }
  const colors = new Map();
  const newick = new Array(children.length);
  for (let v = children.length - 1; v >= 0; v--) {
    newick[v] = children[v] ? `(${children[v].map((child) => newick[child])})` : `g${v}`;
    if (!children[v]) colors.set(newick[v], next() < 0.5 ? "A" : "B");
  }
  const graph = bestMatchGraph(`[&R]${newick[0]};`, colors);
  const vertexOf = new Int32Array(children.length).fill(-1);
  graph.labels.forEach((gene, v) => (vertexOf[Number(gene.slice(1))] = v));
  return { colors, arcs: namedArcs(graph, vertexOf.filter((v) => v >= 0).reverse()) };
}

/** As an array, the pairs of a million genes would take more memory than all the rest. */
function* namedArcs({ labels, outStart, outNeighbors }, tails) {
  for (let i = 0; i < tails.length; i++) {
    const v = tails[i];
    for (let arc = outStart[v]; arc < outStart[v + 1]; arc++)
      yield [labels[v], labels[outNeighbors[arc]]];
  }
}

const recognizing = (name, makeGraph, method) => ({
  name,
  async run() {
    const graph = makeGraph();
    const { result, ...times } = await timed(() => recognizeBmg(graph, { method }));
    assert(result.isBmg);
    return { ...times, note: `${graph.arcCount} arcs` };
  },
});

export const title = "Best match graphs";
export const cases = [
  besidePeer("10,000 genes, two colours", () => twoColourBmg(10000, 5), 4141, 1.9),
  besidePeer("a caterpillar of 500 genes, two colours", () => twoColourBmg(500, 5, true), 262, 18),
  {
    name: "1,000,000 genes, two colours",
    target: { seconds: 10, megabytes: 2000 },
    async run() {
      const input = compactTwoColourBmg(1_000_000, 5);
      const { result, ...times } = await timed(() => recognizeBmg(coloredDigraph(input)));
      assert.equal(result.graph.arcCount, 13_124_418);
      assert(result.isBmg);
      return { ...times, note: `${result.graph.arcCount} arcs, building the graph included` };
    },
  },
  recognizing("a caterpillar of 5,000 genes, two colours", () =>
    randomlyColored(shaped(5000, "caterpillar"), 2),
  ),
  recognizing("a caterpillar of 3,000 genes, five colours", () =>
    randomlyColored(shaped(3000, "caterpillar"), 5),
  ),
  recognizing("100,000 genes, ten colours", () => randomlyColored(shaped(100_000, "yule"), 10)),
  {
    ...recognizing(
      "BUILD, 1,000 genes, two colours",
      () => coloredDigraph(twoColourBmg(1000, 5)),
      "build",
    ),
    peers: [{ name: "AsymmeTree's BUILD", seconds: 25.6 }],
  },
];
