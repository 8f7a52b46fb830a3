import { expect, test } from "vitest";
import { NETWORK_LAYOUTS } from "../../lib/draw/payload.ts";
import { draw } from "../../lib/index.ts";
import { arcsOf, marksOf, overlappingTexts, textsOf } from "./support.js";

const tree = "(((a,b),c),(d,(e,__proto__)));";
const data = [
  { order: "Apes", taxon: "a", mass: 10 },
  { order: "Apes", taxon: "b", mass: 30 },
  { order: "Bats", taxon: "c", mass: null },
  { order: "Bats", taxon: "e", mass: 20 },
  { order: "Bats", taxon: "__proto__", mass: 20 },
  { order: "Cats", taxon: "elsewhere", mass: 50 },
];
const markerColors = (figure) =>
  marksOf(figure, "symbol")
    .flatMap(({ keys, color }) => (keys ? `${keys[0].slice(6)} ${color}` : []))
    .sort();

test("Categories colour the leaves and the branches that lead to one category alone.", () => {
  const figure = draw(tree, { data, colors: "order" });
  expect(markerColors(figure)).toEqual([
    "__proto__ category:1",
    "a category:0",
    "b category:0",
    "c category:1",
    "e category:1",
  ]);
  const count = (color) => arcsOf(figure).filter(({ stroke }) => stroke === color).length;
  expect(["category:0", "category:1", "ink"].map(count)).toEqual([3, 4, 3]);
  expect(textsOf(figure).slice(-4)).toEqual(["order", "Apes", "Bats", "Cats"]);
});

test("Numbers go along the ramp, over the range of the whole table.", () => {
  const figure = draw(tree, { data, colors: "mass" });
  expect(markerColors(figure)).toEqual([
    "__proto__ ramp:0.34",
    "a ramp:0.12",
    "b ramp:0.56",
    "e ramp:0.34",
  ]);
  expect(textsOf(figure).slice(-3)).toEqual(["mass", "10", "50"]);
});

test("A group that is no clade gets a bar for each of its largest clades.", () => {
  const texts = textsOf(draw(tree, { data, clades: "order" }));
  expect(texts.filter((text) => text.length === 4).sort()).toEqual(["Apes", "Bats", "Bats"]);
});

test("A named clade can be collapsed by its name.", () => {
  const figure = draw(tree, { clades: { First: ["a", "c"] }, collapsed: "First" });
  expect(textsOf(figure).filter((text) => text.startsWith("First"))).toEqual(["First (3 leaves)"]);
});

test.each(NETWORK_LAYOUTS)("Cells and nested clades fit into the %s layout.", (layout) => {
  const clades = { Inner: ["a", "b"], Outer: ["a", "c"], Same: ["b", "c"] };
  const figure = draw(tree, { layout, data, clades, heatmap: ["mass", "order"] });
  expect(marksOf(figure, "path").filter(({ fill }) => fill)).toHaveLength(9);
  expect(textsOf(figure)).toEqual(expect.arrayContaining(Object.keys(clades)));
  expect(overlappingTexts(figure)).toEqual([]);
});

test.each([
  [{ data, colors: "ordre" }, /Did you mean "order"/],
  [{ data, heatmap: "toString" }, /must be a column of data/],
  [{ colors: "order" }, /no data option/],
  [{ data: [{ taxon: "x" }] }, /no row of data names a leaf/],
  [{ data: [data[0], data[0]] }, /two rows for "a"/],
  [{ data: [1] }, /data must be/],
  [{ clades: { X: ["a", "z"] } }, /no leaf is named "z"/],
  [{ collapsed: ["a", "b"] }, /collapsed: \[\["a", "b"\]\]/],
  [{ collapsed: [[]] }, /one leaf or more/],
  [{ collapsed: 3 }, /collapsed must be/],
])("Bad tip data %# is refused with its cause.", (options, message) => {
  expect(() => draw(tree, options)).toThrow(message);
});
