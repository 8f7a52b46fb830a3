import { describe, expect, test } from "vitest";
import { bestMatchGraph, recognizeBmg } from "../../lib/bmg/index.js";
import { buildTree } from "../../lib/model/coerce.js";
import { coloredDigraph } from "../../lib/model/index.js";
import { seededRandom } from "../../lib/random/index.js";
import { twoColourBmg } from "../bench/inputs/generators.mjs";
import {
  arcKeys,
  arcTest,
  bestMatches,
  clustersOf,
  components,
  explains,
  holds,
  supportStep,
} from "../reference/bmg.js";
import { readCases } from "../support/cases.js";

const ROUNDS = Number(process.env.PHYLOLAB_ROUNDS ?? 1);
const pick = (random, items) => items[Math.floor(random() * items.length)];
const methodsFor = ({ colors }) => [
  ...(new Set(Object.values(colors)).size <= 2 ? ["support-leaves"] : []),
  "auto",
  "build",
  "sparse-build",
];

function randomColors(random, size, palette) {
  return Object.fromEntries(
    Array.from({ length: size }, (_, i) => [`g${i}`, pick(random, palette)]),
  );
}

function randomGeneTree(random, genes) {
  const labels = [...genes];
  const parent = genes.map(() => -1);
  const roots = [...genes.keys()];
  const flatness = random() * 0.6;
  while (roots.length > 1) {
    for (let k = 0; roots.length > 0 && (k < 2 || random() < flatness); k++) {
      parent[roots.splice(Math.floor(random() * roots.length), 1)[0]] = parent.length;
    }
    roots.push(parent.push(-1) - 1);
    labels.push("");
  }
  return buildTree({ labels, parent });
}

function randomBmg(random, size, palette) {
  const colors = randomColors(random, size, palette);
  const tree = randomGeneTree(random, Object.keys(colors));
  return { tree, colors, arcs: bestMatches(clustersOf(tree), colors) };
}

function withNoise(random, { colors, arcs }) {
  const genes = Object.keys(colors);
  for (let edits = 1 + Math.floor(random() * 3); edits > 0; edits--) {
    const [from, to] = [pick(random, genes), pick(random, genes)];
    if (colors[from] === colors[to]) continue;
    const others = arcs.filter(([a, b]) => a !== from || b !== to);
    arcs = others.length < arcs.length ? others : [...arcs, [from, to]];
  }
  return { colors, arcs };
}

/** Either verdict carries its own proof, so checking the proof checks the verdict. */
function expectProven(graph, method) {
  const result = recognizeBmg(graph, { method });
  const context = JSON.stringify({ method, colors: graph.colors, arcs: graph.arcs });
  if (!result.isBmg) {
    expect(holds(result.obstruction, graph), context).toBe(true);
    return result;
  }
  const clusters = clustersOf(result.tree);
  expect(explains(clusters, graph), context).toBe(true);
  const contractible = result.tree
    .clusters()
    .filter((_, i) => explains(clusters.toSpliced(i, 1), graph));
  expect(contractible, context).toEqual([]);
  if (result.binaryExplainable) {
    const { binaryTree } = result;
    expect(
      binaryTree.labels.every((_, v) => [0, 2].includes(binaryTree.outDegree(v))),
      context,
    ).toBe(true);
    expect(explains(clustersOf(binaryTree), graph), context).toBe(true);
  } else expect(holds(result.hourglass, graph), context).toBe(true);
  return result;
}

