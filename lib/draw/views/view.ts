import type { PagesView, PanelsView, View } from "../payload.js";
import { grow, moveTo, overlay } from "../scene/geometry.js";
import { FONT_SIZE, type Scene } from "../scene/marks.js";
import { framed, paragraph } from "./frame.js";
import { graphScene } from "./graph.js";
import { grid, panelLetter } from "./grid.js";
import { matrixScene } from "./matrix.js";
import { networkScene } from "./network.js";
import { pairScene } from "./pair.js";

const MARGIN = 10;
const NOTE_WIDTH = 480;

/** The scene of a whole figure. Its box starts at the origin and has a margin. */
export function figureScene(view: View): Scene {
  const { marks, box } = moveTo(viewScene(view), MARGIN, MARGIN);
  return { marks, box: grow(box, MARGIN) };
}

const viewScene = (view: View): Scene => framed(bodyScene(view), view);

function bodyScene(view: View): Scene {
  switch (view.type) {
    case "network":
      return networkScene(view);
    case "graph":
      return graphScene(view);
    case "matrix":
      return matrixScene(view);
    case "note":
      return paragraph(view.text, NOTE_WIDTH, FONT_SIZE.label, "ink");
    case "pair":
      return pairScene(view);
    case "panels":
      return panelsScene(view);
    case "pages":
      return pageScene(view);
  }
}

function panelsScene({ panels, columns = 3, lettered }: PanelsView): Scene {
  const scenes = panels.map((panel, i) => {
    const scene = viewScene(panel);
    if (!lettered) return scene;
    const letter = moveTo(paragraph(panelLetter(i), Infinity, FONT_SIZE.title, "ink", true), 0, 0);
    return overlay([letter, moveTo(scene, letter.box.right + 10, 0)]);
  });
  return grid(scenes, columns);
}

function pageScene({ pages, page = 0, unit }: PagesView): Scene {
  const caption = `${unit === "step" ? "Step" : "Page"} ${page + 1} of ${pages.length}`;
  return framed(viewScene(pages[page]), pages.length > 1 ? { caption } : {});
}
