import { describe, expect, test } from "vitest";
import { ColoredDigraph, coloredDigraph } from "../../lib/model/index.js";

const colors = { b: "Y", a: "X", c: "Y", d: "Z", e: "X" };
const arcs = [
  ["a", "c"],
  ["d", "e"],
  ["a", "b"],
  ["a", "c"],
  ["b", "a"],
];

describe("coloredDigraph", () => {
  test("sorts each vertex's arcs and counts a repeated arc once", () => {
    const graph = coloredDigraph({ colors, arcs });
    expect(graph).toMatchObject({ vertexCount: 5, arcCount: 4, colorNames: ["X", "Y", "Z"] });
    expect(graph.toJSON()).toEqual({
      colors,
      arcs: [
        ["b", "a"],
        ["a", "b"],
        ["a", "c"],
        ["d", "e"],
      ],
    });
  });

  test("gives each component just its own colours", () => {
    const parts = coloredDigraph({ colors, arcs }).components();
    expect(parts.map((part) => part.colorNames)).toEqual([
      ["X", "Y"],
      ["X", "Z"],
    ]);
    expect(parts[1].toJSON()).toEqual({ colors: { d: "Z", e: "X" }, arcs: [["d", "e"]] });
  });

  test("comes back from its structured clone and from its JSON", () => {
    const graph = coloredDigraph({ colors, arcs });
    expect(new ColoredDigraph(structuredClone(graph))).toEqual(graph);
    expect(coloredDigraph(JSON.parse(JSON.stringify(graph)))).toEqual(graph);
  });

  test("streams arcs from a generator that reuses its pair", () => {
    const genes = Array.from({ length: 60 }, (_, i) => `g${i}`);
    function* everyPair(pair = []) {
      for (pair[0] of genes) for (pair[1] of genes) yield pair;
    }
    const graph = coloredDigraph({
      colors: new Map(genes.map((gene) => [gene, "X"])),
      arcs: everyPair(),
    });
    expect(graph.toJSON().arcs).toEqual(genes.flatMap((from) => genes.map((to) => [from, to])));
  });

  test("treats __proto__ as an ordinary name", () => {
    const text = '{"colors":{"__proto__":"__proto__","b":"Y"},"arcs":[["b","__proto__"]]}';
    expect(JSON.stringify(coloredDigraph(JSON.parse(text)))).toBe(text);
  });

  test.each([
    [
      {
        colors,
        arcs: [
          ["a", "b"],
          ["a", "q"],
        ],
      },
      /arc 2 names "q"/,
    ],
    [{ colors: {}, arcs: [["a", "b"]] }, /arc 1 names "a"/],
    [{ colors, arcs: [["a", "b", "c"]] }, /arc 1 must be a pair/],
    [{ colors, arcs: [[0, 1]] }, /as text, not \[0, 1\]/],
    [{ colors: { a: 1 }, arcs: [] }, /colour of "a" must be text/],
    [{ colors }, /arcs must be a list/],
    [{ colours: colors, arcs }, /Did you mean "colors"/],
  ])("names the fault in bad input %#", (input, message) => {
    expect(() => coloredDigraph(input)).toThrow(message);
  });
});
