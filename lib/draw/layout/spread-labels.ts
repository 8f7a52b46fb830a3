import { penetration } from "../scene/convex.js";
import { boxOfPoints, overlap, strip, towards } from "../scene/geometry.js";
import type { Point } from "../scene/marks.js";

export interface Label {
  start: Point;
  /** In degrees clockwise from the right. */
  readonly direction: number;
  readonly length: number;
}

const HALF_HEIGHT = 7.3;
const ROUNDS = 300;
/** After these rounds a label may stay on a branch, though never on another label. */
const ROUNDS_OFF_BRANCHES = 120;

/**
 * Nudges labels sideways and outwards until they are clear of each other and of the branches.
 * It gives nothing if they do not come to rest.
 */
export function spreadLabels(
  wanted: readonly Label[],
  branches: readonly number[][],
): Label[] | undefined {
  const labels = wanted.filter(({ length }) => length > 0);
  const outline = ({ start, direction, length }: Label): number[] =>
    strip(start, direction, 4, length, HALF_HEIGHT);
  const outlines = labels.map(outline);
  const boxes = outlines.map((corners) => boxOfPoints(corners));
  const branchBoxes = branches.map((ends) => boxOfPoints(ends));
  let restless = new Set(labels.keys());

  function nudge(i: number, away: Point, share: number): void {
    const { start, direction } = labels[i];
    const depth = Math.hypot(away.x, away.y);
    const step = (share * Math.min(depth + 0.3, 4)) / depth;
    const aside = { x: start.x + away.x * step, y: start.y + away.y * step };
    labels[i].start = towards(aside, direction, Math.min(0.4 + depth / 2, 2));
    outlines[i] = outline(labels[i]);
    boxes[i] = boxOfPoints(outlines[i]);
    restless.add(i);
  }

  for (let round = 0; round < ROUNDS && restless.size > 0; round++) {
    const moved = restless;
    restless = new Set();
    for (const i of moved) {
      for (let j = 0; j < labels.length; j++) {
        const away =
          j !== i && overlap(boxes[i], boxes[j]) && penetration(outlines[j], outlines[i]);
        if (!away) continue;
        nudge(i, away, 0.5);
        nudge(j, away, -0.5);
      }
      for (let j = 0; round < ROUNDS_OFF_BRANCHES && j < branches.length; j++) {
        const away = overlap(boxes[i], branchBoxes[j]) && penetration(branches[j], outlines[i]);
        if (away) nudge(i, away, 0.7);
      }
    }
  }
  return restless.size === 0 ? [...wanted] : undefined;
}
