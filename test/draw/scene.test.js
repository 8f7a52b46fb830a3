import { createRequire } from "node:module";
import * as fontkit from "fontkit";
import { expect, test } from "vitest";
import { boxOf, overlap } from "../../lib/draw/scene/geometry.ts";
import { textWidth } from "../../lib/draw/scene/measure.ts";
import { DARK_THEME, LIGHT_THEME, resolveColor } from "../../lib/draw/scene/theme.ts";
import { figureScene } from "../../lib/draw/views/view.ts";
import { draw, randomTree } from "../../lib/index.ts";
import { figures, marksOf } from "./support.js";

const { resolve } = createRequire(import.meta.url);

test.each([
  ["400Regular", false],
  ["700Bold", true],
])("Measured widths hold the text as Arimo %s sets it.", (face, bold) => {
  const font = fontkit.openSync(resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`));
  const real = (text) =>
    (100 * font.layout(text, { kern: false, liga: false }).advanceWidth) / font.unitsPerEm;
  for (let code = 32; code < 127; code++) {
    const character = String.fromCharCode(code);
    expect(textWidth(character, 100, bold)).toBeCloseTo(real(character), 0);
  }
  for (const text of [
    "Müller's gibbon",
    "Ærøskøbing",
    "Ωμέγα",
    "Жужелица",
    "Dvořák",
    "Tiếng Việt",
  ]) {
    expect(textWidth(text, 100, bold)).toBeGreaterThanOrEqual(real(text));
    expect(textWidth(text, 100, bold)).toBeLessThan(1.4 * real(text));
  }
});

test.each(Object.keys(figures))("Every mark of the %s figure is within the picture.", (name) => {
  const { marks, box } = figureScene(figures[name].picture.view);
  for (const inner of marks.map(boxOf)) {
    const margins = [
      inner.left - box.left,
      inner.top - box.top,
      box.right - inner.right,
      box.bottom - inner.bottom,
    ];
    expect(Math.min(...margins)).toBeGreaterThan(5);
  }
});

test("No two labels overlap in trees with short branches, supports and inner labels.", () => {
  for (let seed = 1; seed <= 20; seed++) {
    let count = seed;
    const newick = randomTree({ leaves: 40, seed })
      .toNewick({ lengths: false })
      .replace(/\)/g, () => (count++ % 3 ? ")100" : ")Clade"))
      .replace(/[,)]/g, (end) => `:${(count++ * 7919) % 13 > 8 ? 1 : 0.02}${end}`);
    const boxes = marksOf(draw(newick), "text").map(boxOf);
    expect(boxes.length).toBeGreaterThan(50);
    expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b)))).toEqual([]);
  }
});

test("A link of a pair joins its two labels, and shares a key with them.", () => {
  const [left, right] = ["(a,b);", "(b,a);"].map((newick) => draw(newick).picture.view);
  const { marks } = figureScene({ type: "pair", left, right, links: [{ left: 1, right: 2 }] });
  const linked = marks.filter(({ keys }) => keys?.includes("link:0"));
  const [[{ points }], [from, to]] = [linked, linked.filter(({ kind }) => kind === "text")];
  expect([from.text, to.text]).toEqual(["a", "a"]);
  expect(points[1]).toBeCloseTo(from.y);
  expect(points.at(-1)).toBeCloseTo(to.y);
  expect(points[0] - boxOf(from).right).toBeCloseTo(5);
  expect(boxOf(to).left - points.at(-2)).toBeCloseTo(5);
});

test("Of several steps, only the current one is in the scene.", () => {
  const pages = ["one", "two"].map((text) => ({ type: "note", text }));
  const { marks } = figureScene({ type: "pages", pages, page: 1, unit: "step" });
  expect(marks.map(({ text }) => text)).toEqual(["Step 2 of 2", "two"]);
});

test("Roles, categories and the ramp follow the theme, and a literal colour does not.", () => {
  for (const color of ["ink", "category:9", "ramp:0.4"]) {
    expect(resolveColor(color, DARK_THEME)).toMatch(/^#[0-9a-f]{6}$/);
    expect(resolveColor(color, DARK_THEME)).not.toBe(resolveColor(color, LIGHT_THEME));
  }
  expect(resolveColor("ramp:1", LIGHT_THEME)).toBe(LIGHT_THEME.ramp.at(-1));
  expect(resolveColor("#123456", DARK_THEME)).toBe("#123456");
});
