import type { PagesView, View } from "../payload.js";
import { grow } from "../scene/geometry.js";
import { FONT_SIZE, type Scene } from "../scene/marks.js";
import { framed, paragraph } from "./frame.js";
import { graphScene } from "./graph.js";
import { panelGrid } from "./grid.js";
import { matrixScene } from "./matrix.js";
import { networkScene } from "./network.js";
import { pairScene } from "./pair.js";

const MARGIN = 10;
const NOTE_WIDTH = 480;

/** The scene of a whole figure. Its box has a margin, and need not start at the origin. */
export function figureScene(view: View): Scene {
  const { marks, box } = viewScene(view);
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
      return panelGrid(view.panels.map(viewScene), view);
    case "pages":
      return pageScene(view);
  }
}

function pageScene({ pages, page = 0, unit }: PagesView): Scene {
  const caption = `${unit === "step" ? "Step" : "Page"} ${page + 1} of ${pages.length}`;
  return framed(viewScene(pages[page]), pages.length > 1 ? { caption } : {});
}
