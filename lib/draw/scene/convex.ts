import type { Point } from "./marks.js";

/**
 * The shortest move that takes `b` out of `a`; none if they are apart. Both are convex polygons or
 * segments, as `x0, y0, x1, y1, …`. They are apart just if an edge of one separates them.
 */
export function penetration(a: readonly number[], b: readonly number[]): Point | undefined {
  let least = Infinity;
  let move: Point | undefined;
  for (const corners of [a, b]) {
    for (let i = 0; i < corners.length; i += 2) {
      const next = (i + 2) % corners.length;
      const dx = corners[next] - corners[i];
      const dy = corners[next + 1] - corners[i + 1];
      const length = Math.sqrt(dx * dx + dy * dy);
      if (!(length > 0)) continue;
      const nx = dy / length;
      const ny = -dx / length;
      const forwards = reach(a, nx, ny) + reach(b, -nx, -ny);
      const backwards = reach(a, -nx, -ny) + reach(b, nx, ny);
      const depth = Math.min(forwards, backwards);
      if (depth <= 0) return undefined;
      if (depth >= least) continue;
      least = depth;
      const signed = forwards < backwards ? depth : -depth;
      move = { x: nx * signed, y: ny * signed };
    }
  }
  return move;
}

function reach(corners: readonly number[], nx: number, ny: number): number {
  let most = -Infinity;
  for (let i = 0; i < corners.length; i += 2) {
    most = Math.max(most, corners[i] * nx + corners[i + 1] * ny);
  }
  return most;
}
