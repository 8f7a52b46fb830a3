import type { Color, LegendEntry, Shape, VertexStyle } from "../payload.js";
import { CATEGORY_COUNT } from "../scene/theme.js";
import { counted } from "../wording.js";

const MARKERS: readonly Shape[] = ["circle", "square", "diamond", "triangle", "ring"];
const MOST_IN_LEGEND = CATEGORY_COUNT * MARKERS.length;

export const groupColor = (group: number): Color => `category:${group % CATEGORY_COUNT}`;

/** When the colours run out, the shape changes. */
export const groupMarker = (group: number): Shape =>
  MARKERS[Math.floor(group / CATEGORY_COUNT) % MARKERS.length];

/** Markers for vertices by group, an index into `names`; a vertex of group -1 gets none. */
export function groupStyles(groups: ArrayLike<number>, names: readonly string[]): VertexStyle[] {
  const styles = names.map((note, group): VertexStyle => {
    return { ids: [], color: groupColor(group), marker: groupMarker(group), note };
  });
  for (let v = 0; v < groups.length; v++) if (groups[v] >= 0) styles[groups[v]].ids.push(v);
  return styles;
}

export function groupLegend(names: readonly string[]): LegendEntry[] {
  const entries = names.slice(0, MOST_IN_LEGEND).map((label, group): LegendEntry => {
    return { label, color: groupColor(group), symbol: groupMarker(group) };
  });
  if (names.length <= MOST_IN_LEGEND) return entries;
  const label = `and ${counted(names.length - MOST_IN_LEGEND, "more", "more")}, whose markers repeat`;
  return [...entries, { label, color: "paper", symbol: "circle" }];
}
