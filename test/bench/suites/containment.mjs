import assert from "node:assert/strict";
import {
  checkTreeEmbedding,
  displayedTrees,
  randomContainmentInstance,
  treeContainment,
  treeContainments,
} from "phylolab";
import { readJsonLines } from "../../support/cases.js";
import { timed } from "../suite.mjs";

const inputs = (name) => readJsonLines(new URL(`../inputs/${name}.jsonl`, import.meta.url));
const count = (number) => number.toLocaleString("en-US");
const size = ({ leaves, reticulations }) =>
  `${count(leaves)} leaves, ${count(reticulations)} reticulations`;

async function solve({ network, tree, displays }, method = "auto") {
  const { result, ...time } = await timed(() => treeContainment(network, tree, { method }));
  assert.equal(result.displays, displays);
  assert.equal(checkTreeEmbedding(network, tree, result.embedding).valid, displays);
  return time;
}

const stored = (instance, target, peers) => ({
  name: `auto, ${size(instance)}, ${instance.displays ? "yes" : "no"}`,
  target,
  peers,
  run: () => solve(instance),
});

function recordedPeers({ leaves, reticulations }) {
  if (leaves === 1000 && reticulations === 100) return [{ name: "Weller's solver", seconds: 1 }];
  const tooSlow = leaves === 100 ? reticulations === 50 : leaves === 20 && reticulations === 40;
  return tooSlow ? [{ name: "the thesis' BOTCH", text: "over 15 s" }] : [];
}

const TREE_CHILD = { leaves: 100_000, reticulations: 50_000, treeChild: true, seed: 1 };
const BRANCHING = { leaves: 30, reticulations: 25 };

/** Ten yes instances and ten near misses. */
async function branchingTotals(options) {
  const instances = Array.from({ length: 20 }, (_, seed) =>
    randomContainmentInstance({ ...BRANCHING, answer: seed % 2 ? "near-miss" : "yes", seed }),
  );
  const { result, ...time } = await timed(() =>
    instances.map(({ network, tree }) => treeContainment(network, tree, options)),
  );
  result.forEach(({ displays }, i) => assert.equal(displays, instances[i].displays));
  const branches = result.reduce((sum, { stats }) => sum + stats.branches, 0);
  return { ...time, note: `${count(branches)} branches` };
}

export const title = "Tree containment";

export const description = `A time is that of one call, the first in its process, and includes the embedding. For the stored
instances it also includes parsing. The totals of \`botch\` are over ten yes instances and ten near misses.`;

export const cases = [
  ...inputs("containment").map((instance) =>
    stored(instance, { seconds: 0.1 }, recordedPeers(instance)),
  ),
  ...inputs("containment-dense").map((instance) =>
    stored(instance, { seconds: 5, megabytes: 1024 }, [{ name: "MiniSat", text: "1.3 to 5.1 s" }]),
  ),
  ...["auto", "botch"].map((method) => ({
    name: `${method}, tree-child, ${size(TREE_CHILD)}`,
    target: { seconds: 2 },
    run: () => solve(randomContainmentInstance(TREE_CHILD), method),
  })),
  {
    name: "auto, two trees, 100,000 leaves",
    run: () => solve(randomContainmentInstance({ leaves: 100_000, reticulations: 0, seed: 1 })),
  },
  {
    name: "auto, 1,000 gene trees against 100 leaves, 50 reticulations",
    async run() {
      const { network } = randomContainmentInstance({ leaves: 100, reticulations: 50, seed: 1 });
      const trees = [...displayedTrees(network, { limit: 1000 })];
      const { result, ...time } = await timed(() => treeContainments(network, trees));
      assert.equal(result.filter(({ displays }) => displays).length, 1000);
      return time;
    },
  },
  ...[false, true].flatMap((pickCherriesFirst) =>
    ["shuffled", "lowest-first"].map((branchOrder) => ({
      name: `botch, ${branchOrder}${pickCherriesFirst ? ", cherries first" : ""}, 20 instances of ${size(BRANCHING)}`,
      run: () => branchingTotals({ method: "botch", pickCherriesFirst, branchOrder }),
    })),
  ),
];
