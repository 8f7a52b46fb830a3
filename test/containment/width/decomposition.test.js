import { describe, expect, test } from "vitest";
import {
  displayGraph,
  niceDecomposition,
  pathDecomposition,
} from "../../../lib/containment/index.js";
import { randomContainmentInstance, treeDecomposition } from "../../../lib/containment/index.js";
import { validateDecomposition } from "../../../lib/containment/index.js";
import { adjacencyOf } from "../../../lib/containment/width/decomposition/graph.js";
import { orderOfWidth } from "../../../lib/containment/width/decomposition/exact-order.js";
import { Budget } from "../../../lib/model/budget.js";

const graphOf = (leaves, reticulations, seed) => {
  const { network, tree } = randomContainmentInstance({ leaves, reticulations, seed });
  return displayGraph(network, tree);
};
const graphs = Array.from({ length: 10 }, (_, seed) => graphOf(3 + 2 * seed, seed, seed));

/** The vertex separation number, over all subsets. */
function pathwidth(graph) {
  const masks = adjacencyOf(graph).map((list) => list.reduce((set, v) => set | (1 << v), 0));
  const best = new Uint8Array(2 ** masks.length);
  for (let set = 1; set < best.length; set++) {
    let [boundary, least] = [0, Infinity];
    masks.forEach((neighbors, v) => {
      if (!(set & (1 << v))) return;
      if (neighbors & ~set) boundary++;
      least = Math.min(least, best[set ^ (1 << v)]);
    });
    best[set] = Math.max(boundary, least);
  }
  return best.at(-1);
}

describe("displayGraph", () => {
  const arcsOf = ({ tails, heads, labels }) =>
    tails.map((tail, arc) => `${labels[tail]}>${labels[heads[arc]]}`).sort();

  test("shares the leaves, and gives both sides a root with one child", () => {
    const expected = ["NRoot>x", "TRoot>y", "x>a", "x>b", "y>a", "y>b"];
    expect(arcsOf(displayGraph("(a,b)x;", "(a,b)y;"))).toEqual(expected);
    expect(arcsOf(displayGraph("((a,b)x)NRoot;", "((a,(b))y)TRoot;"))).toEqual(expected);
  });

  test("gives every vertex a name of its own, and leaves their labels", () => {
    const { labels, sides } = displayGraph("((T1,N0)T1,__proto__);", "((T1,N0),__proto__);");
    expect(new Set(labels).size).toBe(labels.length);
    expect(labels.filter((_, v) => sides[v] === "leaf")).toEqual(["T1", "N0", "__proto__"]);
  });

  test("refuses a tree with other leaves", () => {
    expect(() => displayGraph("(a,b);", "(a,c);")).toThrow(/network lacks: "c"/);
  });
});

describe("decompositions", { timeout: 120_000 }, () => {
  test.each([
    ["min-degree", treeDecomposition],
    ["min-fill", treeDecomposition],
    ["heuristic", pathDecomposition],
  ])("%s gives valid ones, and nice ones of the same width", (method, decompose) => {
    for (const graph of graphs) {
      const found = decompose(graph, { method });
      expect(validateDecomposition(graph, found).width).toBe(found.width);
      for (const ordering of [true, false]) {
        const nice = niceDecomposition(found, { ordering });
        expect(validateDecomposition(graph, nice).width).toBe(found.width);
        expect(nice.bags.at(-1)).toEqual([]);
        const faulty = nice.steps.filter(({ kind, vertex, children }, index) => {
          const bag = nice.bags[index];
          const expected = {
            leaf: bag.length === 0 ? [] : undefined,
            join: [bag, bag],
            introduce: [bag.filter((v) => v !== vertex)],
            forget: [[...bag, vertex].sort((u, v) => u - v)],
          }[kind];
          return (
            JSON.stringify(children.map((child) => nice.bags[child])) !== JSON.stringify(expected)
          );
        });
        expect(faulty).toEqual([]);
        if (method === "heuristic")
          expect(nice.steps.map(({ kind }) => kind)).not.toContain("join");
      }
    }
  });

  test("a tree has treewidth 1, and a network with one reticulation 2", () => {
    expect(treeDecomposition("((a,b),(c,d));").width).toBe(1);
    expect(treeDecomposition("((a,(b)#H1),(#H1,c));").width).toBe(2);
  });

  test("the exact search finds the pathwidth", () => {
    for (let seed = 0; seed < 12; seed++) {
      const graph = graphOf(3, 1 + (seed % 3), seed);
      const width = pathwidth(graph);
      expect(pathDecomposition(graph)).toMatchObject({ width, exact: true });
      const search = (limit) => orderOfWidth(adjacencyOf(graph), limit, new Budget("test"));
      expect(search(width)).toHaveLength(graph.vertexCount);
      expect(search(width - 1)).toBeUndefined();
    }
  });

  test("a large graph gets the heuristic, and the exact search refuses it", () => {
    expect(pathDecomposition(graphs.at(-1)).exact).toBe(false);
    expect(() => pathDecomposition(graphs.at(-1), { method: "exact" })).toThrow(
      /up to 53 vertices/,
    );
  });

  test("the ordering introduces larger connected parts first, each vertex beside a present one", () => {
    const bags = [
      ["a", "c", "y", "d"],
      ["a", "c", "y", "d", "r", "x", "b"],
    ];
    const path = validateDecomposition("((a,b)x,(c,d)y)r;", { bags });
    const order = (ordering) =>
      niceDecomposition(path, { ordering })
        .steps.filter(({ kind }) => kind === "introduce")
        .map(({ vertex }) => path.graph.labels[vertex])
        .join("");
    expect(order(true)).toMatch(/^ycda(xr|rx)b$/);
    expect(order(false)).toBe("aycdrxb");
  });

  test("a deep tree needs no deep stack", () => {
    const labels = Array.from({ length: 8000 }, (_, i) => `,x${i})`);
    const caterpillar = `${"(".repeat(labels.length)}a${labels.join("")};`;
    expect(niceDecomposition(treeDecomposition(caterpillar)).width).toBe(1);
  });

  test.each([
    [{ bags: [["r", "a"]] }, /vertex 2 \("b"\) is in no bag/],
    [{ bags: [["r", "a"], ["b"]] }, /no bag holds both ends of the arc 0 \("r"\), 2 \("b"\)/],
    [{ bags: [["r", "a"], ["a"], ["r", "b"]] }, /vertex 0 \("r"\) is in bags 0 and 2/],
    [{ bags: [[0, 1, 7]] }, /bag 0 holds 7/],
    [{ bags: [[0, 1, 2, "a"]] }, /a vertex twice/],
    [
      {
        bags: [
          [0, 1],
          [0, 2],
        ],
        parents: [-1, -1],
      },
      /2 roots/,
    ],
    [{ bags: [[0, 1, 2], [0], [0]], parents: [-1, 2, 1] }, /cycle/],
    [{ bags: [[0, 1, 2]], parents: [5] }, /parent of bag 0 is 5/],
    [{ bags: [[0, 1, 2]], parents: [] }, /an entry for each/],
    [null, /must have a list of bags/],
  ])("the validator says what is wrong with %j", (input, message) => {
    expect(() => validateDecomposition("(a,b)r;", input)).toThrow(message);
  });
});
