import type { Color } from "../payload.js";
import { pointOnLastPiece } from "../scene/geometry.js";
import { FONT_SIZE, type Route, type TextMark } from "../scene/marks.js";
import { textWidth } from "../scene/measure.js";

/** The places for a short text on either side of an arc, the best first. */
export function arcLabel(route: Route, text: string, color: Color): TextMark[] {
  const size = FONT_SIZE.small;
  const halfWidth = textWidth(text, size) / 2;
  const [from, to] = [pointOnLastPiece(route, 0), pointOnLastPiece(route, 1)];
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  // On a straight branch the text ends just before the head, where readers look for a support.
  const stops = route.curved ? [0.5, 0.35, 0.65, 0.2, 0.8] : [1 - (halfWidth + 4) / length];
  return stops.flatMap((t) => {
    const [{ x, y }, next] = [pointOnLastPiece(route, t), pointOnLastPiece(route, t + 0.01)];
    const step = Math.hypot(next.x - x, next.y - y);
    const [ux, uy] = step > 0 ? [(next.x - x) / step, (next.y - y) / step] : [1, 0];
    const clear = Math.abs(uy) * (halfWidth + 3) + Math.abs(ux) * (size / 2 + 2);
    return (ux < 0 ? [-clear, clear] : [clear, -clear]).map((away): TextMark => {
      const point = { x: x + uy * away, y: y - ux * away };
      return { kind: "text", ...point, text, size, color, anchor: "middle" };
    });
  });
}
