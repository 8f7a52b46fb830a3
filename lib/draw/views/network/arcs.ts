import type { NetworkView } from "../../payload.js";
import { arrowhead, towards } from "../../scene/geometry.js";
import { FONT_SIZE, type PathMark, type Route } from "../../scene/marks.js";
import { textWidth } from "../../scene/measure.js";
import { formatNumber } from "../../wording.js";
import { arcLabel } from "../arc-label.js";
import { arcHalo, labelMark, looksOf } from "../styles.js";
import type { Drawing } from "./drawing.js";

export function drawArcs(drawing: Drawing): void {
  const { view, skeleton, placement, halos, wanted, isHuge, isMajor } = drawing;
  const { shown, inDegree, outDegree, mainArc } = skeleton;
  const looks = looksOf(view.arcStyles);
  const isDense = isMajor !== undefined;
  view.heads.forEach((head, arc) => {
    if (shown[view.tails[arc]] === shown[head]) return;
    const look = looks.get(arc);
    const isReticulate = inDegree[head] > 1;
    const isCross = mainArc[head] !== arc;
    const isMinor = isMajor ? isCross || !isMajor[head] : isReticulate;
    const color = look?.color ?? (isMinor ? "reticulation" : "ink");
    const { points, curved } = placement.route(arc);
    const line: PathMark = {
      kind: "path",
      points,
      curved,
      stroke: color,
      width: look?.width ?? (isDense ? (isMinor ? 0.6 : 1.5) : undefined),
      dashed: look?.dashed ?? (isCross && !isDense),
      tooltip: arcTooltip(view, arc, look?.note),
      source: { view, vertex: head },
    };
    (look || isMinor !== isDense ? drawing.styledLines : drawing.lines).push(line);
    if (isCross && !isDense)
      drawing.front.push({ kind: "path", points: arrowhead(line, 2.5), fill: color });
    if (look?.halo) halos.push(arcHalo(line, look.halo));

    const inheritance = view.inheritance?.[arc];
    const support = view.supports?.[arc];
    if (look?.label) wanted.push(arcLabel(placement.branch?.(arc) ?? line, look.label, color));
    if (isReticulate && typeof inheritance === "number") {
      if (view.showInheritance === false || isHuge) return;
      wanted.push(arcLabel(placement.branch?.(arc) ?? line, formatNumber(inheritance, 2), color));
    } else if (view.showSupports && typeof support === "number" && outDegree[head] > 0) {
      drawSupport(drawing, placement.branch?.(arc) ?? line, head, support);
    }
  });
}

/** Beside the branch if that is long enough to be told from its neighbours, else within the fork. */
function drawSupport(drawing: Drawing, branch: Route, head: number, support: number): void {
  const { view, skeleton, placement, isHuge } = drawing;
  const text = formatNumber(support, support < 1 ? 2 : 3);
  const [x0, y0, x1, y1] = branch.points.slice(-4);
  const length = branch.curved ? Infinity : Math.hypot(x1 - x0, y1 - y0);
  if (isHuge) {
    // Above a level branch that is longer than the text, a tree has nothing else.
    const fits = branch.points.length === 6 && length > textWidth(text, FONT_SIZE.small) + 6;
    if (fits && view.tails.length < view.labels.length)
      drawing.front.push(arcLabel(branch, text, "muted")[0]);
    return;
  }
  const places = length >= 10 ? arcLabel(branch, text, "muted") : [];
  if (placement.rim && !skeleton.collapsed.has(head)) {
    const direction = placement.direction(head);
    const start = towards({ x: placement.x[head], y: placement.y[head] }, direction, 3);
    places.push({
      ...labelMark(text, start, direction, { color: "muted" }, {}),
      size: FONT_SIZE.small,
    });
  }
  drawing.optional.push(places);
}

function arcTooltip(view: NetworkView, arc: number, note: string | undefined): string | undefined {
  let text = view.labels[view.heads[arc]];
  text = withMeasure(text, "Length: ", view.lengths?.[arc]);
  text = withMeasure(text, "Support: ", view.supports?.[arc]);
  text = withMeasure(text, "Inheritance: ", view.inheritance?.[arc]);
  return (text && note ? `${text}\n${note}` : text || note) || undefined;
}

function withMeasure(text: string, name: string, value: number | null | undefined): string {
  if (typeof value !== "number") return text;
  // Stored values are mostly rounded already, and rounding is slow.
  const plain = String(value);
  return (text && `${text}\n`) + name + (plain.length <= 12 ? plain : formatNumber(value, 6));
}
