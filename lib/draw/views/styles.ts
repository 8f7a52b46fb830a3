// How vertex and arc styles become marks: the part that the network and graph views share.
import type { ArcStyle, Color, VertexStyle } from "../payload.js";
import { textCorners } from "../scene/geometry.js";
import {
  FONT_SIZE,
  LINE_WIDTH,
  type Mark,
  type Meaning,
  type PathMark,
  type Point,
  type TextMark,
} from "../scene/marks.js";

export type VertexLook = Omit<VertexStyle, "ids">;
export type ArcLook = Omit<ArcStyle, "ids">;

const HALO_OPACITY = 0.35;

/** The look of each vertex or arc that has one. Those with the same styles share one object. */
export function looksOf<T extends { ids: number[] }>(
  styles: readonly T[] = [],
): Map<number, Omit<T, "ids">> {
  type Look = Omit<T, "ids">;
  const looks = new Map<number, Look>();
  for (const { ids, ...style } of styles) {
    const merged = new Map<Look | undefined, Look>();
    for (const id of new Set(ids)) {
      const before = looks.get(id);
      const after = merged.get(before) ?? { ...before, ...style };
      merged.set(before, after);
      looks.set(id, after);
    }
  }
  return looks;
}

/** A label that runs from a point in a direction, and is never upside down. */
export function labelMark(
  text: string,
  start: Point,
  direction: number,
  look: VertexLook,
  meaning: Meaning,
): TextMark {
  const flipped = Math.cos((direction * Math.PI) / 180) < -1e-9;
  return {
    kind: "text",
    x: start.x,
    y: start.y,
    text,
    size: FONT_SIZE.label,
    color: (!look.marker && look.color) || "ink",
    bold: look.bold,
    anchor: flipped ? "end" : "start",
    angle: flipped ? direction - 180 : direction,
    tooltip: meaning.tooltip,
    keys: meaning.keys,
    source: meaning.source,
  };
}

export const labelHalo = (label: TextMark, fill: Color): Mark => ({
  kind: "path",
  points: textCorners(label, 2.5),
  fill,
  opacity: HALO_OPACITY,
});

export const vertexHalo = (point: Point, radius: number, color: Color): Mark => ({
  kind: "symbol",
  ...point,
  shape: "circle",
  radius: radius + 4.5,
  color,
  opacity: HALO_OPACITY,
});

export const arcHalo = ({ points, curved, width }: PathMark, stroke: Color): Mark => ({
  kind: "path",
  points,
  curved,
  stroke,
  width: (width ?? LINE_WIDTH) + 5,
  opacity: HALO_OPACITY,
});
