import type { NetworkView } from "../../payload.js";
import { arrowhead } from "../../scene/geometry.js";
import { FONT_SIZE, type PathMark, type Route } from "../../scene/marks.js";
import { textWidth } from "../../scene/measure.js";
import { formatNumber } from "../../wording.js";
import { arcLabel } from "../arc-label.js";
import { arcHalo, looksOf } from "../styles.js";
import type { Drawing } from "./drawing.js";

/** With more cross arcs than this, dashes and arrowheads would fill the picture. */
const MOST_DASHED = 150;

export function drawArcs(drawing: Drawing): void {
  const { view, skeleton, placement, halos, wanted, isHuge } = drawing;
  const { shown, inDegree, outDegree, mainArc } = skeleton;
  const looks = looksOf(view.arcStyles);
  const isDense = skeleton.crossArcs.length > MOST_DASHED;
  view.heads.forEach((head, arc) => {
    if (shown[view.tails[arc]] === shown[head]) return;
    const look = looks.get(arc);
    const isReticulate = inDegree[head] > 1;
    const isCross = mainArc[head] !== arc;
    const color = look?.color ?? (isReticulate ? "reticulation" : "ink");
    const { points, curved } = placement.route(arc);
    const line: PathMark = {
      kind: "path",
      points,
      curved,
      stroke: color,
      width: look?.width ?? (isDense && isCross ? 0.6 : undefined),
      dashed: look?.dashed ?? (isCross && !isDense),
      tooltip: arcTooltip(view, arc, look?.note),
      source: { view, vertex: head },
    };
    (look || isReticulate ? drawing.styledLines : drawing.lines).push(line);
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
      drawSupport(drawing, placement.branch?.(arc) ?? line, support);
    }
  });
}

function drawSupport(
  { view, isHuge, optional, front }: Drawing,
  branch: Route,
  support: number,
): void {
  const text = formatNumber(support, support < 1 ? 2 : 3);
  if (!isHuge) return void optional.push(arcLabel(branch, text, "muted"));
  // Above a level branch that is longer than the text, a tree has nothing else.
  const { points } = branch;
  const fits =
    points.length === 6 && Math.abs(points[4] - points[2]) > textWidth(text, FONT_SIZE.small) + 6;
  if (fits && view.tails.length < view.labels.length)
    front.push(arcLabel(branch, text, "muted")[0]);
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
