import { expect, test } from "vitest";
import {
  checkTreeEmbedding,
  conflictingLeaves,
  treeContainment,
} from "../../lib/containment/index.js";
import { parseNetwork, parseTree } from "../../lib/io/index.js";
import { displays } from "../reference/containment.js";
import { readCases } from "../support/cases.js";
import "./support.js";

const network = parseNetwork("((a,(b)#H1),(#H1,c));");
const tree = parseTree("((a,b),c);");
const { embedding } = treeContainment(network, tree);

test("The checker accepts a witness that went through JSON.", () => {
  const copy = JSON.parse(JSON.stringify(embedding));
  expect(checkTreeEmbedding(network, tree, copy)).toEqual({ valid: true });
});

test("The checker refuses a witness in which any one number is changed.", () => {
  const copy = structuredClone(embedding);
  for (const holder of [copy.vertices, ...copy.paths, ...copy.switching]) {
    for (const [key, right] of Object.entries(holder)) {
      for (const wrong of [-1, 0, 1, 2, 3, 4, 5, 6, 7, 0.5, "1", undefined]) {
        holder[key] = wrong;
        expect(checkTreeEmbedding(network, tree, copy).valid).toBe(wrong === right);
      }
      holder[key] = right;
    }
  }
});

test("The checker says what is wrong.", () => {
  const problem = (witness, other = tree) => checkTreeEmbedding(network, other, witness).problem;
  const { switching } = treeContainment(network, "(a,(b,c));").embedding;
  expect(problem(undefined)).toMatch(/arrays vertices, paths and switching/);
  expect(problem({ ...embedding, switching })).toMatch(/switching drops/);
  expect(problem({ ...embedding, switching: [null] })).toMatch(/Entry 0/);
  expect(problem({ ...embedding, paths: [] })).toMatch(/4 arcs/);
  expect(problem(embedding, "((a,c),b);")).toMatch(/Leaf "c"/);
});

test("The checker refuses a polytomy made by sharing an arc, or resolved by an empty path.", () => {
  const shared = { vertices: [0, 2, 3, 4], paths: [[0, 2], [0, 3], [1]], switching: [] };
  expect(checkTreeEmbedding("((a,b),c);", "(a,b,c);", shared).problem).toMatch(/another path/);
  const empty = { vertices: [0, 0, 1, 2, 3], paths: [[], [2], [0], [1]], switching: [] };
  expect(checkTreeEmbedding("(a,b,c);", "((a,b),c);", empty).problem).toMatch(/is empty/);
});

test("The conflicting leaves conflict, and no longer do without any one of them.", () => {
  for (const entry of readCases("containment")) {
    const [network, tree] = [parseNetwork(entry.network), parseTree(entry.tree)];
    const leaves = conflictingLeaves(network, tree);
    expect(leaves.length === 0, entry.id).toBe(entry.displays);
    if (entry.displays || network.reticulationCount > 6) continue;
    expect(displays(network, tree.restrict(leaves)), entry.id).toBe(false);
    for (const left of leaves) {
      const rest = leaves.filter((leaf) => leaf !== left);
      expect(displays(network, tree.restrict(rest)), entry.id).toBe(true);
    }
  }
});
