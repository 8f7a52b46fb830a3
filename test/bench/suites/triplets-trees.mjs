import assert from "node:assert/strict";
import { distanceMatrix, loadDataset, randomTree, tripletDistance } from "phylolab";
import { uniformTree } from "../inputs/generators.mjs";
import { runPeer, scratchFile } from "../peers.mjs";
import { timed } from "../suite.mjs";

export const title = "Triplet distance between trees";
export const description =
  "Each time is that of a first call, so it includes the compiler's warm-up.";

const uniformPair = (leaves, distance, target, peers, sideBySide) => ({
  name: `two trees, ${leaves.toLocaleString("en")} leaves, parsing included`,
  target,
  peers,
  async run() {
    const [a, b] = [uniformTree(leaves, 11), uniformTree(leaves, 12)];
    const run = await timed(() => tripletDistance(a, b, { bigint: true }));
    assert.equal(run.result, distance);
    return { ...run, peers: await sideBySide?.(a, b, distance) };
  },
});

async function tqDist(a, b, distance) {
  const files = [scratchFile("a.nwk", a), scratchFile("b.nwk", b)];
  const run = await runPeer("compare_with_tqdist.py", ["tqdist"], files);
  if (!run) return [];
  // The package gives the share of the triples on which the trees differ.
  const triples = (1e5 * (1e5 - 1) * (1e5 - 2)) / 6;
  assert.ok(Math.abs(run.distance - Number(distance) / 2 / triples) < 1e-6);
  return [{ name: "tqDist", seconds: run.seconds }];
}

export const cases = [
  uniformPair(
    100_000,
    222088989740072n,
    { seconds: 0.6 },
    [
      { name: "CacheTD, general", seconds: 0.37 },
      { name: "CacheTD, binary", seconds: 0.18 },
    ],
    tqDist,
  ),
  uniformPair(1_000_000, 222293049962675954n, { seconds: 6, megabytes: 1024 }, [
    { name: "CacheTD, general", seconds: 3.8 },
    { name: "CacheTD, binary", seconds: 2.5 },
  ]),
  {
    name: "two caterpillars, 1,000,000 leaves",
    async run() {
      const [a, b] = [1, 2].map((seed) => randomTree({ leaves: 1e6, model: "caterpillar", seed }));
      const run = await timed(() => tripletDistance(a, b, { bigint: true }));
      assert.ok(Math.abs(Number(run.result) / (1e18 / 3) - 2 / 3) < 0.01);
      return run;
    },
  },
  ...[1, 2].map((workers) => ({
    name: `distanceMatrix of 1,000 trees of 47 leaves, ${workers === 1 ? "one thread" : "two threads"}`,
    async run() {
      const trees = await loadDataset("laurasiatherian");
      const run = await timed(() => distanceMatrix(trees, { workers }));
      assert.equal(
        run.result[999][3],
        tripletDistance(trees[999], trees[3], { method: "ntd-first" }),
      );
      return run;
    },
  })),
];
