import { describe, expect, it } from "vitest";
import { figureOf } from "../../lib/draw/drawable.js";
import { draw } from "../../lib/draw/index.js";
import { randomTree } from "../../lib/random/index.js";
import { compareTriplets } from "../../lib/triplets/index.js";

const [first, second] = ["((((a,x),b),c),(d,e));", "(((a,b),c),(d,(e,x)));"];

describe("the picture of a comparison", () => {
  it("links each leaf to its twin, and gives the rogue the end of the ramp", async () => {
    const figure = draw(compareTriplets(first, second));
    const { left, right, links } = figure.picture.view;
    expect(links.map((link) => right.labels[link.right])).toEqual([..."axbcde"]);
    expect(links.filter(({ color }) => color === "ramp:1")).toMatchObject([
      { left: left.labels.indexOf("x") },
    ]);
    expect(figure.picture.text).toContain("x (100%)");
    expect(await figure.toSvg()).toContain("Triplet distance 20");
  });

  it("shades nothing where the inputs agree", async () => {
    const figure = figureOf(compareTriplets(first, first, { bigint: true }));
    expect(figure.picture.view.legendGroups).toBeUndefined();
    expect(await figure.toSvg()).not.toMatch(/NaN|undefined/);
  });

  it("gives the counts alone for large inputs", () => {
    const [a, b] = [1, 2].map((seed) => randomTree({ leaves: 2000, seed }));
    const comparison = compareTriplets(a, b);
    const { view } = figureOf(comparison).picture;
    expect(view.type).toBe("note");
    expect(view.title).toContain(comparison.distance.toLocaleString("en"));
  });
});