describe("recognizeBmg", () => {
  test("agrees with every case, by every method that applies", () => {
    for (const { id, colors, arcs, isBmg, lrt, binaryExplainable } of readCases("bmg")) {
      for (const method of methodsFor({ colors })) {
        const result = expectProven({ colors, arcs }, method);
        expect(result, `${id} ${method}`).toMatchObject({ isBmg, binaryExplainable });
        if (isBmg) expect(result.tree.sameTopology(lrt), `${id} ${method}`).toBe(true);
      }
    }
  });

  test("recognises the graph of any tree, with its least resolved tree", () => {
    const random = seededRandom(1);
    for (let round = 0; round < 200 * ROUNDS; round++) {
      const graph = randomBmg(
        random,
        1 + (round % 13),
        pick(random, ["A", "AB", "AB", "ABC", "ABCDE"]),
      );
      expect(arcKeys(bestMatchGraph(graph.tree, graph.colors).toJSON().arcs)).toEqual(
        arcKeys(graph.arcs),
      );
      for (const method of methodsFor(graph)) expect(expectProven(graph, method).isBmg).toBe(true);
    }
  });

  test("proves its verdict on noisy graphs", () => {
    const random = seededRandom(2);
    const types = new Set();
    for (let round = 0; round < 600 * ROUNDS; round++) {
      const graph = withNoise(
        random,
        randomBmg(random, 3 + (round % 10), pick(random, ["AB", "AB", "ABC"])),
      );
      for (const method of ["auto", "build"])
        types.add(expectProven(graph, method).obstruction?.type);
    }
    for (const type of ["F1", "F2", "F3", "no-match", "component-colors"])
      expect(types).toContain(type);
  });

  test("proves its verdict on every graph of two and two genes, and on those of three and two", () => {
    for (const xs of [
      ["a", "b"],
      ["a", "b", "c"],
    ]) {
      const colors = { ...Object.fromEntries(xs.map((x) => [x, "X"])), y: "Y", z: "Y" };
      const all = xs.flatMap((x) =>
        ["y", "z"].flatMap((y) => [
          [x, y],
          [y, x],
        ]),
      );
      for (let mask = 0; mask < 2 ** all.length; mask++) {
        expectProven({ colors, arcs: all.filter((_, i) => mask & (1 << i)) }, "support-leaves");
      }
    }
  });

  test("gives conflicting triples when each two colours have a tree but all together have none", () => {
    const random = seededRandom(3);
    const seen = new Set();
    for (let round = 0; round < 600 * ROUNDS; round++) {
      const { colors, arcs } = randomBmg(random, 4 + (round % 8), pick(random, ["ABC", "ABCD"]));
      const inPair = (arc) => arc.every((gene) => "AB".includes(colors[gene]));
      const other = bestMatches(clustersOf(randomGeneTree(random, Object.keys(colors))), colors);
      const mixed = [...arcs.filter((arc) => !inPair(arc)), ...other.filter(inPair)];
      const { obstruction } = expectProven(
        { colors, arcs: mixed },
        pick(random, ["auto", "build"]),
      );
      if (obstruction) seen.add(`${obstruction.type} ${obstruction.forbidden.length > 0}`);
    }
    expect([...seen].sort()).toEqual(["inconsistent-triples false", "inconsistent-triples true"]);
  });

  test("records the steps of Algorithm 1, up to the one that fails", () => {
    const random = seededRandom(4);
    const failures = new Set();
    const unordered = (parts) => parts.map(String).sort();
    for (let round = 0; round < 600 * ROUNDS; round++) {
      const graph = withNoise(random, randomBmg(random, 4 + (round % 11), "AB"));
      const { steps, isBmg, obstruction } = recognizeBmg(graph, { steps: true });
      if (obstruction?.type === "component-colors" || graph.arcs.length === 0) continue;
      const roots = components(Object.keys(graph.colors), arcTest(graph));
      for (const { parent, ...step } of steps) {
        const expected = supportStep(graph, step.genes);
        expect({ ...step, components: unordered(step.components) }).toEqual({
          ...expected,
          components: unordered(expected.components),
        });
        expect(parent < 0 ? roots : steps[parent].components).toContainEqual(step.genes);
      }
      expect(steps.findIndex((step) => step.failure)).toBe(isBmg ? -1 : steps.length - 1);
      if (isBmg)
        expect(steps.flatMap((step) => step.supportLeaves).sort()).toEqual(
          Object.keys(graph.colors).sort(),
        );
      failures.add(steps.at(-1).failure);
    }
    expect(failures).toEqual(new Set([null, "no-support", "support-not-closed", "lone-gene"]));
  });

  test("finds the trees of the large inputs, by every method", () => {
    for (const [input, inner] of [
      [twoColourBmg(10000, 5), 4141],
      [twoColourBmg(500, 5, true), 262],
    ]) {
      const graph = coloredDigraph(input);
      const { tree } = recognizeBmg(graph);
      expect(tree.vertexCount - tree.leafCount).toBe(inner);
      for (const method of ["build", "sparse-build"]) {
        expect(recognizeBmg(graph, { method }).tree.sameTopology(tree)).toBe(true);
      }
    }
  });

  test("names an arc within a colour, a loop too", () => {
    const colors = { a: "A", b: "A", c: "B" };
    for (const arc of [
      ["a", "b"],
      ["b", "b"],
    ]) {
      expect(expectProven({ colors, arcs: [arc] }, "auto").obstruction).toMatchObject({
        type: "same-color-arc",
        arcs: [arc],
      });
    }
  });

  test("refuses what it cannot do, and says why", () => {
    const three = bestMatchGraph("((a,b),c);", (gene) => gene);
    expect(() => recognizeBmg(three, { method: "support-leaves" })).toThrow(/at most two colours/);
    expect(() => recognizeBmg(three, { method: "build", steps: true })).toThrow(/records steps/);
    expect(() => recognizeBmg(three, { metod: "build" })).toThrow(/Did you mean "method"/);
    expect(() => recognizeBmg("(a,b);")).toThrow(/must be a coloured digraph/);
    expect(() => recognizeBmg({ colors: {}, arcs: [] })).toThrow(/no genes/);
    expect(() => recognizeBmg(twoColourBmg(500, 5, true), { timeLimit: 1e-6 })).toThrow(
      /time limit/,
    );
  });
});

describe("bestMatchGraph", () => {
  test("takes colours as an object, a map or a function, and ignores those of other genes", () => {
    const colors = { a1: "a", a2: "a", b1: "b", c1: "c" };
    for (const source of [colors, new Map(Object.entries(colors)), (gene) => gene[0]]) {
      expect(bestMatchGraph("((a1,b1),a2);", source).toJSON().arcs).toEqual([
        ["a1", "b1"],
        ["b1", "a1"],
        ["a2", "b1"],
      ]);
    }
  });

  test("refuses a leaf without a colour and a repeated leaf", () => {
    expect(() => bestMatchGraph("(a,constructor);", { a: "A" })).toThrow(
      /"constructor" is missing/,
    );
    expect(() => bestMatchGraph("(a,a);", { a: "A" })).toThrow(/unique leaf labels/);
    expect(() => bestMatchGraph("(a,b);")).toThrow(/colors must map/);
  });

  test("refuses more arcs than it can number before it makes any", () => {
    const star = `(${Array.from({ length: 70_000 }, (_, i) => i).join()});`;
    expect(() => bestMatchGraph(`[&R]${star}`, (gene) => String(gene % 2))).toThrow(/limit is/);
  });
});
