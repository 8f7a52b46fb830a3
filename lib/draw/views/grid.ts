import { heightOf, moveTo, overlay, widthOf } from "../scene/geometry.js";
import type { Scene } from "../scene/marks.js";

const GAP = { across: 40, down: 28 };

/** Scenes in rows of `columns`, each in the top left corner of its cell. */
export function grid(scenes: readonly Scene[], columns: number): Scene {
  const widths = new Array<number>(Math.min(columns, scenes.length)).fill(0);
  scenes.forEach(
    ({ box }, i) => (widths[i % columns] = Math.max(widths[i % columns], widthOf(box))),
  );
  let [x, y, rowHeight] = [0, 0, 0];
  return overlay(
    scenes.map((scene, i) => {
      if (i > 0 && i % columns === 0) [x, y, rowHeight] = [0, y + rowHeight + GAP.down, 0];
      const placed = moveTo(scene, x, y);
      x += widths[i % columns] + GAP.across;
      rowHeight = Math.max(rowHeight, heightOf(scene.box));
      return placed;
    }),
  );
}

/** A, B, …, Z, AA, AB, … for panels 0, 1, 2… */
export function panelLetter(index: number): string {
  let letters = "";
  for (let rest = index; rest >= 0; rest = Math.floor(rest / 26) - 1) {
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  }
  return letters;
}
