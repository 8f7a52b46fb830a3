import {
  LINE_WIDTH,
  type Box,
  type Mark,
  type Point,
  type Route,
  type Scene,
  type TextMark,
} from "./marks.js";
import { textWidth } from "./measure.js";

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;

export const grow = (box: Box, by: number): Box => ({
  left: box.left - by,
  top: box.top - by,
  right: box.right + by,
  bottom: box.bottom + by,
});

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const union = (a: Box, b: Box): Box => ({
  left: Math.min(a.left, b.left),
  top: Math.min(a.top, b.top),
  right: Math.max(a.right, b.right),
  bottom: Math.max(a.bottom, b.bottom),
});

function boxOfPoints(points: readonly number[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    top = Math.min(top, points[i + 1]);
    bottom = Math.max(bottom, points[i + 1]);
  }
  return { left, top, right, bottom };
}

/** The four corners of a text, `margin` pixels out, as the points of a route. */
export function textCorners(mark: TextMark, margin = 0): number[] {
  const width = textWidth(mark.text, mark.size, mark.bold);
  const start = mark.anchor === "end" ? -width : mark.anchor === "middle" ? -width / 2 : 0;
  const [left, right, half] = [start - margin, start + width + margin, mark.size * 0.6];
  const radians = ((mark.angle ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const corners: number[] = [];
  for (let i = 0; i < 4; i++) {
    const [u, v] = [i === 0 || i === 3 ? left : right, i < 2 ? -half : half];
    corners.push(mark.x + u * cos - v * sin, mark.y + u * sin + v * cos);
  }
  return corners;
}

/** A box that holds the mark. */
export function boxOf(mark: Mark): Box {
  switch (mark.kind) {
    case "path":
      return grow(boxOfPoints(mark.points), mark.stroke ? (mark.width ?? LINE_WIDTH) / 2 : 0);
    case "symbol":
      return grow(boxOfPoints([mark.x, mark.y]), mark.radius * 1.3);
    case "rect":
      return boxOfPoints([mark.x, mark.y, mark.x + mark.width, mark.y + mark.height]);
    case "text":
      return boxOfPoints(textCorners(mark));
  }
}

/** The marks in the least box around them, which is why nothing is ever cut off. */
export function sceneOf(marks: readonly Mark[]): Scene {
  let box = marks.length > 0 ? boxOf(marks[0]) : { left: 0, top: 0, right: 0, bottom: 0 };
  for (const mark of marks) box = union(box, boxOf(mark));
  return { marks, box };
}

/** Several scenes as one, the first at the back. */
export function overlay(scenes: readonly Scene[]): Scene {
  const filled = scenes.filter((scene) => scene.marks.length > 0);
  if (filled.length <= 1) return filled[0] ?? sceneOf([]);
  const box = filled.map((scene) => scene.box).reduce(union);
  return { marks: filled.flatMap((scene) => scene.marks), box };
}

/** The scene with the top left corner of its box at a point. */
export function moveTo({ marks, box }: Scene, left: number, top: number): Scene {
  const [dx, dy] = [left - box.left, top - box.top];
  const move = (mark: Mark): Mark =>
    mark.kind === "path"
      ? { ...mark, points: mark.points.map((value, i) => value + (i % 2 ? dy : dx)) }
      : { ...mark, x: mark.x + dx, y: mark.y + dy };
  return {
    marks: marks.map(move),
    box: { left, top, right: box.right + dx, bottom: box.bottom + dy },
  };
}

/** The point at a fraction of the last piece of a route. */
export function pointOnLastPiece({ points, curved }: Route, t: number): Point {
  const s = 1 - t;
  const weights = curved ? [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t] : [s, t];
  const first = points.length - 2 * weights.length;
  const mix = (axis: number): number =>
    weights.reduce((sum, weight, i) => sum + weight * points[first + 2 * i + axis], 0);
  return { x: mix(0), y: mix(1) };
}

/** The triangle of an arrowhead, `back` pixels before the end of a route. */
export function arrowhead(route: Route, back = 0, length = 7): number[] {
  const end = pointOnLastPiece(route, 1);
  const distanceAt = (t: number): number => {
    const { x, y } = pointOnLastPiece(route, t);
    return Math.hypot(end.x - x, end.y - y);
  };
  // On a curve the head follows the chord that it covers, not the tangent at its tip.
  let [far, near] = [0, 1];
  for (let step = 0; step < 10; step++) {
    const middle = (far + near) / 2;
    if (distanceAt(middle) > back + length) far = middle;
    else near = middle;
  }
  const base = pointOnLastPiece(route, far);
  const distance = distanceAt(far) || 1;
  const [ux, uy] = [(end.x - base.x) / distance, (end.y - base.y) / distance];
  const [x, y, half] = [end.x - ux * back, end.y - uy * back, length * 0.38];
  const [bx, by] = [x - ux * length, y - uy * length];
  return [x, y, bx - uy * half, by + ux * half, bx + uy * half, by - ux * half];
}
