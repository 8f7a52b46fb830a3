import { describe, expect, test } from "vitest";
import { unsharedArcs } from "../../lib/draw/results/unshared-arcs.ts";
import {
  distanceMatrix,
  draw,
  panels,
  plot,
  randomNetwork,
  randomTree,
  tanglegram,
} from "../../lib/index.ts";
import { crossingsOf, marksOf, payloadOf, textsOf } from "./support.js";

const linksOf = (figure) => marksOf(figure, "path").filter(({ keys, source }) => keys && !source);
const crossings = (figure) => {
  const ends = linksOf(figure).map(({ points }) => [0, points[1], 1000, points.at(-1)]);
  return crossingsOf(ends.map((points) => ({ points })));
};

/** The leaf orders of all the ways to turn a binary tree. */
function orders(tree, v = 0) {
  if (tree.isLeaf(v)) return [[tree.labels[v]]];
  const [first, second] = tree.childrenOf(v).map((child) => orders(tree, child));
  return first.flatMap((a) => second.flatMap((b) => [a.concat(b), b.concat(a)]));
}

describe("tanglegram", () => {
  test("Small trees get as few crossings as any way of turning them gives.", () => {
    const inversions = (a, b) =>
      a.flatMap((x, i) => a.slice(0, i).filter((y) => b.indexOf(y) > b.indexOf(x))).length;
    for (let seed = 1; seed <= 10; seed++) {
      const [a, b] = [seed, 100 + seed].map((seed) => randomTree({ leaves: 7, seed }));
      const fewest = Math.min(...orders(a).flatMap((p) => orders(b).map((q) => inversions(p, q))));
      expect(crossings(tanglegram(a, b))).toBe(fewest);
    }
  });

  test.each([30, 4000])("Two trees of one topology and %i leaves get level links.", (leaves) => {
    const tree = randomTree({ leaves, seed: 3 });
    const { view } = tanglegram(tree, tree).picture;
    const figure = { picture: { view: { ...view, right: { ...view.right, ladderize: true } } } };
    const rises = linksOf(figure).map(({ points }) => Math.abs(points[1] - points.at(-1)));
    expect(rises).toHaveLength(leaves);
    expect(Math.max(...rises)).toBeLessThan(1e-6);
  });

  test("Networks are untangled too, unless that is turned off.", () => {
    const [a, b] = [1, 2].map((seed) => randomNetwork({ leaves: 20, extraEdges: 3, seed }));
    expect(crossings(tanglegram(a, b))).toBeLessThan(
      0.7 * crossings(tanglegram(a, b, { untangle: false })),
    );
  });

  test("The branches that differ are the clusters that the other tree lacks on the shared leaves.", () => {
    for (let seed = 1; seed <= 30; seed++) {
      const [a, b] = [9, 7].map((leaves) => randomTree({ leaves, seed: seed + leaves }));
      const [own, other] = [a, b].map((tree) =>
        tree
          .restrict(b.leafLabels)
          .clusters()
          .map((cluster) => String([...cluster].sort())),
      );
      expect(unsharedArcs(a, b)).toHaveLength(
        own.filter((cluster) => !other.includes(cluster)).length,
      );
    }
  });

  test("A leaf of one side alone is grey, has no link, and can be lit up.", () => {
    const figure = tanglegram("((a,b),x);", "(a,b);", { highlight: ["x"] });
    expect(linksOf(figure)).toHaveLength(2);
    expect(marksOf(figure, "text").find(({ text }) => text === "x")).toMatchObject({
      color: "muted",
      bold: true,
    });
  });

  test.each([
    ["(c,d);", {}, /share no leaf label/],
    [3, {}, /second input/],
    ["(a,b);", { names: ["one"] }, /names must be two texts/],
    ["(a,b);", { layout: "circular" }, /layout must be/],
    ["(a,b);", { highlight: "z" }, /no leaf is named "z"/],
  ])("Bad input %# is refused with its cause.", (second, options, message) => {
    expect(() => tanglegram("(a,b);", second, options)).toThrow(message);
  });
});

describe("panels", () => {
  const chart = plot(
    [1, 2].map((n) => ({ n, seconds: n * n })),
    { x: "n", y: "seconds" },
  );

  test("Panels of trees keep their payload, and take labels of the user's.", async () => {
    const figure = panels(["(x,y);", draw("(z,w);")], { labels: ["i", "ii"] });
    expect(textsOf(figure).join(" ")).toBe("i x y ii z w");
    expect((await payloadOf(figure)).view.type).toBe("panels");
    expect(textsOf(panels(["(x,y);"], { labels: false }))).toEqual(["x", "y"]);
  });

  test("A distance matrix is one heat map, not a list of panels.", () => {
    expect(draw(distanceMatrix(["((a,b),c);", "((a,c),b);"])).picture.view.type).toBe("matrix");
  });

  test("A plot and a tree stand side by side in one SVG, each at its own size.", async () => {
    const figure = panels([chart, "(x,y);"], { title: "<Both>" });
    const svg = await figure.toSvg();
    for (const text of ["&lt;Both&gt;", "A", "B", "seconds", "x"])
      expect(svg).toContain(`>${text}<`);
    const [first, second] = [...svg.matchAll(/translate\((\S+) \S+\)"><svg[^>]* width="(\d+)"/g)];
    expect(Number(second[1])).toBeGreaterThan(Number(first[1]) + Number(first[2]));
    expect((await figure.toMimeBundle())["image/svg+xml"]).toBe(svg);
    expect(await draw([chart, figure]).toSvg()).toContain(">&lt;Both&gt;<");
  });

  test.each([
    [[], {}, /empty/],
    [chart, {}, /list of figures/],
    [[chart], { labels: ["a", "b"] }, /labels must be/],
    [[chart], { colums: 1 }, /Did you mean "columns"/],
  ])("Bad input %# is refused with its cause.", (items, options, message) => {
    expect(() => panels(items, options)).toThrow(message);
  });
});
