import { sceneOf, widthOf } from "../scene/geometry.js";
import { FONT_SIZE, type Box, type Scene } from "../scene/marks.js";
import { formatNumber } from "../wording.js";

/** A bar of a round length under a box, for a `scale` in pixels per unit. */
export function scaleBar(scale: number, box: Box, onRight: boolean): Scene {
  const most = Math.min(110, widthOf(box) / 3) / scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
  const pixels = length * scale;
  if (!(pixels > 0 && pixels < Infinity)) return sceneOf([]);
  const [left, y] = [onRight ? box.right - pixels - 1 : box.left + 1, box.bottom + 14];
  const right = left + pixels;
  const points = [left, y - 3, left, y + 3, left, y, right, y, right, y - 3, right, y + 3];
  return sceneOf([
    { kind: "path", points, stroke: "muted", width: 1 },
    {
      kind: "text",
      x: left + pixels / 2,
      y: y + 11,
      text: formatNumber(length),
      size: FONT_SIZE.small + 1,
      color: "muted",
      anchor: "middle",
    },
  ]);
}
