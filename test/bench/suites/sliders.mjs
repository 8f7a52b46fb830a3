import { startJupyterLab, skipBrowserTests } from "../../support/jupyterlab.js";

export const title = "Sliders";

/** Runs in the page: from a key press on the slider to the frame after the new figure is there. */
async function timeOneMove(caption) {
  const { document, KeyboardEvent, requestAnimationFrame } = globalThis;
  const nextFrame = () => new Promise(requestAnimationFrame);
  const start = performance.now();
  const handle = document.querySelector(".noUi-handle");
  for (const type of ["keydown", "keyup"]) {
    handle.dispatchEvent(new KeyboardEvent(type, { key: "ArrowRight", bubbles: true }));
  }
  while (!document.querySelector(".phylolab-figure")?.textContent.includes(caption))
    await nextFrame();
  await nextFrame();
  return (performance.now() - start) / 1000;
}

export const cases = [
  {
    name: "slider to redrawn tree of 100 leaves, in JupyterLab",
    target: { seconds: 0.15 },
    async run() {
      if (skipBrowserTests) return { skipped: "needs Chromium" };
      const lab = await startJupyterLab();
      try {
        const { page, runAll } = await lab.open([
          "interact({ seed: slider(0, 99) }, ({ seed }) => draw(randomTree({ leaves: 100, seed }), { title: `seed ${seed}.` }))",
        ]);
        await runAll();
        await Promise.all(
          [".noUi-handle", ".phylolab-figure"].map((part) => page.locator(part).waitFor()),
        );
        const times = [];
        for (let seed = 1; seed <= 21; seed++)
          times.push(await page.evaluate(timeOneMove, `seed ${seed}.`));
        return {
          seconds: times.sort((a, b) => a - b)[10],
          note: "median of 21 moves; the memory is the driver's",
        };
      } finally {
        await lab.stop();
      }
    },
  },
];
