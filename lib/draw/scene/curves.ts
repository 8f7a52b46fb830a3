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

/** A spline through the corners of a line. As Fritsch and Butland's, it never overshoots them. */
export function smooth(line: readonly number[]): Route {
  const points = [line[0], line[1]];
  const tangent = (at: number): number => {
    const into = at >= 2 ? line[at] - line[at - 2] : line[at + 2] - line[at];
    const onwards = at + 2 < line.length ? line[at + 2] - line[at] : into;
    return into * onwards > 0 ? (2 * into * onwards) / (3 * (into + onwards)) : 0;
  };
  for (let at = 0; at + 3 < line.length; at += 2) {
    points.push(line[at] + tangent(at), line[at + 1] + tangent(at + 1));
    points.push(line[at + 2] - tangent(at + 2), line[at + 3] - tangent(at + 3));
    points.push(line[at + 2], line[at + 3]);
  }
  return { points, curved: true };
}

/** Continues a curve with an arc around the origin. Angles are in radians. */
export function addArc(points: number[], radius: number, from: number, to: number): void {
  const count = Math.ceil(Math.abs(to - from) / (Math.PI / 4));
  const step = (to - from) / count;
  const handle = (4 / 3) * Math.tan(step / 4);
  for (let i = 0; i < count; i++) {
    const x0 = radius * Math.cos(from + i * step);
    const y0 = radius * Math.sin(from + i * step);
    const x1 = radius * Math.cos(from + (i + 1) * step);
    const y1 = radius * Math.sin(from + (i + 1) * step);
    points.push(x0 - handle * y0, y0 + handle * x0, x1 + handle * y1, y1 - handle * x1, x1, y1);
  }
}

/** A curve that bows to its left; repeats take turns and bow further. Between close points it is a loop. */
export function bowed(from: Point, to: Point, repeat: number): Route {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [ux, uy] = length > 0 ? [(to.x - from.x) / length, (to.y - from.y) / length] : [1, 0];
  const aside = (repeat % 2 ? -1 : 1) * (Math.min(13 + length / 12, 22) + 11 * (repeat >> 1));
  const ahead = length < 16 ? -8 : length / 4;
  const first = [from.x + ux * ahead + uy * aside, from.y + uy * ahead - ux * aside];
  const second = [to.x - ux * ahead + uy * aside, to.y - uy * ahead - ux * aside];
  return { points: [from.x, from.y, ...first, ...second, to.x, to.y], curved: true };
}

/** A line of straight pieces whose corners are rounded. */
export function roundCorners(line: readonly number[], radius = 24): Route {
  const points = [line[0], line[1]];
  const near = (at: number, other: number): number[] => {
    const [dx, dy] = [line[other] - line[at], line[other + 1] - line[at + 1]];
    const share = Math.min(0.5, radius / Math.hypot(dx, dy));
    return [line[at] + share * dx, line[at + 1] + share * dy];
  };
  function straightTo([x, y]: readonly number[]): void {
    const [x0, y0] = points.slice(-2);
    points.push((2 * x0 + x) / 3, (2 * y0 + y) / 3, (x0 + 2 * x) / 3, (y0 + 2 * y) / 3, x, y);
  }
  for (let at = 2; at + 2 < line.length; at += 2) {
    straightTo(near(at, at - 2));
    points.push(line[at], line[at + 1], line[at], line[at + 1], ...near(at, at + 2));
  }
  straightTo(line.slice(-2));
  return { points, curved: true };
}
