import { describe, expect, test } from "vitest";
import { commonSubtreeEmbedding, embeddingWeight } from "../../lib/embedding/index.js";
import { embeddingSimilarity, rankByEmbedding } from "../../lib/embedding/index.js";
import { labeledTree } from "../../lib/model/index.js";
import { shuffle } from "../../lib/random/generator.js";
import { randomLabeledTree, seededRandom } from "../../lib/random/index.js";
import { allMappings, bestEmbeddingWeight, mappingWeigher } from "../reference/embedding.js";
import { readCases, readJsonLines } from "../support/cases.js";
import { thrownBy } from "../support/scratch.js";
import { caseOptions } from "./support.js";

const random = seededRandom(8);
const pick = (choices) => choices[Math.floor(random() * choices.length)];
const upTo = (most) => 1 + Math.floor(random() * most);

/** With its vertices shuffled, so that parents do not come first. */
function someTree(vertices) {
  const shape = { vertices, maxDegree: pick([2, 3, 99]), random };
  const { labels, edges } = randomLabeledTree({
    ...shape,
    labels: [0, 1, 2],
    edgeLabels: [0, 1, undefined],
  });
  const place = shuffle(random, [...labels.keys()]);
  return { labels, edges: edges.map(([u, v, label]) => [place[u], place[v], label]) };
}

function someOptions(whole) {
  const weights = [-Infinity, -2, 0, 1, 1, 2, 3, ...(whole ? [] : [0.3, -0.7, 1.5])];
  const table = () => {
    const rows = [0, 1, 2].map(() => [0, 1, 2].map(() => pick(weights)));
    return (a = 2, b = 2) => rows[a][b];
  };
  const rooted = random() < 0.4;
  return {
    rooted,
    rootToRoot: rooted && random() < 0.5,
    penalty: pick([0, 1, Infinity, whole ? 2 : 0.2]),
    vertexWeight: table(),
    edgeWeight: pick([table(), () => 0]),
  };
}

const methodsFor = ({ rooted }, whole) => [
  "auto",
  "lawecse",
  ...(rooted ? (whole ? ["scaling"] : []) : ["naive"]),
];

const path = (length) => ({
  labels: Array(length).fill("A"),
  edges: Array.from({ length: length - 1 }, (_, v) => [v, v + 1]),
});

describe("weights", () => {
  test("every method gets the reference cases, the paper's Figures 1b and 2 among them", () => {
    for (const item of readCases("embedding")) {
      const options = caseOptions(item);
      for (const method of methodsFor(options)) {
        const { weight, mapping } = commonSubtreeEmbedding(item.a, item.b, { ...options, method });
        expect(weight, `${item.id} ${method}`).toBeCloseTo(item.weight, 9);
        expect(embeddingWeight(item.a, item.b, mapping, options)).toBe(weight);
      }
    }
  });

  test("the benchmark's pairs of up to 1,000 vertices have their recorded weights", () => {
    const items = readJsonLines(new URL("../bench/inputs/embedding.jsonl", import.meta.url));
    for (const item of items.filter(({ a }) => a.labels.length <= 1000)) {
      const { weight } = commonSubtreeEmbedding(item.a, item.b, caseOptions(item));
      expect(weight).toBeCloseTo(item.weight, 9);
    }
  });

  test("every method agrees with brute force, and its mapping has its weight", () => {
    for (let trial = 0; trial < 400; trial++) {
      const whole = trial % 2 === 0;
      const [a, b, options] = [someTree(upTo(6)), someTree(upTo(6)), someOptions(whole)];
      const best = bestEmbeddingWeight(a, b, options);
      for (const method of methodsFor(options, whole)) {
        const { weight, mapping } = commonSubtreeEmbedding(a, b, { ...options, method });
        expect(weight).toBeCloseTo(best, 9);
        expect(mappingWeigher(a, b, options)(mapping)).toBeCloseTo(best, 9);
      }
    }
  });

  test("the methods agree on larger trees, whichever tree comes first", () => {
    for (let trial = 0; trial < 150; trial++) {
      const whole = trial % 2 === 0;
      const [a, b, options] = [someTree(upTo(22)), someTree(upTo(22)), someOptions(whole)];
      const { weight } = commonSubtreeEmbedding(b, a, {
        ...options,
        vertexWeight: (x, y) => options.vertexWeight(y, x),
        edgeWeight: (x, y) => options.edgeWeight(y, x),
      });
      for (const method of methodsFor(options, whole)) {
        expect(commonSubtreeEmbedding(a, b, { ...options, method }).weight).toBeCloseTo(weight, 9);
      }
    }
  });

  test("lacse counts the vertices of the largest embedding, whatever the labels", () => {
    for (let trial = 0; trial < 60; trial++) {
      const [a, b, { rooted, rootToRoot }] = [someTree(upTo(6)), someTree(upTo(6)), someOptions()];
      const unweighted = { penalty: 0, vertexWeight: () => 1, edgeWeight: () => 0 };
      const found = commonSubtreeEmbedding(a, b, { rooted, rootToRoot, method: "lacse" });
      expect(found.weight).toBe(bestEmbeddingWeight(a, b, { rooted, rootToRoot, ...unweighted }));
      expect(found.mapping).toHaveLength(found.weight);
    }
  });

  test("subdivided edges hide a tree from the common subtree but not from the embedding", () => {
    const [a, b] = ["((a,b)x,(c,d)y)r;", "(((a,b)x)s,((c,d)y)s)r;"];
    expect(commonSubtreeEmbedding(a, b, { penalty: Infinity }).weight).toBe(3);
    expect(commonSubtreeEmbedding(a, b).weight).toBe(7);
  });

  test("by default equal labels weigh 1, on edges too, and others are forbidden", () => {
    const bond = (label) => ({ labels: ["C", "O"], edges: [[0, 1, label]] });
    const weight = (x, y, options) => commonSubtreeEmbedding(bond(x), bond(y), options).weight;
    expect([weight("=", "="), weight("=", "-"), weight("=", undefined)]).toEqual([3, 1, 2]);
    expect(weight("=", "-", { edgeWeight: 0 })).toBe(2);
  });

  test("tables may be flat, nested, maps or matrices, and any label is ordinary", () => {
    const single = (label) => ({ labels: [label], edges: [] });
    const weight = (x, y, vertexWeight) =>
      commonSubtreeEmbedding(single(x), single(y), { vertexWeight }).weight;
    const feature = { size: 6 };
    expect(weight("A", "B", { "A|B": 2 })).toBe(2);
    expect(weight("B", "A", { "A|B": 2 })).toBe(0);
    expect(weight(6, 8, { 6: { 8: 3 } })).toBe(3);
    expect(weight(0, 1, [[1, 4]])).toBe(4);
    expect(weight(feature, "x", new Map([[feature, new Map([["x", 5]])]]))).toBe(5);
    expect(weight("__proto__", "toString", { A: { B: 1 } })).toBe(0);
  });
});

