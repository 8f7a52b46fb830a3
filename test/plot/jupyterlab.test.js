import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { notebookOf, skipBrowserTests, startJupyterLab } from "../support/jupyterlab.js";
import { examples } from "./examples.js";

describe.skipIf(skipBrowserTests)("JupyterLab's own Vega-Lite renderer", () => {
  let lab;
  beforeAll(async () => (lab = await startJupyterLab({ parts: [] })));
  afterAll(() => lab?.stop());

  test("draws every kind of plot in the dark theme, with no warning", async () => {
    const cells = [];
    for (const [source, make] of Object.entries(examples)) {
      const data = await make().toMimeBundle();
      cells.push({ source, outputs: [{ output_type: "display_data", metadata: {}, data }] });
    }
    const kernelspec = { name: "python3", display_name: "Python 3" };
    const { page, errors, setTheme } = await lab.open({
      ...notebookOf(cells),
      metadata: { kernelspec },
    });
    const pictures = page.locator(".vega-embed .marks");
    await pictures.nth(cells.length - 1).waitFor({ state: "attached" });
    await setTheme("dark");
    const folder = process.env.PHYLOLAB_SCREENSHOTS;
    for (const [index, { source }] of folder ? cells.entries() : []) {
      await pictures.nth(index).screenshot({ path: join(folder, `lab-${source}.png`) });
    }
    const warnings = (await page.consoleMessages()).map((message) => message.text());
    expect(warnings.filter((text) => /^(WARN|ERROR)|vega/i.test(text))).toEqual([]);
    expect(errors).toEqual([]);
    const corners = await pictures.evaluateAll((canvases) =>
      canvases.map((canvas) => canvas.getContext("2d").getImageData(1, 1, 1, 1).data.join()),
    );
    expect(corners).toEqual(cells.map(() => "255,255,255,255"));
  });
});
