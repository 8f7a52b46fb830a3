import { expect, test } from "vitest";
import { Budget } from "../../lib/model/budget.js";
import { buildTree } from "../../lib/model/coerce.js";
import { randomBelow, seededRandom, shuffle } from "../../lib/random/generator.js";
import { comparablePair } from "../../lib/triplets/inputs.js";
import { countTriplets } from "../../lib/triplets/methods.js";
import { tripletDistance } from "../../lib/triplets/index.js";
import { randomTree } from "../../lib/random/index.js";
import { uniformTree } from "../bench/inputs/generators.mjs";

/** A random tree with some inner arcs contracted, which gives polytomies, and a unary root. */
function contractedTree(random, leaves) {
  const model = ["uniform", "yule", "caterpillar"][randomBelow(random, 3)];
  const tree = randomTree({ leaves, model, random });
  const share = [0, 0.2, 0.6, 0.95][randomBelow(random, 4)];
  const kept = [0];
  const parent = [-1, 0];
  const labels = ["", tree.labels[0]];
  kept[0] = 1;
  for (let v = 1; v < tree.vertexCount; v++) {
    const above = kept[tree.parent[v]];
    if (!tree.isLeaf(v) && random() < share) kept[v] = above;
    else [kept[v], labels[parent.length]] = [parent.length, tree.labels[v]];
    if (kept[v] !== above) parent.push(above);
  }
  return buildTree({ parent, labels });
}

test("the tree method counts fans and resolved triplets as NTDfirst does, at any degree", () => {
  const random = seededRandom(1);
  for (let i = 0; i < 400; i++) {
    const leaves = 1 + randomBelow(random, i % 10 ? 14 : 60);
    const [a, b] = [contractedTree(random, leaves), contractedTree(random, leaves)];
    const pair = comparablePair("test", a, b, false);
    const count = (method) => countTriplets(...pair, method, new Budget("test"));
    expect(count("auto"), `${a} ${b}`).toEqual(count("ntd-first"));
  }
});

test("two uniform trees of 100,000 leaves have the distance that CacheTD and tqDist give", () => {
  expect(tripletDistance(uniformTree(100_000, 11), uniformTree(100_000, 12))).toBe(222088989740072);
});

test("a distance past 2^53 is exact as a bigint, and an error as a number", () => {
  const n = 400_000;
  const caterpillar = randomTree({ leaves: n, model: "caterpillar", seed: 1 });
  // Beside a cherry, a star resolves n - 2 triplets, and shares them with a tree that has that cherry.
  const last = caterpillar.parent.reduce((most, above) => Math.max(most, above));
  const cherry = caterpillar.childrenOf(last).map((leaf) => caterpillar.labels[leaf]);
  const others = shuffle(
    seededRandom(2),
    caterpillar.leafLabels.filter((x) => !cherry.includes(x)),
  );
  const star = `[&R]((${cherry}),${others});`;
  const triples = (BigInt(n) * BigInt(n - 1) * BigInt(n - 2)) / 6n;
  expect(tripletDistance(caterpillar, star, { bigint: true })).toBe(2n * (triples - BigInt(n - 2)));
  expect(tripletDistance(caterpillar, caterpillar)).toBe(0);
  expect(() => tripletDistance(star, caterpillar)).toThrow(/bigint: true/);
});
