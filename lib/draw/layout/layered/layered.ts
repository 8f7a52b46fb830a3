import type { NetworkView } from "../../payload.js";
import { bowed, smooth } from "../../scene/curves.js";
import type { Point } from "../../scene/marks.js";
import type { Placement } from "../placement.js";
import { repeatsOf } from "../rows.js";
import type { Skeleton } from "../skeleton.js";
import { heightsOf } from "./heights.js";
import { layersOf } from "./layers.js";
import { reduceCrossings } from "./order.js";

/**
 * Sugiyama's layout, for networks that are far from a tree: all arcs count alike, run from left to
 * right and keep clear of the vertices, and few cross. It ignores branch lengths.
 */
export function layered(view: NetworkView, skeleton: Skeleton): Placement {
  const { shown } = skeleton;
  const graph = layersOf(view, skeleton);
  const { layers, layerOf, chains, bases } = graph;
  reduceCrossings(graph);

  const last = layers.length - 1;
  const isDense = layerOf.length > 2000;
  const step = view.width
    ? view.width / (last || 1)
    : Math.max(16, Math.min(56, 840 / (last || 1)));
  const rowHeight = view.rowHeight ?? (isDense ? 16 : 30);
  const heights = heightsOf(graph, (node) => {
    if (layerOf[node] === last) return node < shown.length ? rowHeight : 1.5 * rowHeight;
    return rowHeight * (node < shown.length ? (isDense ? 0.7 : 1.1) : isDense ? 0.3 : 0.65);
  });
  const point = (node: number): Point => ({ x: layerOf[node] * step, y: heights[node] });
  const labelStart = (v: number): Point => point(bases.get(v) ?? v);
  const repeats = repeatsOf(view, skeleton);

  return {
    x: Float64Array.from(shown, (v) => point(v).x),
    y: Float64Array.from(shown, (v) => point(v).y),
    route(arc) {
      const chain = chains.get(arc);
      if (chain) return smooth(chain.flatMap((node) => [layerOf[node] * step, heights[node]]));
      const [from, to] = [view.tails[arc], view.heads[arc]].map((v) => point(shown[v]));
      return bowed(from, to, repeats.get(arc) ?? 0);
    },
    direction: () => 0,
    labelStart,
    triangle(v) {
      const [apex, { x, y }] = [point(v), labelStart(v)];
      return [apex.x, apex.y, x, y - rowHeight / 2, x, y + rowHeight / 2];
    },
    scale: undefined,
  };
}
