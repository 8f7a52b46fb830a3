// The notebook holds saved outputs, is not trusted and has no kernel.
import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { FIGURE_MIME_TYPE } from "../../lib/draw/payload.ts";
import { draw, randomTree } from "../../lib/index.ts";
import { figures, hostileLabel } from "../draw/support.js";
import { openSaved } from "../support/saved-figures.js";
import { skipBrowserTests, startJupyterLab } from "../support/jupyterlab.js";

const pages = ["(a,b);", "((a,b),c);", "((a,b),(c,Late));"].map((tree) => draw(tree).picture.view);
const steps = { type: "pages", unit: "step", pages };

describe.skipIf(skipBrowserTests)("the viewer in JupyterLab", () => {
  const shown = {
    tree: figures.tree,
    pair: figures.tanglegram,
    hostile: figures.hostile,
    steps: { [FIGURE_MIME_TYPE]: { version: 1, description: "Steps", view: steps } },
    large: draw(randomTree({ leaves: 5000, seed: 1 }), { title: "Large" }),
  };
  let lab, notebook, page;
  const figure = (name) => page.locator(".phylolab-figure").nth(Object.keys(shown).indexOf(name));
  const stage = (name) => figure(name).getByRole("application");
  const texts = (name) => stage(name).locator("text").allTextContents();
  const label = (name, text) => stage(name).locator("text").getByText(text, { exact: true });
  const tooltip = (name) => figure(name).getByRole("tooltip").innerText();
  const click = (name, button) => figure(name).getByRole("button", { name: button }).click();
  const poll = (read) => expect.poll(read, { timeout: 30_000 });
  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }
  async function saved(name, format) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      click(name, `Download as ${format}`),
    ]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  beforeAll(async () => {
    lab = await startJupyterLab();
    notebook = await openSaved(lab, shown);
    page = notebook.page;
    await figure("large").locator("canvas").waitFor();
    page.setDefaultTimeout(15_000);
  });
  afterAll(() => lab?.stop());

  test("The plain wheel scrolls the page; with Ctrl it zooms, and then a drag pans.", async () => {
    const box = () => label("tree", "Mouse").boundingBox();
    await label("tree", "Mouse").hover();
    const before = await box();
    await page.keyboard.down("Control");
    for (let i = 0; i < 3; i++) await page.mouse.wheel(0, -100);
    await page.keyboard.up("Control");
    await poll(async () => (await box()).width / before.width).toBeGreaterThan(3);
    const zoomed = await box();
    await page.mouse.down();
    await page.mouse.move(before.x + before.width / 2, before.y + before.height / 2 + 30, {
      steps: 3,
    });
    await page.mouse.up();
    await poll(async () => Math.round((await box()).y - zoomed.y)).toBe(30);

    const { y } = await stage("tree").boundingBox();
    await page.mouse.wheel(0, 60);
    await poll(async () => y - (await stage("tree").boundingBox()).y).toBeGreaterThan(50);
    await click("tree", "Show all");
    await poll(async () => (await box()).width).toBeCloseTo(before.width);
  });

  test("The keyboard walks the tree and collapses a clade, and the notebook stays put.", async () => {
    const activeCell = () =>
      page.evaluate(() => window.jupyterapp.shell.currentWidget.content.activeCellIndex);
    await stage("tree").focus();
    await press("ArrowDown", "ArrowDown");
    expect(await tooltip("tree")).toMatch(/^Chimp/);
    await press("ArrowLeft");
    expect(await tooltip("tree")).toMatch(/Support: 98\n2 leaves/);
    await press("Enter");
    expect(await texts("tree")).toContain("2 leaves");
    expect(await texts("tree")).not.toContain("Chimp");
    expect(await activeCell()).toBe(0);
    await press("Escape", "ArrowDown");
    await poll(activeCell).toBe(1);
  });

  test("A search opens the clade that hides its match, and goes on to the next.", async () => {
    await stage("tree").focus();
    await press("/");
    await page.keyboard.type("CHI");
    expect(await texts("tree")).toContain("Chimp");
    await figure("tree").getByRole("searchbox").fill("us");
    expect(await figure("tree").locator("output").textContent()).toBe("1 of 1");
    await figure("tree").getByRole("searchbox").fill("m");
    await press("Enter");
    expect(await figure("tree").locator("output").textContent()).toBe("2 of 4");
    await figure("tree").getByRole("searchbox").fill("dd");
    expect(await figure("tree").locator("output").textContent()).toBe("No match");
  });

  test("A click collapses a clade, and a download shows the figure as it is now.", async () => {
    await stage("tree").scrollIntoViewIfNeeded();
    const { x, y, width, height } = await label("tree", "100").boundingBox();
    await page.mouse.click(x + width / 2, y + height + 2);
    expect(await texts("tree")).not.toContain("Rat");
    const { name, bytes } = await saved("tree", "SVG");
    expect(name).toBe("Mammals.svg");
    expect(String(bytes)).toContain(">2 leaves<");
    await click("tree", "Expand all clades");
    expect(String((await saved("tree", "SVG")).bytes)).toBe(await figures.tree.toSvg());
    const png = (await saved("tree", "PNG")).bytes;
    const svgWidth = await stage("tree").locator("svg").first().getAttribute("width");
    expect(png.readUInt32BE(16)).toBe(3 * svgWidth);
  });

  test("The layout can be switched, and the notebook's output stays as it was.", async () => {
    await figure("tree").getByRole("combobox", { name: "Layout" }).selectOption("circular");
    expect(await label("tree", "Rat").getAttribute("transform")).toMatch(/^rotate/);
    const [[{ data }]] = await notebook.outputs();
    expect(data).toEqual(await figures.tree.toMimeBundle());
  });

  test("Pointing at a leaf lights it up in both halves of a comparison.", async () => {
    await label("pair", "b").first().hover();
    const lit = await figure("pair").evaluate((root) => {
      const glows = [...root.querySelectorAll(".phylolab-glow [fill^='#']")];
      const isLit = (text) => {
        const { x, y, width, height } = text.getBoundingClientRect();
        const [cx, cy] = [x + width / 2, y + height / 2];
        return glows
          .map((glow) => glow.getBoundingClientRect())
          .some(
            ({ left, top, right, bottom }) => left < cx && cx < right && top < cy && cy < bottom,
          );
      };
      return [...root.querySelectorAll("text")].filter(isLit).map((text) => text.textContent);
    });
    expect(lit).toEqual(["b", "b"]);
  });

  test("Markup stays text in a tooltip and in a download.", async () => {
    await label("hostile", hostileLabel).last().hover();
    expect(await tooltip("hostile")).toBe(hostileLabel);
    const { name, bytes } = await saved("hostile", "SVG");
    expect(name).toMatch(/^[\w-]+\.svg$/);
    expect(String(bytes)).not.toContain("<script");
    expect(await page.evaluate(() => window.hacked)).toBeUndefined();
  });

  test("Steps are turned by button, by key and by a search.", async () => {
    await click("steps", "Next step");
    expect(await texts("steps")).toContain("Step 2 of 3");
    await stage("steps").focus();
    await press("PageUp", "PageUp");
    expect(await texts("steps")).toContain("Step 1 of 3");
    await figure("steps").getByRole("searchbox").fill("late");
    expect(await texts("steps")).toContain("Step 3 of 3");
  });

  test("A large tree is a canvas that follows the theme, where a search zooms to its leaf.", async () => {
    const ink = () =>
      stage("large")
        .locator("canvas")
        .evaluate((canvas) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return data[data.findIndex((alpha, i) => i % 4 === 3 && alpha > 200) - 2];
        });
    await poll(ink).toBeLessThan(128);
    await notebook.setTheme("dark");
    await poll(ink).toBeGreaterThan(128);
    await figure("large").getByRole("searchbox").fill("t4321");
    await poll(async () => {
      const { x, y, width, height } = await figure("large")
        .locator(".phylolab-glow path[fill]")
        .boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2);
      return figure("large").locator(".phylolab-tooltip:visible").allTextContents();
    }).toEqual(["t4321"]);
    expect((await saved("large", "PNG")).bytes.length).toBeGreaterThan(10_000);
  });

  test("Cleared figures can be garbage-collected, and the browser has logged no error.", async () => {
    await page.evaluate(() => {
      const { widgets } = window.jupyterapp.shell.currentWidget.content;
      window.stages = widgets.map(({ node }) => new WeakRef(node.querySelector(".phylolab-stage")));
    });
    await notebook.command("notebook:clear-all-cell-outputs");
    await page.mouse.click(700, 700);
    await poll(async () => {
      await page.requestGC();
      return page.evaluate(() => window.stages.filter((stage) => stage.deref()).length);
    }).toBe(0);
    expect(notebook.errors).toEqual([]);
  });
});