describe("the result", () => {
  test("holds the skipped vertices, the paths and the common subtree", () => {
    const { a, b, ...item } = readCases("embedding").find(({ id }) => id === "figure-2-unrooted");
    const { mapping, skipped, paths, subtree } = commonSubtreeEmbedding(a, b, caseOptions(item));
    expect(mapping.map(([u]) => u).sort()).toEqual([2, 4]);
    expect(skipped).toEqual({ a: [1, 3], b: [] });
    expect(paths).toHaveLength(1);
    expect([paths[0].a.length, paths[0].b.length, paths[0].weight]).toEqual([4, 2, -0.4]);
    expect(subtree.toJSON()).toEqual({ labels: ["B", "B"], edges: [[0, 1]] });
  });

  test("skips nothing that it need not when skipping is free", () => {
    expect(commonSubtreeEmbedding(path(2), path(9)).skipped).toEqual({ a: [], b: [] });
    expect(commonSubtreeEmbedding(path(9), path(3)).skipped).toEqual({ a: [], b: [] });
  });

  test("is empty when nothing may be mapped", () => {
    const empty = { mapping: [], paths: [], subtree: undefined };
    expect(commonSubtreeEmbedding("(a,b)c;", "(d,e)f;")).toMatchObject({ ...empty, weight: 0 });
    expect(commonSubtreeEmbedding("(a,b)c;", "(a,b)f;", { rootToRoot: true })).toMatchObject({
      ...empty,
      weight: -Infinity,
    });
  });

  test("comes from a path of 100,000 vertices without recursion", () => {
    const long = path(100_000);
    long.labels.fill("B", 1, -1);
    expect(commonSubtreeEmbedding(long, path(2)).skipped.a).toHaveLength(99_998);
    expect(commonSubtreeEmbedding(path(2), long).skipped.b).toHaveLength(99_998);
  });
});

test("embeddingWeight accepts just the mappings that the definition does", () => {
  for (let trial = 0; trial < 40; trial++) {
    const [a, b, options] = [someTree(upTo(5)), someTree(upTo(5)), someOptions()];
    const weigh = mappingWeigher(a, b, options);
    for (const mapping of allMappings(a.labels.length, b.labels.length)) {
      const weight = () => embeddingWeight(a, b, shuffle(random, [...mapping]), options);
      if (weigh(mapping) === undefined) expect(thrownBy(weight).code).toBe("BAD_MAPPING");
      else expect(weight()).toBeCloseTo(weigh(mapping), 9);
    }
  }
});

