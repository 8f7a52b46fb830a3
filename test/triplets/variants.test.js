import { describe, expect, it } from "vitest";
import { expandLeaves, parseNetwork, randomNetwork, seededRandom } from "../../lib/index.js";
import { tripletDistance, tripletMultiplicity, unfoldNetwork } from "../../lib/index.js";
import { host } from "../../lib/model/host.js";
import { possibleTriplets, referenceMultiplicity, tripletText } from "../reference/triplets.js";
import { irregularNetwork } from "./irregular-network.js";

host.warn = () => {};
const failure = (code) => expect.objectContaining({ code });
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each diamond above the cherry doubles the paths to it. */
function diamonds(count) {
  let text = "(a,b)";
  for (let i = 1; i <= count; i++) text = `(((${text})#H${i}),(#H${i}))`;
  return `(${text},c);`;
}

describe.each(["A", "B"])("definition %s", (definition) => {
  it("counts what a list of all systems of paths holds", () => {
    const random = seededRandom(8);
    for (let round = 0; round < 120; round++) {
      const network = irregularNetwork(3 + (round % 3), round % 11, random);
      for (const triplet of possibleTriplets(network.leafLabels)) {
        const found = tripletMultiplicity(network, triplet, { definition });
        const expected = referenceMultiplicity(network, triplet)[definition];
        expect(found, `${tripletText(triplet)} in ${network}`).toBe(expected);
      }
    }
  }, 60_000);

  it("gives a distance that adds up the differences, weighted or not", () => {
    const random = seededRandom(9);
    const weights = ({ kind, leaves }) => (kind === "fan" ? 0.5 : leaves[2].length + 1);
    for (let round = 0; round < 60; round++) {
      const [a, b] = [9, 4].map((most) => irregularNetwork(4 + (round % 9), round % most, random));
      const triplets = possibleTriplets(a.leafLabels);
      const count = (network, triplet) => tripletMultiplicity(network, triplet, { definition });
      const gaps = triplets.map((triplet) => Math.abs(count(a, triplet) - count(b, triplet)));
      const options = { multiplicity: definition };
      expect(tripletDistance(a, b, options), `${a} ${b}`).toBe(sum(gaps));
      const weighed = sum(gaps.map((gap, i) => gap * weights(triplets[i])));
      expect(tripletDistance(a, b, { ...options, weights })).toBe(weighed);
    }
  }, 60_000);

  it("keeps to a time limit", () => {
    const [a, b] = [1, 2].map((seed) => randomNetwork({ leaves: 200, extraEdges: 80, seed }));
    const options = { multiplicity: definition, timeLimit: 0.1 };
    expect(() => tripletDistance(a, b, options)).toThrow(failure("TIME_LIMIT"));
  });
});

describe("multiplicities", () => {
  it("are exact where the paths are too many to list", () => {
    const network = diamonds(100);
    expect(tripletMultiplicity(network, "a,b|c", { bigint: true })).toBe(2n ** 100n);
    expect(tripletMultiplicity(network, "a,b|c", { definition: "B" })).toBe(1);
    expect(() => tripletMultiplicity(network, "a,b|c")).toThrow(failure("NEEDS_BIGINT"));
    const options = { multiplicity: "A", bigint: true };
    expect(tripletDistance(network, "((a,b),c);", options)).toBe(2n ** 100n - 1n);
  });
});

describe("weights", () => {
  it("by kind equal those by a function", () => {
    const options = { leaves: 30, contraction: 0.4, extraEdges: 5 };
    const [a, b] = [1, 2].map((seed) => randomNetwork({ ...options, seed }));
    const expected = tripletDistance(a, b, { weights: ({ kind }) => (kind === "fan" ? 0.25 : 1) });
    expect(expected).toBeLessThan(tripletDistance(a, b));
    for (const method of ["auto", "ntd-second"]) {
      expect(tripletDistance(a, b, { weights: { fan: 0.25 }, method })).toBe(expected);
    }
  });

  it("are refused where they make no sense", () => {
    const run = (options) => () => tripletDistance("((a,b),c);", "(a,b,c);", options);
    for (const weights of [2, null, { fan: -1 }, { resolved: NaN }, () => undefined]) {
      expect(run({ weights })).toThrow(failure("BAD_OPTION"));
    }
    expect(run({ weights: { fans: 1 } })).toThrow(/Did you mean "fan"/);
    expect(run({ weights: {}, bigint: true })).toThrow(/cannot be a bigint/);
    expect(run({ multiplicity: "B", method: "ntd-first" })).toThrow(/takes neither/);
  });
});

describe("unfoldNetwork", () => {
  const network = "((a:1,((b:1,c:1):2)#H1:3):1,(#H1:4,d:1):1);";

  it("copies what is below a reticulation, and adds up the lengths", () => {
    expect(unfoldNetwork(network).toNewick()).toBe("((a:1,(b:1,c:1):5):1,((b:1,c:1):6,d:1):1);");
  });

  it("numbers the copies on request, and passes over names that are taken", () => {
    const labels = (text) => unfoldNetwork(text, { numberCopies: true }).leafLabels;
    expect(labels(network)).toEqual(["a", "b.1", "c.1", "b.2", "c.2", "d"]);
    expect(labels("((x#H1,x.1),#H1);")).toEqual(["x.2", "x.1", "x.3"]);
  });

  it("refuses a tree that would be too large", () => {
    expect(() => unfoldNetwork(diamonds(2000))).toThrow(/over 25000000 vertices/);
  });
});

describe("expandLeaves", () => {
  it("hangs the copies from the leaf's parent", () => {
    const expanded = expandLeaves("((a:1,b:2):3,c:4);", { a: ["p", "q"], c: ["r"] });
    expect(expanded.toNewick()).toBe("((p:1,q:1,b:2):3,r:4);");
  });

  it("hangs them from the leaf itself if that has several parents", () => {
    const expanded = expandLeaves("((a,b#H1),(#H1,c));", new Map([["b", ["p", "q"]]]));
    expect(expanded.toNewick()).toBe(parseNetwork("((a,(p,q)#H1),(#H1,c));").toNewick());
  });

  it("gives a network the leaves of its unfolded tree", () => {
    const network = randomNetwork({ leaves: 12, extraEdges: 4, seed: 1 });
    const tree = unfoldNetwork(network, { numberCopies: true });
    expect(tree.leafCount).toBeGreaterThan(12);
    expect([...expandLeaves(network, tree).leafLabels].sort()).toEqual([...tree.leafLabels].sort());
  });

  it("refuses unknown leaves, empty lists and repeated labels", () => {
    const run = (copies) => () => expandLeaves("(a,b);", copies);
    expect(run("(a.1,z.1);")).toThrow(failure("UNKNOWN_LABELS"));
    expect(run({ a: [] })).toThrow(failure("BAD_ARGUMENT"));
    expect(run({ a: ["b"] })).toThrow(failure("DUPLICATE_LABELS"));
  });
});
