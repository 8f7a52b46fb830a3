import { describe, expect, test } from "vitest";
import { bestMatchGraph, editToBmg, randomBmg, recognizeBmg } from "../../lib/bmg/index.js";
import { coloredDigraph } from "../../lib/model/index.js";
import { arcKeys, bestMatches, clustersOf, explains } from "../reference/bmg.js";
import { thrownBy } from "../support/scratch.js";

const HEURISTICS = ["support-leaves", "best-pair-merge"];
const editCount = ({ added, removed }) => added.length + removed.length;

function distance(clusters, { colors, arcs }) {
  const [given, own] = [new Set(arcKeys(arcs)), arcKeys(bestMatches(clusters, colors))];
  return given.size + own.length - 2 * own.filter((arc) => given.has(arc)).length;
}

/** Every tree that arises from putting a set of genes, with its own clusters, into a tree. */
function* insertions(clusters, moved, inner = [moved]) {
  for (const target of clusters) {
    const widened = clusters.map((cluster) =>
      target.every((gene) => cluster.includes(gene)) ? [...cluster, ...moved] : cluster,
    );
    yield [...widened, ...inner, target];
    if (target.length > 1) yield [...widened, ...inner];
  }
}

function allTrees([first, ...others]) {
  let trees = [[[first]]];
  for (const gene of others) trees = trees.flatMap((tree) => [...insertions(tree, [gene])]);
  return trees;
}

describe("editToBmg", () => {
  test("the exact method needs as few edits as the best of all trees", () => {
    expect(allTrees([..."abcde"])).toHaveLength(236);
    for (let seed = 0; seed < 60; seed++) {
      const graph = randomBmg({
        leaves: seed < 54 ? 5 : 6,
        colors: 2 + (seed % 3),
        noise: 0.35,
        seed,
      });
      const plain = graph.toJSON();
      const least = Math.min(...allTrees(graph.labels).map((tree) => distance(tree, plain)));
      expect(editCount(editToBmg(graph, { method: "exact" }))).toBe(least);
    }
  });

  test("every method's tree explains its graph, and the lists of arcs lead there", () => {
    let beaten = 0;
    for (let seed = 0; seed < 80; seed++) {
      const graph = randomBmg({
        leaves: 2 + (seed % 10),
        colors: 2 + (seed % 3),
        noise: 0.2,
        seed,
      });
      const least = editCount(editToBmg(graph, { method: "exact" }));
      for (const method of [...HEURISTICS, "exact"]) {
        const edit = editToBmg(graph, { method, refine: seed % 2 === 0 });
        const gone = new Set(arcKeys(edit.removed));
        const kept = arcKeys(graph.toJSON().arcs).filter((arc) => !gone.has(arc));
        expect([...kept, ...arcKeys(edit.added)].sort()).toEqual(arcKeys(edit.graph.toJSON().arcs));
        expect(explains(clustersOf(edit.tree), edit.graph.toJSON())).toBe(true);
        expect(edit.tree.sameTopology(recognizeBmg(edit.graph).tree)).toBe(true);
        expect([edit.method, edit.graph.labels]).toEqual([method, graph.labels]);
        if (edit.optimal) expect(editCount(edit)).toBe(least);
        expect(editCount(edit)).toBeGreaterThanOrEqual(least);
        if (editCount(edit) > least) beaten++;
      }
    }
    expect(beaten).toBeGreaterThan(0);
  });

  test("refining never adds edits, and seldom leaves a gene that has a better place", () => {
    let improvable = 0;
    for (let seed = 0; seed < 20; seed++) {
      const graph = randomBmg({ leaves: 12, colors: 2 + (seed % 3), noise: 0.15, seed });
      const method = HEURISTICS[seed % 2];
      const edit = editToBmg(graph, { method });
      expect(editCount(edit)).toBeLessThanOrEqual(
        editCount(editToBmg(graph, { method, refine: false })),
      );
      const clusters = [...clustersOf(edit.tree), ...graph.labels.map((gene) => [gene])];
      const moves = graph.labels.flatMap((gene) => {
        const rest = clusters.map((cluster) => cluster.filter((other) => other !== gene));
        return [
          ...insertions(
            rest.filter(({ length }) => length > 0),
            [gene],
          ),
        ];
      });
      // The search's own tree may have more branches than the least resolved one.
      if (moves.some((tree) => distance(tree, graph.toJSON()) < editCount(edit))) improvable++;
    }
    expect(improvable).toBeLessThan(3);
  });

  test("the default needs about as many edits as the noise made", () => {
    const options = { leaves: 60, colors: 4, seed: 3 };
    const noisy = randomBmg({ ...options, noise: 0.05 });
    const flips = distance(clustersOf(recognizeBmg(randomBmg(options)).tree), noisy.toJSON());
    const edit = editToBmg(noisy);
    expect(edit.method).toBe("best-pair-merge");
    expect(editCount(edit)).toBeLessThan(1.1 * flips);
  });

  test.each([...HEURISTICS, "exact", "auto"])("%s leaves a best match graph as it is", (method) => {
    for (const leaves of [1, 50]) {
      const graph = randomBmg({ leaves, colors: 3, seed: 1 });
      expect(editToBmg(graph, { method })).toMatchObject({
        graph,
        added: [],
        removed: [],
        optimal: true,
      });
    }
  });

  test.each([...HEURISTICS, "exact"])(
    "%s removes arcs within a colour, and gives lone genes matches",
    (method) => {
      const arcs = [
        ["a", "a"],
        ["a", "b"],
      ];
      expect(editToBmg({ colors: { a: "A", b: "A" }, arcs }, { method }).removed).toEqual(arcs);
      const lone = coloredDigraph({ colors: { a: "A", b: "B", c: "C" }, arcs: [] });
      expect(editToBmg(lone, { method }).added).toHaveLength(6);
    },
  );

  test("a deep tree's graph with one arc lost is mended", () => {
    let newick = "(a0,b0)";
    for (let i = 1; i < 150; i++) newick = `(${newick},${"ab"[i % 2]}${i})`;
    const { colors, arcs } = bestMatchGraph(`${newick};`, (gene) => gene[0]).toJSON();
    const [lost] = arcs.splice(2000, 1);
    for (const method of HEURISTICS) {
      expect(editToBmg({ colors, arcs }, { method })).toMatchObject({ added: [lost], removed: [] });
    }
  });

  test("limits and bad options are refused", () => {
    const graph = randomBmg({ leaves: 400, noise: 0.1, seed: 1 });
    expect(thrownBy(() => editToBmg(graph, { method: "exact" })).code).toBe("TOO_MANY_GENES");
    expect(thrownBy(() => editToBmg(graph, { timeLimit: 0.001 })).code).toBe("TIME_LIMIT");
    expect(() => editToBmg(graph, { method: "exakt" })).toThrow(/Did you mean "exact"/);
    expect(thrownBy(() => editToBmg({ colors: {}, arcs: [] })).code).toBe("EMPTY_GRAPH");
  });
});
