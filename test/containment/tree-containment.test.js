import { describe, expect, test } from "vitest";
import {
  randomContainmentInstance,
  treeContainment,
  treeContainments,
} from "../../lib/containment/index.js";
import { widen } from "../../lib/containment/auto/solve.js";
import { leafMatcher } from "../../lib/containment/instance.js";
import { switchedTree } from "../../lib/containment/switched-tree.js";
import { Budget } from "../../lib/model/budget.js";
import { InputError, TimeLimitError } from "../../lib/model/errors.js";
import { randomTree, seededRandom } from "../../lib/random/index.js";
import { displays } from "../reference/containment.js";
import { readCases, readJsonLines } from "../support/cases.js";
import { decide, perturb, randomSwitching, wildNetwork } from "./support.js";

const BRANCHING = [
  { method: "brute-force" },
  { method: "botch" },
  { method: "botch", pickCherriesFirst: true },
  { method: "botch", branchOrder: "lowest-first" },
  { method: "botch", pickCherriesFirst: true, branchOrder: "lowest-first" },
  { method: "botch", branchOrder: "highest-first" },
];
const HYBRID = "((a,(b)#H1),(#H1,c));";

function failure(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

describe.each([{ method: "auto" }, ...BRANCHING])("%j", (options) => {
  test("It agrees with the reference cases in its class.", () => {
    for (const { id, network, tree, binary, displays } of readCases("containment")) {
      if (!binary && options.method !== "auto") continue;
      expect(decide(network, tree, options), id).toBe(displays);
    }
  });

  test("It agrees with the switchings of binary networks, parallel arcs included.", () => {
    const random = seededRandom(1);
    const answers = new Set();
    for (let i = 0; i < 300; i++) {
      const network = wildNetwork(random, 2 + (i % 17), i % 7, true);
      const tree = perturb(switchedTree(network, randomSwitching(network, random)), random, true);
      const expected = displays(network, tree);
      expect(decide(network, tree, options), `${network} ${tree}`).toBe(expected);
      answers.add(expected);
    }
    expect(answers.size).toBe(2);
  });

  test("It takes one leaf, roots with one child, and leaves with two parents.", () => {
    expect(decide("a;", "a;", options)).toBe(true);
    expect(decide("((a)#H1,#H1);", "((a));", options)).toBe(true);
    expect(decide("(((a,b#H1),(#H1,c)));", "(a,(b,c));", options)).toBe(true);
    expect(decide("((a,b#H1),(#H1,c));", "((b,(a,c)));", options)).toBe(false);
  });

  test("It takes a caterpillar deeper than the call stack.", () => {
    const tree = randomTree({ leaves: 15_000, model: "caterpillar", seed: 1 });
    expect(decide(tree, tree, options)).toBe(true);
  });
});

describe("auto", () => {
  test("It agrees with the switchings of any network, on any subset of the leaves.", () => {
    const random = seededRandom(2);
    let negatives = 0;
    for (let i = 0; i < 1500; i++) {
      const network = wildNetwork(random, 2 + (i % 19), i % 9);
      let tree = switchedTree(network, randomSwitching(network, random));
      if (i % 2) tree = tree.restrict(tree.leafLabels.filter((_, at) => !at || random() < 0.7));
      tree = perturb(tree, random);
      const expected = displays(network, tree);
      expect(decide(network, tree), `${network} ${tree}`).toBe(expected);
      const narrowed = widen(leafMatcher("test", network)(tree), 1 + (i % 3), new Budget("test"));
      expect(narrowed.usedArcs !== undefined, `${network} ${tree}`).toBe(expected);
      if (!expected) negatives++;
    }
    expect(negatives).toBeGreaterThan(200);
  });

  test("It agrees with botch on networks too dense to enumerate.", () => {
    const random = seededRandom(3);
    const botch = { method: "botch", pickCherriesFirst: true, branchOrder: "lowest-first" };
    let conflicts = 0;
    for (let i = 0; i < 150; i++) {
      const { network } = randomContainmentInstance({ leaves: 7, reticulations: 25, random });
      const tree = perturb(switchedTree(network, randomSwitching(network, random)), random, true);
      expect(decide(network, tree), `${network} ${tree}`).toBe(decide(network, tree, botch));
      conflicts += treeContainment(network, tree).stats.conflicts;
    }
    expect(conflicts).toBeGreaterThan(50);
  });

  test.each(["containment", "containment-dense"])("It solves the benchmark's %s.", (name) => {
    const file = new URL(`../bench/inputs/${name}.jsonl`, import.meta.url);
    for (const { id, network, tree, displays } of readJsonLines(file)) {
      expect(decide(network, tree), id).toBe(displays);
    }
  });

  test("Polytomies are hard on both sides.", () => {
    expect(decide("(a,b,c);", "((a,b),c);")).toBe(false);
    expect(decide("((a,b),c);", "(a,b,c);")).toBe(false);
    expect(decide("((a,b,(c)#H1),#H1);", "(a,b,c);")).toBe(true);
  });

  test("A polytomy with too few ways down is refused without a search.", () => {
    const names = (count) => Array.from({ length: count }, (_, i) => `#H${i}`);
    const hub = `(${names(30)})`;
    const first = `(${names(30).map((name, i) => `(t${i})${name}`)})`;
    const network = `(${first},${Array(28).fill(hub)},(x,y),(#H99,(z)#H99));`;
    const star = `(${names(30).map((_, i) => `t${i}`)},(x,y));`;
    expect(treeContainment(network, star)).toMatchObject({
      displays: false,
      stats: { decisions: 0 },
    });
  });

  test("It takes a polytomy with very many children.", () => {
    const star = `(${Array.from({ length: 50_000 }, (_, i) => `t${i}`)});`;
    expect(decide(star, star)).toBe(true);
  });

  test("It keeps a linear number of candidates on a tree-child network.", () => {
    const options = { leaves: 3000, reticulations: 1500, treeChild: true, seed: 1 };
    const { network, tree } = randomContainmentInstance(options);
    expect(treeContainment(network, tree).stats.candidates).toBeLessThan(2 * network.vertexCount);
  });
});

describe("treeContainment", () => {
  test("The embedding names places, paths and kept parents.", () => {
    const { kind, network, embedding } = treeContainment(HYBRID, "(a,(b,c));");
    const [hybrid] = network.reticulations;
    const [parentOfC] = network.parentsOf(network.labels.indexOf("c"));
    expect(kind).toBe("tree-containment");
    expect(embedding.switching).toMatchObject([{ reticulation: hybrid, parent: parentOfC }]);
    expect(embedding.vertices[2]).toBe(parentOfC);
    expect(embedding.paths.map((path) => path.length)).toEqual([2, 1, 2, 1]);
  });

  test("brute-force branches on every reticulation, and botch on none that is tree-child.", () => {
    const options = { leaves: 30, reticulations: 6, treeChild: true, answer: "no", seed: 1 };
    const { network, tree } = randomContainmentInstance(options);
    const stats = (method) => treeContainment(network, tree, { method }).stats;
    expect(stats("brute-force")).toEqual({ branches: 126, comparisons: 64 });
    expect(stats("botch")).toEqual({ branches: 0, comparisons: 1 });
  });

  test("Each option of botch saves branches on near misses.", () => {
    const instances = [1, 2, 3, 4, 5].map((seed) =>
      randomContainmentInstance({ leaves: 20, reticulations: 20, answer: "near-miss", seed }),
    );
    const [, plain, cherries, lowest] = BRANCHING.slice(0, 4).map((options, i) =>
      instances
        .map(({ network, tree }) => i && treeContainment(network, tree, options).stats.branches)
        .reduce((a, b) => a + b),
    );
    expect(cherries).toBeLessThan(plain);
    expect(lowest).toBeLessThan(plain);
  });

  test.each(["brute-force", "botch"])("%s names auto for input outside its class.", (method) => {
    for (const [network, tree, cause] of [
      ["(a,b,c);", "((a,b),c);", /binary network.*out-degree 3/],
      [HYBRID, "(a,b,c);", /binary tree/],
      [HYBRID, "(a,b);", /lacks "c"/],
    ]) {
      const error = failure(() => treeContainment(network, tree, { method }));
      expect(error.code).toBe("OUTSIDE_METHOD_CLASS");
      expect(error.message).toMatch(cause);
      expect(error.message).toContain('"auto"');
    }
  });

  test("Bad labels and options are input errors that name the cause.", () => {
    for (const [network, tree, options, cause] of [
      [HYBRID, "((a,x),y);", {}, /lacks: "x", "y"/],
      [HYBRID, "((a,a),b);", {}, /tree needs unique.*"a"/],
      ["((a,a),b);", "(a,b);", {}, /network needs unique/],
      [HYBRID, "(a,b);", { metod: "auto" }, /Did you mean "method"/],
      [HYBRID, "(a,b);", { branchOrder: "lowest-first" }, /option of method "botch"/],
      ["(a,b);", "(a,b);", { method: "botch", pickCherriesFirst: 1 }, /true or false/],
      ["(a,b);", "(a,b);", { method: "botch", branchOrder: "lowest" }, /"lowest-first"/],
      ["(a,b);", HYBRID, {}, /the tree/],
    ]) {
      const error = failure(() => treeContainment(network, tree, options));
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(cause);
    }
  });

  test.each(["auto", "brute-force", "botch"])("%s stops at its time limit.", (method) => {
    const { network } = randomContainmentInstance({ leaves: 100, reticulations: 2000, seed: 1 });
    const tree = randomTree({ leaves: 100, seed: 2 });
    const error = failure(() => treeContainment(network, tree, { method, timeLimit: 0.001 }));
    expect(error).toBeInstanceOf(TimeLimitError);
    expect(error.stats).toHaveProperty(method === "auto" ? "conflicts" : "branches");
  });
});

test("On a chain of reticulations botch is linear from below and exponential from above.", () => {
  const network =
    "((((((a0,(((((x)#H5)#H4)#H3)#H2)#H1),(a1,#H1)),(a2,#H2)),(a3,#H3)),(a4,#H4)),(a5,#H5));";
  const tree = "((((((a0,a1),a2),a3),a4),a5),x);";
  const comparisons = (branchOrder) =>
    treeContainment(network, tree, { method: "botch", branchOrder }).stats.comparisons;
  expect(comparisons("lowest-first")).toBe(5);
  // A Fibonacci number: cutting the chain makes a new top, which needs no branch.
  expect(comparisons("highest-first")).toBe(8);
});

test("treeContainments answers for each tree, and names the one that is bad.", () => {
  const results = treeContainments(HYBRID, new Set(["((a,b),c);", "((a,c),b);", "(b,c);"]));
  expect(results.map(({ displays }) => displays)).toEqual([true, false, true]);
  expect(results[0].network).toBe(results[2].network);
  expect(() => treeContainments(HYBRID, ["(a,b);", "(a,z);"])).toThrow(/tree 2 has leaves.*"z"/);
});
