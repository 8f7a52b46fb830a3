import type { PathMark, Route, SymbolMark } from "./marks.js";

/** A coordinate to a hundredth of a pixel, which keeps outputs short and the same everywhere. */
export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** A route in SVG's path syntax, which a canvas's `Path2D` takes too. */
export function pathData({ points, curved }: Route, closed = false): string {
  const [x, y] = points;
  const rest = points.slice(2).map(rounded).join(" ");
  return `M${rounded(x)} ${rounded(y)}${curved ? "C" : "L"}${rest}${closed ? "Z" : ""}`;
}

// For radius 1, sized to look equally heavy.
const POLYGONS = {
  square: [-0.88, -0.88, 0.88, -0.88, 0.88, 0.88, -0.88, 0.88],
  diamond: [0, -1.22, 1.22, 0, 0, 1.22, -1.22, 0],
  triangle: [0, -1.2, 1.2, 0.9, -1.2, 0.9],
  cross: [-1, -1, 1, 1, 0, 0, 1, -1, -1, 1],
};

/** A symbol as a path; nothing for the round ones. */
export function symbolPath({
  x,
  y,
  shape,
  radius,
  color,
  opacity,
}: SymbolMark): PathMark | undefined {
  if (shape === "circle" || shape === "ring") return undefined;
  const points = POLYGONS[shape].map((value, i) => (i % 2 ? y : x) + value * radius);
  const paint = shape === "cross" ? { stroke: color, width: 1.6 } : { fill: color };
  return { kind: "path", points, opacity, ...paint };
}
