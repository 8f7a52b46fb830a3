import { expect, test } from "vitest";
import {
  bestMatchGraph,
  colorSubgraph,
  forbiddenTriples,
  geneFamilies,
  informativeTriples,
  leastResolvedTree,
  randomBmg,
  reciprocalBestMatchGraph,
  recognizeBmg,
} from "../../lib/bmg/index.js";
import { coloredDigraph } from "../../lib/model/index.js";
import { randomTree, seededRandom } from "../../lib/random/index.js";
import { arcKeys, arcTest } from "../reference/bmg.js";
import { thrownBy } from "../support/scratch.js";

const initial = (gene) => gene[0];
const keysOf = (graph) => arcKeys(graph.toJSON().arcs);

test("a random graph is a best match graph, and its seed repeats it", () => {
  for (let seed = 0; seed < 40; seed++) {
    const options = { leaves: 1 + seed, colors: 1 + (seed % 4), seed };
    expect(randomBmg(options).vertexCount).toBe(1 + seed);
    expect(recognizeBmg(randomBmg(options)).isBmg).toBe(true);
    expect(randomBmg({ ...options, noise: 0.1 })).toEqual(randomBmg({ ...options, noise: 0.1 }));
  }
});

test("noise inserts and deletes arcs of the true graph at the given rates", () => {
  const make = (noise) => randomBmg({ leaves: 400, seed: 2, noise });
  const truth = new Set(keysOf(make(0)));
  const first = make(0).colors.filter((color) => color === 0).length;
  const pairs = 2 * first * (400 - first);
  const noisy = keysOf(make({ insertion: 0.05, deletion: 0.3 }));
  const kept = noisy.filter((arc) => truth.has(arc)).length;
  expect(kept / truth.size).toBeCloseTo(0.7, 1);
  expect((noisy.length - kept) / (pairs - truth.size)).toBeCloseTo(0.05, 2);
  expect(make(1).arcCount).toBe(pairs - truth.size);
  expect(() => make({ insert: 0.1 })).toThrow(/Did you mean "insertion"/);
  expect(thrownBy(() => randomBmg({ leaves: 100_000, noise: 0.5 })).name).toBe("LimitError");
});

test("triples, reciprocal arcs and subgraphs are as their definitions say", () => {
  for (let seed = 0; seed < 15; seed++) {
    const graph = randomBmg({ leaves: 12, colors: 3, noise: 0.2, seed });
    const { colors, arcs } = graph.toJSON();
    const has = arcTest({ arcs });
    const triples = arcs.flatMap(([a, b]) =>
      graph.labels.filter((c) => c !== b && colors[c] === colors[b]).map((c) => [a, b, c]),
    );
    expect(informativeTriples(graph).sort()).toEqual(
      triples.filter(([a, , c]) => !has(a, c)).sort(),
    );
    expect(forbiddenTriples(graph).sort()).toEqual(triples.filter(([a, , c]) => has(a, c)).sort());
    expect(reciprocalBestMatchGraph(graph).toJSON()).toEqual({
      colors,
      arcs: arcs.filter(([a, b]) => has(b, a)),
    });
    const pair = graph.colorNames.slice(-2);
    const subgraph = colorSubgraph(graph, pair);
    expect(subgraph.colorNames).toEqual(pair);
    expect(subgraph.toJSON().arcs).toEqual(
      arcs.filter((arc) => arc.every((gene) => pair.includes(colors[gene]))),
    );
  }
  expect(() => colorSubgraph(randomBmg({ leaves: 9, seed: 1 }), ["s1", "rat"])).toThrow(
    /no colour "rat"/,
  );
  expect(thrownBy(() => informativeTriples(randomBmg({ leaves: 5000, seed: 1 }))).code).toBe(
    "TOO_MANY_TRIPLES",
  );
});

test("reducing a tree gives the least resolved tree of its graph", () => {
  const random = seededRandom(4);
  for (let round = 0; round < 300; round++) {
    const tree = randomTree({ leaves: 2 + (round % 30), random });
    const colors = new Map(
      tree.leafLabels.map((gene) => [gene, `s${Math.floor(random() * (1 + (round % 5)))}`]),
    );
    const { tree: least } = recognizeBmg(bestMatchGraph(tree, colors));
    expect(leastResolvedTree(tree, colors).sameTopology(least)).toBe(true);
    expect(leastResolvedTree(least, colors).vertexCount).toBe(least.vertexCount);
  }
  expect(leastResolvedTree("(((((a1,b1)x)),(a2)));", initial).toNewick()).toContain(
    "((a1,b1)x,a2);",
  );
  expect(leastResolvedTree("((a1));", initial).vertexCount).toBe(1);
});

test("the table of families has the size, species and verdict of each", () => {
  const colors = { a1: "A", b1: "B", a2: "A", c2: "C", b3: "B" };
  const arcs = [
    ["a1", "b1"],
    ["b1", "a1"],
    ["a2", "c2"],
  ];
  expect(geneFamilies({ colors, arcs })).toMatchObject([
    { family: 0, size: 2, arcs: 2, species: ["A", "B"], isBmg: true, obstruction: null },
    { family: 1, genes: ["a2", "c2"], speciesCount: 2, isBmg: false, obstruction: "no-match" },
    { family: 2, size: 1, isBmg: true },
  ]);
});

test("arcs may be arrays of indices, which are checked", () => {
  const named = { labels: ["2", "1"], colors: ["B", "A"] };
  const graph = coloredDigraph({ ...named, arcs: { tails: Int32Array.of(0, 0), heads: [1, 1] } });
  expect(graph.toJSON()).toEqual({ colors: { 2: "B", 1: "A" }, arcs: [["2", "1"]] });
  for (const head of [2, -1, 0.5, "1"]) {
    expect(() => coloredDigraph({ ...named, arcs: { tails: [0], heads: [head] } })).toThrow(
      /heads\[0\]/,
    );
  }
  expect(() => coloredDigraph({ ...named, arcs: { tails: [0], heads: [] } })).toThrow(/one length/);
  expect(() =>
    coloredDigraph({ ...named, labels: ["a", "a"], arcs: { tails: [], heads: [] } }),
  ).toThrow(/two genes/);
});
