import assert from "node:assert/strict";
import { join } from "node:path";
import { compareTriplets, randomNetwork, tripletDistance } from "phylolab";
import { dataFolder, readJsonLines } from "../../support/cases.js";
import { median, timed } from "../suite.mjs";

const pairs = readJsonLines(new URL("../inputs/triplet.jsonl", import.meta.url));

async function timedDistance(a, b, method, expected) {
  const { seconds, result } = await timed(() => tripletDistance(a, b, { method }));
  assert.equal(result, expected());
  return { seconds };
}

/** A hundred times faster than the authors' program, or within 30 ms; 0.5 s where it fails. */
const defaultTarget = ({ seconds }) => ({
  seconds: seconds === undefined ? 0.5 : Math.max(0.03, Number((seconds / 100).toFixed(3))),
  megabytes: 300,
});

/** No other method reaches these sizes. The two inputs are treated differently, so a swap checks it. */
const largeCase = (leaves, extraEdges, target) => ({
  name: `auto, ${leaves.toLocaleString("en")} leaves, ${extraEdges} extra edges`,
  target,
  run() {
    const [a, b] = [1, 2].map((seed) => randomNetwork({ leaves, extraEdges, seed }));
    return timedDistance(a, b, "auto", () => tripletDistance(b, a));
  },
});

export const title = "Triplet distance";
export const description =
  "For `auto` on the recorded pairs, the time is the median of five calls after a first, each parsing and preparing both networks anew. Other times are those of a first call.";

export const cases = [
  {
    name: "ntd-first, 230 leaves, 50 extra edges",
    target: { megabytes: 1024 },
    peers: [{ name: "NTDfirst", note: "about 15 GB" }],
    run() {
      const [a, b] = [1, 2].map((seed) => randomNetwork({ leaves: 230, extraEdges: 50, seed }));
      const expected = () => tripletDistance(a, b, { method: "ntd-second" });
      return timedDistance(a, b, "ntd-first", expected);
    },
  },
  ...["auto", "ntd-second"].flatMap((method) =>
    pairs.map(({ id, a, b, distance, peer }) => ({
      name: `${method}, ${id}`,
      target: method === "auto" ? defaultTarget(peer) : undefined,
      peers: [peer],
      async run() {
        const first = await timedDistance(a, b, method, () => distance);
        if (method !== "auto") return first;
        const { seconds } = await median(() => tripletDistance(a, b));
        return { seconds, note: `the first call took ${Math.round(1000 * first.seconds)} ms` };
      },
    })),
  ),
  {
    name: "auto, muller_2022 (361 reticulations)",
    target: { seconds: 2, megabytes: 500 },
    peers: [{ name: "NTDsecond", note: "over 6 GB" }],
    run() {
      if (!dataFolder) return { skipped: "PHYLOLAB_DATA is not set" };
      const rows = readJsonLines(join(dataFolder, "networks", "triplet.jsonl"));
      const { a, b, distance } = rows.find(({ id }) => id === "muller-2022-major");
      return timedDistance(a, b, "auto", () => distance);
    },
  },
  largeCase(5000, 50, { seconds: 10, megabytes: 1024 }),
  largeCase(2000, 300),
  largeCase(100_000, 10),
  largeCase(100_000, 50),
  {
    name: "each leaf's share, two trees of 2,000 leaves",
    async run() {
      const [a, b] = [1, 2].map((seed) => randomNetwork({ leaves: 2000, seed }));
      const comparison = compareTriplets(a, b);
      const { seconds, result } = await timed(() => comparison.leafShares());
      const sum = result.reduce((total, { triplets }) => total + triplets, 0);
      assert.equal(sum, 3 * comparison.distance);
      return { seconds };
    },
  },
];
