import type { NetworkView } from "../payload.js";
import type { Route } from "../scene/marks.js";
import type { Placement } from "./placement.js";
import { depthsOf, rowsOf, type Skeleton } from "./skeleton.js";

/** The root on the left, leaves in rows, and square corners. */
export function rectangular(view: NetworkView, skeleton: Skeleton): Placement {
  const { tails, heads } = view;
  const { mainArc, crossArcs, size, height } = skeleton;
  const { depths, extent } = depthsOf(view, skeleton);
  const isNetwork = crossArcs.length > 0;
  const step = isNetwork ? 46 : 30;
  const natural = extent ? 240 + 8 * size[0] : Math.max(90, step * height[0]);
  const width = view.width ?? Math.min(natural, isNetwork ? 720 : 520);
  const rowHeight = view.rowHeight ?? (isNetwork && size[0] <= 40 ? 28 : size[0] <= 20 ? 21 : 16);
  const x = depths.map((depth) => depth * width);
  const y = rowsOf(skeleton).map((row) => row * rowHeight);

  // How many arcs with the same ends came before: each bows out further than the last.
  const repeats = new Map<number, number>();
  const seen = new Map<string, number>();
  for (const arc of crossArcs) {
    const ends = `${tails[arc]} ${heads[arc]}`;
    repeats.set(arc, seen.get(ends) ?? 0);
    seen.set(ends, (seen.get(ends) ?? 0) + 1);
  }

  function route(arc: number): Route {
    const [x0, y0, x1, y1] = [x[tails[arc]], y[tails[arc]], x[heads[arc]], y[heads[arc]]];
    if (mainArc[heads[arc]] === arc) {
      return { points: y0 === y1 ? [x0, y0, x1, y1] : [x0, y0, x0, y1, x1, y1] };
    }
    const [dx, dy, repeat] = [x1 - x0, y1 - y0, repeats.get(arc) ?? 0];
    // A cross arc leaves and arrives at a slant, so it never runs along a branch.
    if (Math.abs(dy) < rowHeight / 2) {
      const bow = rowHeight * (0.6 + 0.4 * repeat);
      const points = [x0, y0, x0 + dx * 0.2, y0 - bow, x1 - dx * 0.2, y1 - bow, x1, y1];
      return { points, curved: true };
    }
    const [a, b] = [dx * 0.45 + 12 * repeat, dx * 0.1 - 12 * repeat];
    const points = [x0, y0, x0 + a, y0 + dy * 0.15, x1 - b, y1 - dy * 0.5, x1, y1];
    return { points, curved: true };
  }

  return { x, y, route, direction: () => 0, scale: extent && width / extent };
}
