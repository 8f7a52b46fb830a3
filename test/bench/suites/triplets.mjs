import assert from "node:assert/strict";
import { randomNetwork, tripletDistance } from "phylolab";
import { readJsonLines } from "../../support/cases.js";
import { timed } from "../suite.mjs";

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

export const title = "Triplet distance";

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
      run: () => timedDistance(a, b, method, () => distance),
    })),
  ),
];
