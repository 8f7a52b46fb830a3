import type { NetworkView } from "../payload.js";
import type { Point, Route } from "../scene/marks.js";
import { LEAST_TRIANGLE, type Placement } from "./placement.js";
import { crossRoute, rowHeightOf } from "./rectangular.js";
import { repeatsOf } from "./rows.js";
import type { Skeleton } from "./skeleton.js";

const INDENT = 22;
/** Text beside a branch keeps this far from its head, to clear a marker there. */
const HEAD_ROOM = 4;

/** A row for every vertex, indented under its parent, so that every label has room. Not to scale. */
export function outline(view: NetworkView, skeleton: Skeleton): Placement {
  const { tails, heads } = view;
  const { order, childStart, children, size, height, shown, mainArc, collapsed } = skeleton;
  const rowHeight = rowHeightOf(view, skeleton);
  const indent = view.width === undefined ? INDENT : view.width / (height[0] || 1);
  const [x, y, stem] = [0, 1, 2].map(() => new Float64Array(order.length));
  for (const v of order) {
    [x[v], y[v]] = [x[shown[v]], y[shown[v]]];
    let [above, next] = [y[v], y[v] + rowHeight];
    for (const child of children.subarray(childStart[v], childStart[v + 1])) {
      // Siblings share no stretch of the stem, so each keeps its own colour.
      stem[child] = above;
      x[child] = x[v] + indent;
      above = y[child] = next;
      next += size[child] * rowHeight;
    }
  }
  const repeats = repeatsOf(view, skeleton);
  const at = (v: number): Point => ({ x: x[v], y: y[v] });
  const end = (v: number): number => x[v] + (collapsed.has(v) ? 2 * LEAST_TRIANGLE : 0);

  function route(arc: number, short = 0): Route {
    const [tail, head] = [tails[arc], heads[arc]];
    if (mainArc[head] !== arc) return crossRoute(at(tail), at(head), repeats.get(arc) ?? 0);
    return { points: [x[tail], stem[head], x[tail], y[head], x[head] - short, y[head]] };
  }

  return {
    x,
    y,
    route: (arc) => route(arc),
    branch: (arc) => route(arc, HEAD_ROOM),
    direction: () => 0,
    labelStart: (v) => ({ x: end(v), y: y[v] }),
    triangle: (v) => [x[v], y[v], end(v), y[v] - 0.4 * rowHeight, end(v), y[v] + 0.4 * rowHeight],
    scale: undefined,
  };
}
