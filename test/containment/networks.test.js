import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import {
  displayedTrees,
  majorTree,
  networkClasses,
  randomContainmentInstance,
} from "../../lib/containment/index.js";
import { switchedTree } from "../../lib/containment/switched-tree.js";
import { readNetworks } from "../../lib/io/index.js";
import { host } from "../../lib/model/host.js";
import { seededRandom } from "../../lib/random/index.js";
import { classes, displayedTopologies, displays, topology } from "../reference/containment.js";
import { dataFolder } from "../support/cases.js";
import { decide, randomSwitching, wildNetwork } from "./support.js";

test("displayedTrees lists the tree of every switching, once.", () => {
  const random = seededRandom(1);
  for (let i = 0; i < 300; i++) {
    const network = wildNetwork(random, 2 + (i % 13), i % 8, i % 3 === 0);
    const listed = Array.from(displayedTrees(network), (tree) => topology(tree));
    expect(listed.sort(), `${network}`).toEqual([...displayedTopologies(network)].sort());
  }
});

test("displayedTrees is lazy, and can be iterated twice.", () => {
  const { network } = randomContainmentInstance({ leaves: 300, reticulations: 200, seed: 1 });
  const [first, second] = displayedTrees(network);
  expect(first.sameTopology(second)).toBe(false);
  const five = displayedTrees(network, { limit: 5 });
  expect([[...five].length, [...five].length]).toEqual([5, 5]);
  expect(() => [...displayedTrees(network, { timeLimit: 0.02 })]).toThrow(/time limit/);
  expect(() => displayedTrees(network, { timeLimit: -1 })).toThrow(/positive/);
});

test("displayedTrees ends where very many switchings give few trees.", () => {
  const { network } = randomContainmentInstance({ leaves: 4, reticulations: 60, seed: 1 });
  const trees = [...displayedTrees(network)];
  expect(trees.length).toBeLessThanOrEqual(15);
  for (const tree of trees) expect(decide(network, tree)).toBe(true);
});

test("majorTree follows the probabilities and adds up lengths.", () => {
  const major = (left, right) => majorTree(`((a:1,(b:1)#H1:2${left}):1,(#H1:3${right},c:1):1);`);
  expect(major("::0.7", "::0.3").toNewick()).toBe("((a:1,b:3):1,c:2);");
  expect(major("::0.3", "::0.7").toNewick()).toBe("(a:2,(b:4,c:1):1);");
  expect(major("::0.3", "").toNewick()).toBe("(a:2,(b:4,c:1):1);");
  const warn = vi.spyOn(host, "warn");
  expect(major("", "").leafCount).toBe(3);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("no inheritance probabilities"));
});

test("networkClasses agrees with the definitions.", () => {
  const random = seededRandom(2);
  const seen = new Set();
  for (let i = 0; i < 500; i++) {
    const network = wildNetwork(random, 2 + (i % 15), i % 6, i % 2 === 0);
    const found = networkClasses(network);
    expect(found, `${network}`).toEqual(classes(network.restrict(network.leafLabels)));
    for (const entry of Object.entries(found)) seen.add(entry.join());
  }
  expect(seen.size).toBe(12);
});

test("networkClasses finds a shortcut after many normal reticulations.", () => {
  const chain = (last) =>
    Array.from({ length: 70 }).reduce(
      (below, _, i) => `((a${i},(${below})#H${i + 1}),(#H${i + 1},b${i}))`,
      last,
    );
  expect(networkClasses(`${chain("x")};`).normal).toBe(true);
  expect(networkClasses(`${chain("((x,(y)#H99),#H99)")};`).normal).toBe(false);
});

test.each(["yes", "no", "near-miss"])(
  "The generator's %s instances are what it says.",
  (answer) => {
    for (let seed = 0; seed < 30; seed++) {
      const options = {
        leaves: 8,
        reticulations: seed % 5,
        treeChild: seed % 2 === 0,
        answer,
        seed,
      };
      const { network, tree, displays: claimed } = randomContainmentInstance(options);
      expect([network.leafCount, network.reticulationCount]).toEqual([8, seed % 5]);
      expect([claimed, displays(network, tree)]).toEqual([answer === "yes", answer === "yes"]);
      expect(classes(network)).toMatchObject({
        binary: true,
        ...(seed % 2 || { treeChild: true }),
      });
      expect(`${randomContainmentInstance(options).network}`).toBe(`${network}`);
    }
  },
);

test("The generator says so when there is no such instance.", () => {
  const make = (options) => () => randomContainmentInstance({ seed: 1, ...options });
  expect(make({ leaves: 3, reticulations: 300, answer: "no" })).toThrow(/displayed every tree/);
  expect(make({ leaves: 3, reticulations: 3, treeChild: true })).toThrow(/from 0 to 2/);
  expect(make({ leaves: 2, reticulations: 1, answer: "no" })).toThrow(/leaves must be/);
});

test.skipIf(!dataFolder)("Each published network displays trees switched out of it.", () => {
  const folder = join(dataFolder, "networks");
  const files = readdirSync(folder, { recursive: true }).filter((name) =>
    /\.(net|phy|nexus|el)$|-N.\.nwk$/.test(name),
  );
  expect(files.length).toBeGreaterThan(30);
  const random = seededRandom(3);
  for (const file of files) {
    for (const network of readNetworks(join(folder, file))) {
      const switched = [1, 2, 3].map(() => switchedTree(network, randomSwitching(network, random)));
      const trees = [majorTree(network), ...displayedTrees(network, { limit: 2 }), ...switched];
      for (const tree of trees) expect(decide(network, tree), file).toBe(true);
    }
  }
});
