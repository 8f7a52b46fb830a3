import { networkLayouts } from "../layout/layouts.js";
import { mirrored, type Placement } from "../layout/placement.js";
import { skeletonOf, type Skeleton } from "../layout/skeleton.js";
import type { NetworkView } from "../payload.js";
import { Crowd } from "../scene/crowd.js";
import { arrowhead, overlay, sceneOf } from "../scene/geometry.js";
import {
  FONT_SIZE,
  labelKey,
  type Mark,
  type Meaning,
  type PathMark,
  type Point,
  type Scene,
} from "../scene/marks.js";
import { textWidth } from "../scene/measure.js";
import { formatNumber, tooltipOf } from "../wording.js";
import { arcLabel } from "./arc-label.js";
import { scaleBar } from "./scale-bar.js";
import { arcHalo, labelHalo, labelMark, looksOf, towards, vertexHalo } from "./styles.js";

export interface NetworkScene extends Scene {
  /** Where a line from outside meets each vertex: for a leaf, past its label. */
  readonly anchors: readonly Point[];
}

/** A network on its way to a scene. The lists of marks are layers, from back to front. */
interface Drawing {
  readonly view: NetworkView;
  readonly skeleton: Skeleton;
  readonly placement: Placement;
  readonly halos: Mark[];
  readonly lines: Mark[];
  readonly styledLines: Mark[];
  readonly front: Mark[];
  /** Labels that are left out where there is no room, each as its possible places. */
  readonly optional: Mark[][];
}

const MARKER_RADIUS = 4;
/** With more arcs than this, labels keep clear of each other but not of lines, to save time. */
const MOST_LINES_AVOIDED = 4000;

export function networkScene(view: NetworkView, mirror = false): NetworkScene {
  const skeleton = skeletonOf(view);
  const placed = networkLayouts[view.layout ?? "rectangular"](view, skeleton);
  const placement = mirror ? mirrored(placed) : placed;
  const layers = { halos: [], lines: [], styledLines: [], front: [], optional: [] };
  const drawing: Drawing = { view, skeleton, placement, ...layers };
  const anchors = drawVertices(drawing);
  drawArcs(drawing);

  const { halos, lines, styledLines, front, optional } = drawing;
  const crowd = new Crowd();
  if (optional.length > 0) for (const mark of front) crowd.add(mark);
  if (optional.length > 0 && view.tails.length <= MOST_LINES_AVOIDED) {
    for (const arc of view.tails.keys()) crowd.addLine(placement.route(arc));
  }
  const fitting = optional.flatMap((places) => crowd.place(places) ?? []);
  const body = sceneOf([halos, lines, styledLines, front, fitting].flat());
  const bar = placement.scale ? [scaleBar(placement.scale, body.box, mirror)] : [];
  return { ...overlay([body, ...bar]), anchors };
}

function drawVertices({ view, skeleton, placement, halos, front, optional }: Drawing): Point[] {
  const looks = looksOf(view.vertexStyles);
  return view.labels.map((label, vertex) => {
    const point = { x: placement.x[vertex], y: placement.y[vertex] };
    const look = looks.get(vertex) ?? {};
    const isLeaf = skeleton.outDegree[vertex] === 0;
    const meaning: Meaning = {
      tooltip: tooltipOf([label, look.note]),
      keys: isLeaf && label ? [labelKey(label)] : undefined,
      source: { view, vertex },
    };
    const isReticulation = skeleton.inDegree[vertex] > 1;
    const branches = skeleton.childStart[vertex + 1] - skeleton.childStart[vertex];
    // A dot where a cross arc starts tells it from one that only passes.
    const isDotted = isReticulation || branches < skeleton.outDegree[vertex];
    const shape = look.marker ?? (isDotted ? "circle" : undefined);
    const radius = look.marker ? MARKER_RADIUS : isReticulation ? 2.8 : 1.8;
    if (shape) {
      const color = look.color ?? (isReticulation && !look.marker ? "reticulation" : "ink");
      front.push({ kind: "symbol", ...point, shape, radius, color, ...meaning });
    }
    const direction = placement.direction(vertex);
    const gap = shape ? radius + 5 : 5;
    if (isLeaf && label) {
      const text = labelMark(label, towards(point, direction, gap), direction, look, meaning);
      front.push(text);
      if (look.halo) halos.push(labelHalo(text, look.halo));
      return towards(text, direction, textWidth(label, text.size, text.bold) + 5);
    }
    if (look.halo) halos.push(vertexHalo(point, radius, look.halo));
    if (label && view.showInnerLabels) {
      // Ahead of a fork there is room between the branches; a single branch is in the way.
      const [ahead, behind] = [direction, direction + 180];
      const places = [
        [ahead, 0],
        [behind, -7],
        [behind, 7],
        [ahead, -7],
      ].slice(branches === 2 ? 0 : 1);
      optional.push(
        places.map(([way, drop]) => {
          const start = towards({ x: point.x, y: point.y + drop }, way, gap - 1);
          const text = labelMark(label, start, way, { color: "muted", ...look }, meaning);
          return { ...text, size: FONT_SIZE.small };
        }),
      );
    }
    return point;
  });
}

function drawArcs(drawing: Drawing): void {
  const { view, skeleton, placement, halos, optional } = drawing;
  const looks = looksOf(view.arcStyles);
  view.heads.forEach((head, arc) => {
    const look = looks.get(arc);
    const isReticulate = skeleton.inDegree[head] > 1;
    const isCross = skeleton.mainArc[head] !== arc;
    const color = look?.color ?? (isReticulate ? "reticulation" : "ink");
    const [support, inheritance] = [view.supports?.[arc], view.inheritance?.[arc]];
    const line: PathMark = {
      kind: "path",
      ...placement.route(arc),
      stroke: color,
      width: look?.width,
      dashed: look?.dashed ?? isCross,
      tooltip: tooltipOf([
        view.labels[head],
        measured("Length", view.lengths?.[arc]),
        measured("Support", support),
        measured("Inheritance", inheritance),
        look?.note,
      ]),
      source: { view, vertex: head },
    };
    const layer = look || isReticulate ? drawing.styledLines : drawing.lines;
    layer.push(line);
    if (isCross) drawing.front.push({ kind: "path", points: arrowhead(line, 2.5), fill: color });
    if (look?.halo) halos.push(arcHalo(line, look.halo));

    if (look?.label) optional.push(arcLabel(line, look.label, color));
    if (isReticulate && typeof inheritance === "number") {
      optional.push(arcLabel(line, formatNumber(inheritance, 2), color));
    } else if (view.showSupports && typeof support === "number" && skeleton.outDegree[head] > 0) {
      optional.push(arcLabel(line, formatNumber(support, support < 1 ? 2 : 3), "muted"));
    }
  });
}

const measured = (name: string, value: number | null | undefined): string | undefined =>
  typeof value === "number" ? `${name}: ${formatNumber(value, 6)}` : undefined;
