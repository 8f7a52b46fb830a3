import type { Point, Route } from "../scene/marks.js";

export interface CirclePlace extends Point {
  /** Away from the centre, in degrees clockwise from the right. */
  readonly direction: number;
}

/** The place of each vertex, evenly around the origin and clockwise from the top in `order`. */
export function onCircle(order: readonly number[]): CirclePlace[] {
  const radius = Math.max(52 + 4 * Math.min(order.length, 30), order.length * 3.4);
  const places = new Array<CirclePlace>(order.length);
  order.forEach((vertex, i) => {
    const direction = (360 * (i + 0.5)) / order.length - 90;
    const radians = (direction * Math.PI) / 180;
    places[vertex] = { x: radius * Math.cos(radians), y: radius * Math.sin(radians), direction };
  });
  return places;
}

/**
 * A chord that bends towards the centre, which keeps it clear of the vertices in between, and by
 * `aside` pixels to its left. It stops `gap` pixels short of both ends.
 */
export function chord(from: Point, to: Point, gap: number, aside = 0): Route {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const inwards = 1 - Math.min(0.3, length / (2 * Math.hypot(from.x, from.y)));
  const bend = {
    x: ((from.x + to.x) / 2) * inwards + (aside * (to.y - from.y)) / length,
    y: ((from.y + to.y) / 2) * inwards - (aside * (to.x - from.x)) / length,
  };
  const along = (end: Point, share: number): number[] => [
    end.x + (bend.x - end.x) * share,
    end.y + (bend.y - end.y) * share,
  ];
  const short = (end: Point): number[] =>
    along(end, Math.min(0.5, gap / Math.hypot(bend.x - end.x, bend.y - end.y)));
  const points = [short(from), along(from, 2 / 3), along(to, 2 / 3), short(to)].flat();
  return { points, curved: true };
}

/** A loop at a vertex, on the side of the centre. */
export function loop({ x, y }: Point, gap: number): Route {
  const inwards = Math.atan2(-y, -x);
  const at = (turn: number, distance: number): number[] => [
    x + distance * Math.cos(inwards + turn),
    y + distance * Math.sin(inwards + turn),
  ];
  return { points: [at(-0.6, gap), at(-0.6, 44), at(0.6, 44), at(0.6, gap)].flat(), curved: true };
}
