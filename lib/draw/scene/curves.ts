import type { Point, Route } from "./marks.js";

/** The corners of a line that follows a route closely. */
export function flatten({ points, curved }: Route): readonly number[] {
  if (!curved) return points;
  const samples = points.length > 8 ? 4 : 16;
  const line = [points[0], points[1]];
  for (let first = 0; first + 7 < points.length; first += 6) {
    for (let i = 1; i <= samples; i++) {
      const t = i / samples;
      const s = 1 - t;
      for (let at = first; at < first + 2; at++) {
        const early = s * s * (s * points[at] + 3 * t * points[at + 2]);
        line.push(early + t * t * (3 * s * points[at + 4] + t * points[at + 6]));
      }
    }
  }
  return line;
}

/** A Catmull–Rom spline through the corners of a line. */
export function smooth(line: readonly number[]): Route {
  const points = [line[0], line[1]];
  const tangent = (at: number): number => {
    const before = at >= 2 ? at - 2 : at;
    const after = at + 2 < line.length ? at + 2 : at;
    return (line[after] - line[before]) / (1.5 * (after - before));
  };
  for (let at = 0; at + 3 < line.length; at += 2) {
    points.push(line[at] + tangent(at), line[at + 1] + tangent(at + 1));
    points.push(line[at + 2] - tangent(at + 2), line[at + 3] - tangent(at + 3));
    points.push(line[at + 2], line[at + 3]);
  }
  return { points, curved: true };
}

/** The cubic pieces of an arc around the origin, without its first point. Angles are in radians. */
export function arcPieces(radius: number, from: number, to: number): number[] {
  const count = Math.ceil(Math.abs(to - from) / (Math.PI / 4));
  const step = (to - from) / count;
  const handle = (4 / 3) * Math.tan(step / 4);
  const points: number[] = [];
  for (let i = 0; i < count; i++) {
    const x0 = radius * Math.cos(from + i * step);
    const y0 = radius * Math.sin(from + i * step);
    const x1 = radius * Math.cos(from + (i + 1) * step);
    const y1 = radius * Math.sin(from + (i + 1) * step);
    points.push(x0 - handle * y0, y0 + handle * x0, x1 + handle * y1, y1 - handle * x1, x1, y1);
  }
  return points;
}

/** A curve that bows to its left, further for each `repeat`. Between close points it is a loop. */
export function bowed(from: Point, to: Point, repeat: number): Route {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [ux, uy] = length > 0 ? [(to.x - from.x) / length, (to.y - from.y) / length] : [1, 0];
  const aside = Math.min(12 + length / 12, 22) + 11 * repeat;
  const ahead = length < 16 ? -8 : length / 4;
  const first = [from.x + ux * ahead + uy * aside, from.y + uy * ahead - ux * aside];
  const second = [to.x - ux * ahead + uy * aside, to.y - uy * ahead - ux * aside];
  return { points: [from.x, from.y, ...first, ...second, to.x, to.y], curved: true };
}
