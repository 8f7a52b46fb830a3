import { describe, expect, it } from "vitest";
import { compareTriplets, differingTriplets, hasTriplet, listTriplets } from "../../lib/index.js";
import { parseTree, randomNetwork, randomTree, seededRandom } from "../../lib/index.js";
import { host } from "../../lib/model/host.js";
import { possibleTriplets, referenceTriplets, tripletText } from "../reference/triplets.js";
import { irregularNetwork } from "./irregular-network.js";

host.warn = () => {};
const failure = (code) => expect.objectContaining({ code });
const texts = (triplets) => Array.from(triplets, tripletText).sort();
const random = seededRandom(7);
const samples = Array.from({ length: 80 }, (_, round) => {
  const [a, b] = [7, 4].map((most) => irregularNetwork(3 + (round % 6), round % most, random));
  const [inA, inB] = [a, b].map(referenceTriplets);
  const onlyA = [...inA].filter((text) => !inB.has(text)).sort();
  const onlyB = [...inB].filter((text) => !inA.has(text)).sort();
  return { a, b, inA, inB, onlyA, onlyB };
});

describe("compareTriplets", () => {
  it("counts all triplets, and each kind apart", () => {
    for (const { a, b, inA, inB, onlyA, onlyB } of samples) {
      const tally = (wanted) => {
        const count = (list) => [...list].filter(wanted).length;
        const [distance, tripletsA, tripletsB] = [[...onlyA, ...onlyB], inA, inB].map(count);
        const normalized = distance / (tripletsA + tripletsB || 1);
        return { distance, tripletsA, tripletsB, shared: tripletsA - count(onlyA), normalized };
      };
      expect(structuredClone(compareTriplets(a, b))).toEqual({
        kind: "triplet-comparison",
        ...tally(() => true),
        fans: tally((text) => !text.includes(",")),
        resolved: tally((text) => text.includes(",")),
      });
    }
  });

  it("gives each leaf the differing triplets that contain it", () => {
    for (const { a, b, onlyA, onlyB } of samples) {
      const leaves = [...onlyA, ...onlyB].flatMap((text) => text.split(/[,|]/));
      const shares = compareTriplets(a, b).leafShares();
      expect(shares).toHaveLength(a.leafCount);
      for (const { leaf, triplets } of shares) {
        expect(triplets, `${a} ${b}`).toBe(leaves.filter((label) => label === leaf).length);
      }
    }
  });

  it("gives a leaf what the distance loses without it, also in large inputs", () => {
    for (const extraEdges of [0, 12]) {
      const options = { leaves: 300, contraction: 0.3, extraEdges };
      const [a, b] = [1, 2].map((seed) => randomNetwork({ ...options, seed }));
      const comparison = compareTriplets(a, b);
      for (const { leaf, triplets } of comparison.leafShares().filter((_, i) => i % 60 === 0)) {
        const rest = a.restrict(a.leafLabels.filter((label) => label !== leaf));
        const { distance } = compareTriplets(rest, b, { commonLeaves: true });
        expect(triplets).toBe(comparison.distance - distance);
      }
    }
  }, 60_000);

  it("puts the rogue taxon first", () => {
    const comparison = compareTriplets("((((a,x),b),c),(d,e));", "(((a,b),c),(d,(e,x)));");
    expect(comparison.leafShares()[0]).toEqual({
      leaf: "x",
      triplets: comparison.distance,
      share: 1,
    });
  });

  it("gives bigints on request, and no NaN where there are no triplets", () => {
    const { distance, fans } = compareTriplets("((a,b),c);", "(a,b,c);", { bigint: true });
    expect([distance, fans.tripletsB]).toEqual([2n, 1n]);
    const empty = compareTriplets("(a,b);", "(b,a);");
    expect([empty.normalized, empty.leafShares()[0].share]).toEqual([0, 0]);
  });
});

describe("the lists of triplets", () => {
  it("hold each consistent triplet once, and can be read twice", () => {
    for (const { a, inA } of samples) {
      const list = listTriplets(a);
      expect(texts(list), `${a}`).toEqual([...inA].sort());
      expect(texts(list)).toHaveLength(inA.size);
    }
  });

  it("say which input has a differing triplet", () => {
    for (const { a, b, onlyA, onlyB } of samples) {
      const list = [...differingTriplets(a, b)];
      expect(texts(list.filter(({ onlyIn }) => onlyIn === "a"))).toEqual(onlyA);
      expect(texts(list.filter(({ onlyIn }) => onlyIn === "b"))).toEqual(onlyB);
    }
  });

  it("start at once on large inputs, and keep to a time limit", () => {
    const [a, b] = [1, 2].map((seed) => randomTree({ leaves: 25_000, seed }));
    const [[own], [differing]] = [listTriplets(a), differingTriplets(a, b)];
    expect(hasTriplet(a, own)).toBe(true);
    expect(hasTriplet(a, differing)).toBe(differing.onlyIn === "a");
    expect(hasTriplet(b, differing)).toBe(differing.onlyIn === "b");
    expect(() => [...differingTriplets(a, a, { timeLimit: 0.05 })]).toThrow(failure("TIME_LIMIT"));
  }, 60_000);

  it("refuse bad arguments at the call", () => {
    expect(() => listTriplets("((a,a),b);")).toThrow(failure("DUPLICATE_LABELS"));
    expect(() => listTriplets("(a,b);", { timeLimit: -1 })).toThrow(failure("BAD_OPTION"));
    expect(() => differingTriplets("(a,b);", "(a,c);")).toThrow(failure("LEAF_SETS_DIFFER"));
  });
});

describe("hasTriplet", () => {
  it("agrees with the search for disjoint paths", () => {
    for (const { a, inA } of samples) {
      const held = possibleTriplets(a.leafLabels).filter((triplet) => hasTriplet(a, triplet));
      expect(texts(held)).toEqual([...inA].sort());
    }
  });

  it("answers in a network that is too reticulate to prepare as a whole", () => {
    const network = randomNetwork({ leaves: 20_000, extraEdges: 3000, seed: 1 });
    const part = network.restrict(["t1", "t2", "t3", "t4"]);
    const held = possibleTriplets(["t1", "t2", "t3"]).filter((t) => hasTriplet(network, t));
    expect(texts(held)).toEqual(texts(listTriplets(part)).filter((text) => !text.includes("t4")));
  }, 60_000);

  it("takes a triplet as text, as Newick and as a tree", () => {
    const asks = (triplet) => hasTriplet("((a,b),c,d);", triplet);
    const held = [
      "a,b|c",
      " b , a | d ",
      "a|c|d",
      "(c,(a,b));",
      "((a,c,d));",
      parseTree("((a,b),c);"),
    ];
    expect(held.filter(asks)).toEqual(held);
    expect(["a,c|b", "a|b|c", "(a,(b,c));"].filter(asks)).toEqual([]);
  });

  it("refuses what is no triplet of the network", () => {
    for (const bad of [
      "ab|c",
      "a,b,c",
      "a,a|b",
      "(a,b);",
      ["a", "b", "c"],
      null,
      { kind: "fan" },
    ]) {
      expect(() => hasTriplet("((a,b),c);", bad)).toThrow(failure("BAD_TRIPLET"));
    }
    expect(() => hasTriplet("((a,b),c);", "a,b|x")).toThrow(/no leaf is labelled "x"/);
  });
});
