import { expect, test } from "vitest";
import { bestMatchGraph, draw, editToBmg, randomBmg, recognizeBmg } from "../../lib/index.ts";
import { cycle, graph, marksOf, payloadOf, textsOf } from "./support.js";

const dashed = (figure) =>
  marksOf(figure, "path")
    .filter((mark) => mark.dashed && mark.tooltip)
    .map(({ tooltip }) => tooltip.split("\n")[0]);
const named = (arcs) => arcs.map((arc) => arc.join(" → "));

test("The missing arcs of an obstruction and of an hourglass are dashed.", () => {
  const refuted = recognizeBmg(cycle);
  expect(dashed(draw(refuted))).toEqual(named(refuted.obstruction.missingArcs));
  const polytomy = recognizeBmg(bestMatchGraph("[&R](a1,b1,(a2,b2));", (gene) => gene[0]));
  expect(dashed(draw(polytomy)).sort()).toEqual(["a2 → b1", "b2 → a1"]);
});

test("A matrix lights up the obstruction's rows, and has a cell for each missing arc.", () => {
  const result = recognizeBmg(cycle);
  const { bands, rows, values, classes } = draw(result, { layout: "matrix" }).picture.view;
  expect(bands[0].rows.map((row) => rows[row])).toEqual(result.obstruction.genes);
  expect(values.filter((value) => classes[value].label === "missing arc")).toHaveLength(
    result.obstruction.missingArcs.length,
  );
});

test("An edit shows the arcs that were added and removed.", () => {
  const edit = editToBmg(randomBmg({ leaves: 10, noise: 0.2, seed: 1 }));
  const { arcStyles } = draw(edit).picture.view.panels[0];
  const count = (note) => arcStyles.find((style) => style.note === note)?.ids.length ?? 0;
  expect([count("added"), count("removed")]).toEqual([edit.added.length, edit.removed.length]);
  expect(textsOf(draw(editToBmg(graph))).join(" ")).toContain("already");
});

test("Each step is a page, the verdict is the last, and one step can be drawn alone.", () => {
  const result = recognizeBmg(graph, { steps: true });
  const { pages } = draw(result).picture.view;
  expect(pages.slice(0, -1).map(({ labels }) => labels)).toEqual(
    result.steps.map(({ genes }) => genes),
  );
  expect(pages.at(-1).type).toBe("panels");
  expect(draw(result, { step: 2 }).picture.view.title).toBe(pages[1].title);
  expect(() => draw(recognizeBmg(graph), { step: 1 })).toThrow(/steps: true/);
});

test("The steps of a large graph do not swell the output.", async () => {
  const large = randomBmg({ leaves: 600, seed: 1 });
  const [plain, withSteps] = await Promise.all(
    [false, true].map((steps) => payloadOf(draw(recognizeBmg(large, { steps })))),
  );
  expect(JSON.stringify(withSteps).length - JSON.stringify(plain).length).toBeLessThan(400_000);
  expect(withSteps.view.caption).toMatch(/fit here/);
});
