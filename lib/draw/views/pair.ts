import type { NetworkView, PairView } from "../payload.js";
import { moveTo, overlay, sceneOf } from "../scene/geometry.js";
import type { Mark, Point, Scene } from "../scene/marks.js";
import { tooltipOf } from "../wording.js";
import { framed } from "./frame.js";
import { networkScene } from "./network.js";

const GAP = 110;

/** Link `i` and the marks of its two vertices share the key `link:i`. */
export function pairScene({ left, right, links }: PairView): Scene {
  const [first, second] = [networkScene(left), networkScene(right, true)];
  const [leftEdge, rightEdge] = [first.box.right, first.box.right + GAP];
  const [leftHalf, rightHalf] = [framed(first, left), framed(second, right)];
  const dx = Math.max(rightEdge, leftHalf.box.right + 20) - second.box.left;
  const moved = moveTo(rightHalf, rightHalf.box.left + dx, rightHalf.box.top);

  const lines = links.map((link, i): Mark => {
    const [from, { x, y }] = [first.anchors[link.left], second.anchors[link.right]];
    const to = { x: x + dx, y };
    const [start, end] = [
      { x: Math.max(leftEdge, from.x), y: from.y },
      { x: Math.min(second.box.left + dx, to.x), y },
    ];
    const pieces = [between(from, start), between(start, end), between(end, to)];
    return {
      kind: "path",
      points: [from.x, from.y, ...pieces.flat()],
      curved: true,
      stroke: link.color ?? "muted",
      width: 1,
      dashed: link.dashed,
      opacity: 0.7,
      tooltip: tooltipOf([left.labels[link.left], right.labels[link.right]]),
      keys: [`link:${i}`],
    };
  });
  return overlay([
    sceneOf(lines),
    withLinkKeys(
      leftHalf,
      left,
      links.map((link) => link.left),
    ),
    withLinkKeys(
      moved,
      right,
      links.map((link) => link.right),
    ),
  ]);
}

/** A cubic piece that is level at both ends. */
function between(from: Point, to: Point): number[] {
  const middle = (from.x + to.x) / 2;
  return [middle, from.y, middle, to.y, to.x, to.y];
}

function withLinkKeys(scene: Scene, view: NetworkView, ends: readonly number[]): Scene {
  const keys = view.labels.map((): string[] => []);
  ends.forEach((vertex, i) => keys[vertex].push(`link:${i}`));
  const marks = scene.marks.map((mark) => {
    const added = mark.source ? keys[mark.source.vertex] : [];
    return added.length > 0 ? { ...mark, keys: added.concat(mark.keys ?? []) } : mark;
  });
  return { ...scene, marks };
}
