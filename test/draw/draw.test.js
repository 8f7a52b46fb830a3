import { describe, expect, test } from "vitest";
import { figureOf } from "../../lib/draw/drawable.ts";
import { FIGURE_MIME_TYPE } from "../../lib/draw/payload.ts";
import { coloredDigraph, draw, parseTree, randomTree, recognizeBmg } from "../../lib/index.ts";
import { cycle, figures, graph, hostileLabel, marksOf, textsOf } from "./support.js";

const xOf = (figure, label) => marksOf(figure, "text").find(({ text }) => text === label).x;

describe("trees", () => {
  test("Branches are to scale, and the scale bar is as long as it says.", () => {
    const figure = draw("((a:1,b:3):1,c:10);");
    const unit = (xOf(figure, "b") - xOf(figure, "a")) / 2;
    expect(xOf(figure, "c") - xOf(figure, "a")).toBeCloseTo(8 * unit);
    const { points } = marksOf(figure, "path").at(-1);
    expect(points.at(-2) - points[0]).toBeCloseTo(Number(textsOf(figure).at(-1)) * unit);
  });

  test.each([
    ["without lengths", "((a,b),c);", {}],
    ["whose lengths are all 0", "((a:0,b:0):0,c:0);", {}],
    ["whose lengths are turned off", "((a:1,b:3):1,c:10);", { lengths: false }],
  ])("A tree %s has level leaves and no scale bar.", (_, newick, options) => {
    const figure = draw(newick, options);
    expect(textsOf(figure)).toEqual(["a", "b", "c"]);
    expect(xOf(figure, "a")).toBe(xOf(figure, "c"));
  });

  test("Ladderising puts the smaller clade first.", () => {
    const labels = marksOf(draw("(((a,b),c),d);", { ladderize: true }), "text");
    expect(labels.sort((p, q) => p.y - q.y).map(({ text }) => text)).toEqual(["d", "c", "a", "b"]);
  });

  test("Supports are written unless they are turned off.", () => {
    expect(textsOf(draw("((a,b)87,c);"))).toContain("87");
    expect(textsOf(draw("((a,b)87,c);", { supports: false }))).not.toContain("87");
  });

  test.each(["a;", "((a:-1,b:1e308):1e308,c:1e-300);", "((a:1e-320,b:0):0,c:0);", "(((a)));"])(
    "The degenerate tree %s has finite coordinates.",
    async (newick) => expect(await draw(newick).toSvg()).not.toMatch(/NaN|Infinity|undefined/),
  );

  test("A caterpillar of 20,000 leaves is drawn whole, and its output has a summary.", async () => {
    const tail = Array.from({ length: 19_999 }, (_, i) => `,t${i})`).join("");
    const figure = draw(`${"(".repeat(19_999)}first${tail};`);
    expect(await figure.toSvg()).toContain(">t19998<");
    const svg = (await figure.toMimeBundle())["image/svg+xml"];
    expect(svg).toContain("This is a summary");
    expect(svg.length).toBeLessThan(2000);
  });
});

describe("networks", () => {
  test("Arcs into a reticulation stand out, the minor one dashed, with their probabilities.", () => {
    const arcs = marksOf(figures.network, "path").filter(({ stroke }) => stroke === "reticulation");
    expect(arcs.map(({ dashed, tooltip }) => [dashed, tooltip.split("\n").at(-1)])).toEqual([
      [false, "Inheritance: 0.7"],
      [true, "Inheritance: 0.3"],
    ]);
    expect(textsOf(figures.network)).toEqual(expect.arrayContaining(["0.7", "0.3"]));
  });

  test("Parallel arcs take different routes.", () => {
    const arcs = marksOf(draw("(((a)#H1,#H1,#H1),b);"), "path").filter(
      ({ stroke }) => stroke === "reticulation",
    );
    expect(new Set(arcs.map(({ points }) => String(points))).size).toBe(3);
  });

  test("Clades turn so that the ends of a cross arc are neighbours.", () => {
    const labels = marksOf(draw("((((a)#H1,b),c),(d,(e,(f,#H1))));"), "text");
    const order = labels.sort((p, q) => p.y - q.y).map(({ text }) => text);
    expect(order.join("")).toBe("cbafed");
  });
});