describe("errors", () => {
  test.each([
    [{ vertexWeight: () => NaN }, /vertexWeight gives NaN for "A" and "A"/],
    [{ vertexWeight: () => undefined }, /gives undefined/],
    [{ vertexWeight: { "X|Y": Infinity } }, /gives Infinity for "X\|Y"/],
    [{ vertexWeight: { A: 1 } }, /pair of labels/],
    [{ edgeWeight: () => NaN }, /edgeWeight gives NaN/],
    [{ penalty: -1 }, /penalty must be a number from 0/],
    [{ penalty: NaN }, /penalty/],
    [{ penalties: 1 }, /Did you mean "penalty"/],
    [{ rootToRoot: true, rooted: false }, /rooted is false/],
    [{ method: "scaling" }, /needs rooted/],
    [{ method: "scaling", rooted: true, vertexWeight: 0.5 }, /whole number/],
    [{ method: "scaling", rooted: true, penalty: 0.5 }, /whole number/],
    [{ method: "scaling", rooted: true, vertexWeight: 2 ** 52 }, /too large/],
    [{ method: "naive", rooted: true }, /unrooted/],
    [{ method: "lacse", penalty: 1 }, /no penalty/],
  ])("the options %o are refused", (options, message) => {
    expect(() => commonSubtreeEmbedding(path(3), path(3), options)).toThrow(message);
  });

  test.each([
    [[[0, 3]], /second tree has no vertex 3/],
    [
      [
        [0, 0],
        [0, 1],
      ],
      /vertex 0 of the first tree is mapped twice/,
    ],
    [[0, 0], /pairs; found 0/],
  ])("the mapping %j is refused", (mapping, message) => {
    expect(() => embeddingWeight(path(3), path(3), mapping)).toThrow(message);
  });

  test("a pair too large for memory is refused before any weight is asked for", () => {
    const tree = randomLabeledTree({ vertices: 50_000, seed: 1 });
    const error = thrownBy(() => commonSubtreeEmbedding(tree, tree, { vertexWeight: () => NaN }));
    expect([error.name, error.code]).toEqual(["LimitError", "MEMORY_LIMIT"]);
  });

  test("the time limit ends a long run", () => {
    const options = { method: "naive", timeLimit: 0.05 };
    const error = thrownBy(() => commonSubtreeEmbedding(path(300), path(300), options));
    expect(error.name).toBe("TimeLimitError");
  });
});

describe("similarity", () => {
  test("is the weight over the larger weight of a tree with itself", () => {
    const dominant = { vertexWeight: (x, y) => (x === y ? 1 + x : 0.5), edgeWeight: undefined };
    for (let trial = 0; trial < 200; trial++) {
      const [a, b] = [someTree(upTo(9)), someTree(upTo(9))];
      const options = { ...someOptions(), ...(trial % 2 ? dominant : {}) };
      const weight = (x, y) => commonSubtreeEmbedding(x, y, options).weight;
      const ratio = weight(a, b) / Math.max(weight(a, a), weight(b, b), weight(a, b));
      expect(embeddingSimilarity(a, b, options)).toBeCloseTo(weight(a, b) > 0 ? ratio : 0, 9);
    }
  });

  test("ranks a collection, with equals in their given order", () => {
    const named = labeledTree({ labels: ["r", "a"], edges: [[0, 1]], name: "pair" });
    const trees = ["(x,y)z;", named, "(b,a)r;", "(a,c)r;"];
    expect(rankByEmbedding("(a,b)r;", trees)).toEqual([
      { index: 2, similarity: 1, weight: 3 },
      { index: 1, name: "pair", similarity: 2 / 3, weight: 2 },
      { index: 3, similarity: 2 / 3, weight: 2 },
      { index: 0, similarity: 0, weight: 0 },
    ]);
    expect(rankByEmbedding("(a,b)r;", trees, { top: 1 })).toHaveLength(1);
  });
});

test("a matrix weighs labels that are its indices, as numbers or text, and forbids others", () => {
  const vertexWeight = [
    [1, 2],
    [3, 4],
  ];
  const weight = (x, y, options = { vertexWeight }) =>
    embeddingWeight({ labels: [x], edges: [] }, { labels: [y], edges: [] }, [[0, 0]], options);
  expect([weight(0, 1), weight("1", 0), weight(1n, "1")]).toEqual([2, 3, 4]);
  for (const other of [2, -1, 0.5, "", "01", "length", null, undefined, [0]]) {
    expect([weight(other, 0), weight(0, other)]).toEqual([-Infinity, -Infinity]);
  }
  expect(() => weight(0, 0, { vertexWeight: [[1, NaN]] })).toThrow(/NaN for 0 and 1/);
});
