import { describe, expect, test } from "vitest";
import { NETWORK_LAYOUTS } from "../../lib/draw/payload.ts";
import { penetration } from "../../lib/draw/scene/convex.ts";
import { draw, randomNetwork, randomTree } from "../../lib/index.ts";
import { arcsOf, crossingsOf, marksOf, overlappingTexts, roughTree, textsOf } from "./support.js";

const stacked = "((((a)#H1:::0.5,#H1:::0.3,#H1:::0.2),(((b)#H2)#H3,#H2)),(#H3,c));";

test("Two tilted shapes overlap only if they share a point, whatever their boxes do.", () => {
  const diamond = (x, y) => [x - 2, y, x, y - 2, x + 2, y, x, y + 2];
  expect(penetration(diamond(0, 0), diamond(2.5, 2.5))).toBeUndefined();
  const { x, y } = penetration(diamond(0, 0), diamond(1.5, 1.5));
  expect(x).toBeCloseTo(0.5);
  expect(y).toBeCloseTo(0.5);
});

describe.each(NETWORK_LAYOUTS)("the %s layout", (layout) => {
  test("Every leaf is named, no labels overlap, and no branches of a binary tree cross.", () => {
    for (const [seed, leaves] of [2, 3, 9, 24, 45, 80].entries()) {
      for (const lengths of layout === "layered" ? [false] : [true, false]) {
        const figure = draw(roughTree(leaves, seed), { layout, lengths });
        expect(textsOf(figure).filter((text) => text.startsWith("t"))).toHaveLength(leaves);
        expect(overlappingTexts(figure)).toEqual([]);
        // The branches of a fork share the start of a circle's arc, which is sampled unevenly.
        if (layout !== "circular") expect(crossingsOf(arcsOf(figure))).toBe(0);
      }
    }
  });

  test("Parallel and stacked hybrid arcs all have routes of their own.", () => {
    const arcs = arcsOf(draw(stacked, { layout })).filter(
      ({ stroke }) => stroke === "reticulation",
    );
    expect(new Set(arcs.map(({ points }) => String(points.map(Math.round)))).size).toBe(7);
  });

  test("A collapsed clade is a triangle with its size, and hides its leaves.", () => {
    const collapsed = [["a", "c"], ["a", "b"], "Last"];
    const figure = draw("(((a:1,b:1):1,c:1):1,(d:1,(e:1,f:2)Last:1):1);", { layout, collapsed });
    expect(
      textsOf(figure)
        .filter((text) => !Number(text))
        .sort(),
    ).toEqual(["3 leaves", "Last (2 leaves)", "d"]);
    expect(marksOf(figure, "path").filter(({ fill }) => fill)).toHaveLength(2);
  });

  test("Any vertex of a network can be collapsed.", async () => {
    for (let seed = 1; seed <= 2; seed++) {
      const { view } = draw(randomNetwork({ leaves: 8, extraEdges: 5, seed }), { layout }).picture;
      for (const vertex of view.labels.keys()) {
        const figure = { picture: { view: { ...view, collapsed: [vertex] } } };
        expect(
          marksOf(figure, "path")
            .flatMap(({ points }) => points)
            .every(Number.isFinite),
        ).toBe(true);
        expect(overlappingTexts(figure)).toEqual([]);
      }
    }
  });

  test.each(["a;", "(a);", "(,,);", "((a:-1,b:1e308):1e308,c:1e-300);", "((a:1e-320,b:0):0,c:0);"])(
    "The degenerate tree %s has finite coordinates.",
    async (newick) => expect(await draw(newick, { layout }).toSvg()).not.toMatch(/NaN|Infinity/),
  );
});

test("An unrooted tree has branches to scale.", () => {
  const arcs = arcsOf(draw("((a:1,b:2):3,c:4,(d:5,e:6):7);", { layout: "unrooted" }));
  const scales = arcs.map(
    ({ points: [x0, y0, x1, y1], tooltip }) => Math.hypot(x1 - x0, y1 - y0) / tooltip.at(-1),
  );
  expect(scales).toHaveLength(7);
  for (const scale of scales) expect(scale).toBeCloseTo(scales[0]);
});

test("In a circular tree, the distance from the centre is the distance from the root.", () => {
  const arcs = arcsOf(draw("((a:1,b:2):3,c:8);", { layout: "circular", width: 80 }));
  const radii = arcs.map(({ points }) => Math.round(Math.hypot(...points.slice(-2))));
  expect(radii.sort()).toEqual([30, 40, 50, 80]);
});

test.each(["circular", "unrooted"])("The labels of a large %s tree do not overlap.", (layout) => {
  expect(overlappingTexts(draw(roughTree(300, 1), { layout }))).toEqual([]);
});

test("A tangled network is layered by default, with fewer crossings than on its major tree.", () => {
  const sums = { layered: 0, rectangular: 0 };
  for (let seed = 1; seed <= 4; seed++) {
    const network = randomNetwork({ leaves: 14, extraEdges: 8, seed });
    expect(draw(network).picture.view.layout).toBe("layered");
    for (const layout in sums) sums[layout] += crossingsOf(arcsOf(draw(network, { layout })));
  }
  expect(sums.layered).toBeLessThan(0.7 * sums.rectangular);
});

test("The layered layout refuses lengths, and a network with too many bends.", async () => {
  expect(() => draw(stacked, { layout: "layered", lengths: true })).toThrow(/to scale/);
  const caterpillar = `${"(".repeat(2000)}a${",b)".repeat(2000)};`;
  await expect(draw(caterpillar, { layout: "layered" }).toSvg()).rejects.toThrow(/takes up to/);
});

test("A figure gives its output to Jupyter without a promise.", () => {
  const output = draw(randomTree({ leaves: 5, seed: 1 }))[Symbol.for("Jupyter.display")]();
  expect(output["image/svg+xml"]).toContain("<svg");
});