describe("best match graphs", () => {
  test("A reciprocal pair is one line, and any other arc has an arrowhead.", () => {
    const arcs = marksOf(figures.graph, "path").filter(({ keys }) => keys);
    expect(arcs.flatMap(({ tooltip }) => tooltip ?? []).sort()).toEqual([
      "a1 ↔ b1",
      "a2 ↔ b2",
      "a3 → b1",
    ]);
    expect(arcs.filter(({ fill }) => fill)).toHaveLength(1);
  });

  test("The matrix has a cell for each arc.", () => {
    const cells = marksOf(figures.matrix, "rect").filter(({ keys }) => keys?.length === 2);
    expect(cells).toHaveLength(graph.arcCount);
    expect(cells.map(({ tooltip }) => tooltip)).toContain("a3, b1\nfrom row to column only");
  });

  test("A gene has one colour and one key in the graph and in the tree beside it.", () => {
    const symbols = marksOf(figures.recognition, "symbol");
    for (const [gene, color] of [
      ["a3", "category:0"],
      ["b2", "category:1"],
    ]) {
      const both = symbols.filter(({ keys }) => keys?.includes(`label:${gene}`));
      expect(both.map((mark) => mark.color)).toEqual([color, color]);
    }
  });

  test("A graph that no tree explains is shown with the reason.", () => {
    expect(textsOf(figures.obstruction).join(" ")).toContain(
      recognizeBmg(cycle).obstruction.message,
    );
  });

  test("A loop and an empty graph are drawn.", async () => {
    const loop = draw(coloredDigraph({ colors: { a: "A", b: "B" }, arcs: [["a", "a"]] }));
    expect(await loop.toSvg()).not.toMatch(/NaN|Infinity/);
    expect(marksOf(loop, "path").map(({ tooltip }) => tooltip)).toContain("a → a");
    expect(await draw(coloredDigraph({ colors: {}, arcs: [] })).toSvg()).toContain("no vertices");
  });
});

describe("outputs", () => {
  test("An output has payload, SVG and text, and is the same each time.", async () => {
    const output = () =>
      figureOf(randomTree({ leaves: 30, seed: 1 }))[Symbol.for("Jupyter.display")]();
    expect(Object.keys(await output())).toEqual([FIGURE_MIME_TYPE, "image/svg+xml", "text/plain"]);
    expect(await output()).toStrictEqual(JSON.parse(JSON.stringify(await output())));
  });

  test("Labels stay text in the SVG, and what XML forbids is replaced.", async () => {
    expect(textsOf(figures.hostile)).toContain(hostileLabel);
    expect(await figures.hostile.toSvg()).not.toContain("<script");
    expect(await draw("(a,b);", { title: "x\u0001\ud800😀" }).toSvg()).toContain(
      ">x\ufffd\ufffd😀<",
    );
  });

  test("Only values of the library have a picture of their own accord.", () => {
    const others = [
      null,
      undefined,
      1,
      "(a,b);",
      [parseTree("(a,b);")],
      { kind: "tree" },
      { kind: "bmg-recognition" },
    ];
    for (const value of others) expect(figureOf(value)).toBeUndefined();
    expect(figureOf(figures.tree)).toBe(figures.tree);
  });

  test("A list is drawn as lettered panels.", () => {
    expect(textsOf(draw(["(x,y);", draw("(z,w);", { title: "Two" })])).join(" ")).toBe(
      "A x y B Two z w",
    );
  });

  test.each([
    [42, {}, /not 42/],
    [[], {}, /empty/],
    ["(a,b);", { ladderise: true }, /Did you mean "ladderize"/],
    ["(a,b);", { layout: "matrix" }, /layout must be/],
    ["(a,b);", { width: -1 }, /width must be/],
    ["(a,b);", { title: 3 }, /title must be text/],
    ["(Human,b);", { highlight: ["Humna"] }, /Did you mean "Human"/],
    [graph, { lengths: true }, /no option "lengths"/],
  ])("Bad input %# is refused with its cause.", (value, options, message) => {
    expect(() => draw(value, options)).toThrow(message);
  });
});
