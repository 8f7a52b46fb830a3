import type { Color, Frame, LegendEntry } from "../payload.js";
import { arrowhead, heightOf, moveTo, overlay, sceneOf, widthOf } from "../scene/geometry.js";
import { FONT_SIZE, type Mark, type Scene } from "../scene/marks.js";
import { textWidth, wrapText } from "../scene/measure.js";

/** Text around a narrow picture may still be this wide. */
const LEAST_TEXT_WIDTH = 300;

/** Puts the title and caption above a scene and the legend below it. The scene stays in place. */
export function framed(body: Scene, { title, caption, legend }: Frame): Scene {
  const { left, top, bottom } = body.box;
  const width = Math.max(widthOf(body.box), LEAST_TEXT_WIDTH);
  const parts = [body];
  let above = top - 10;
  for (const block of [
    caption && paragraph(caption, width, FONT_SIZE.caption, "muted"),
    title && paragraph(title, width, FONT_SIZE.title, "ink", true),
  ]) {
    if (!block) continue;
    parts.unshift(moveTo(block, left, above - heightOf(block.box)));
    above -= heightOf(block.box) + 3;
  }
  if (legend) parts.push(moveTo(legendScene(legend, width), left, bottom + 16));
  return overlay(parts);
}

export function paragraph(
  text: string,
  width: number,
  size: number,
  color: Color,
  bold = false,
): Scene {
  const lines = wrapText(text, size, width, bold);
  return sceneOf(
    lines.map((line, i) => ({
      kind: "text",
      x: 0,
      y: i * size * 1.35,
      text: line,
      size,
      color,
      bold,
    })),
  );
}

/** The entries run like words, in lines of the given width. */
function legendScene(entries: readonly LegendEntry[], width: number): Scene {
  const size = FONT_SIZE.caption;
  const marks: Mark[] = [];
  let [x, y] = [0, 0];
  for (const { label, color, symbol } of entries) {
    const isLine = symbol === "line" || symbol === "dashed" || symbol === "arrow";
    const indent = isLine ? 28 : 15;
    const length = indent + textWidth(label, size);
    if (x > 0 && x + length > width) [x, y] = [0, y + 18];
    if (isLine) {
      const points = [x, y, x + 22, y];
      const stroke = { stroke: color, width: symbol === "arrow" ? 0.8 : 1.6 };
      marks.push({ kind: "path", points, ...stroke, dashed: symbol === "dashed" });
      if (symbol === "arrow")
        marks.push({ kind: "path", points: arrowhead({ points }, -1), fill: color });
    } else {
      marks.push({ kind: "symbol", x: x + 5, y, shape: symbol, radius: 4.5, color });
    }
    marks.push({ kind: "text", x: x + indent, y, text: label, size, color: "ink" });
    x += length + 16;
  }
  return sceneOf(marks);
}
