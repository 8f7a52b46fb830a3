import { chord, loop, onCircle } from "../layout/circle.js";
import type { GraphView } from "../payload.js";
import { Crowd } from "../scene/crowd.js";
import { arrowhead, sceneOf, towards } from "../scene/geometry.js";
import { labelKey, type Mark, type PathMark, type Point, type Scene } from "../scene/marks.js";
import { tooltipOf } from "../wording.js";
import { arcLabel } from "./arc-label.js";
import { arcHalo, labelMark, looksOf, vertexHalo } from "./styles.js";

const RADIUS = 6.5;
const ARC_GAP = RADIUS + 2.5;
/** With more vertices than this, level labels would collide, so they point outwards. */
const MOST_LEVEL_LABELS = 12;

export function graphScene(view: GraphView): Scene {
  const places = onCircle(view.order ?? [...view.labels.keys()]);
  const looks = looksOf(view.vertexStyles);
  const vertices = view.labels.flatMap((label, vertex): Mark[] => {
    const { direction, ...point } = places[vertex];
    const look = { marker: "circle" as const, ...looks.get(vertex) };
    const meaning = {
      tooltip: tooltipOf([label, look.note]),
      keys: [labelKey(label)],
      source: { view, vertex },
    };
    const color = look.color ?? "ink";
    const text = labelMark(label, towards(point, direction, RADIUS + 7), direction, look, meaning);
    const level = { angle: 0, anchor: Math.abs(point.x) < 1 ? "middle" : text.anchor } as const;
    return [
      ...(look.halo ? [vertexHalo(point, RADIUS, look.halo)] : []),
      { kind: "symbol", ...point, shape: look.marker, radius: RADIUS, color, ...meaning },
      places.length <= MOST_LEVEL_LABELS ? { ...text, ...level } : text,
    ];
  });
  return sceneOf(arcMarks(view, places).concat(vertices));
}

function arcMarks(view: GraphView, places: readonly Point[]): Mark[] {
  const { labels, tails, heads } = view;
  const looks = looksOf(view.arcStyles);
  const arcAt = new Map(tails.map((tail, arc) => [tail * labels.length + heads[arc], arc]));
  const [oneWay, twoWay, styled]: Mark[][] = [[], [], []];
  const crowd = new Crowd();
  tails.forEach((tail, arc) => {
    const [head, look] = [heads[arc], looks.get(arc)];
    const opposite = arcAt.get(head * labels.length + tail);
    const merged = tail !== head && opposite !== undefined && looks.get(opposite) === look;
    if (merged && tail > head) return;
    const aside = opposite === undefined || merged ? 0 : 9;
    const color = look?.color ?? (merged ? "ink" : "muted");
    const line: PathMark = {
      kind: "path",
      ...(tail === head
        ? loop(places[tail], ARC_GAP)
        : chord(places[tail], places[head], ARC_GAP, aside)),
      stroke: color,
      width: look?.width ?? (merged ? 1.6 : 0.8),
      dashed: look?.dashed,
      tooltip: tooltipOf([`${labels[tail]} ${merged ? "↔" : "→"} ${labels[head]}`, look?.note]),
      keys: [labelKey(labels[tail]), labelKey(labels[head])],
    };
    const layer = look ? styled : merged ? twoWay : oneWay;
    if (look?.halo) layer.push(arcHalo(line, look.halo));
    layer.push(line);
    if (!merged)
      layer.push({ kind: "path", points: arrowhead(line, -1), fill: color, keys: line.keys });
    const text = look?.label && crowd.place(arcLabel(line, look.label, color));
    if (text) styled.push(text);
  });
  return [oneWay, twoWay, styled].flat();
}
