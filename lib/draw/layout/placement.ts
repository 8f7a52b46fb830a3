import type { NetworkView } from "../payload.js";
import type { Route } from "../scene/marks.js";
import type { Skeleton } from "./skeleton.js";

/** Where a layout puts a tree or network, in pixels. It says nothing of how things look. */
export interface Placement {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** From tail to head. Text on an arc goes beside the last piece of its route. */
  route(arc: number): Route;
  /** The way that a vertex's label points, in degrees clockwise from the right. */
  direction(vertex: number): number;
  /** Pixels per unit of branch length; absent if the arcs are not to scale. */
  readonly scale: number | undefined;
}

export type NetworkLayout = (view: NetworkView, skeleton: Skeleton) => Placement;

/** The same placement with left and right exchanged. */
export function mirrored(placement: Placement): Placement {
  return {
    ...placement,
    x: placement.x.map((x) => -x),
    route(arc) {
      const route = placement.route(arc);
      return { ...route, points: route.points.map((value, i) => (i % 2 ? value : -value)) };
    },
    direction: (vertex) => 180 - placement.direction(vertex),
  };
}
