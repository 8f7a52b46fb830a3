import { Crowd } from "../../../lib/draw/scene/crowd.js";
import { FONT_SIZE, type TextMark } from "../../../lib/draw/scene/marks.js";
import type { Camera } from "../camera.js";
import { textOnStage } from "../mark-index.js";

const LEAST_PIXELS = 3;
const MOST_LABELS = 2500;
const BAND = 20;
const COLUMN = 700;

/** Those of the texts in view that can be read. */
export function legibleLabels(texts: readonly TextMark[], camera: Camera): TextMark[] {
  if (camera.isSqueezed) return thinned(texts, camera);
  return texts.filter(({ size }) => size * camera.scaleX >= LEAST_PIXELS).slice(-MOST_LABELS);
}

/**
 * For squeezed rows: of each band of the scene, the outermost label, which no branch runs through.
 * The bands move with the scene, so that the choice holds still while it is panned.
 */
function thinned(texts: readonly TextMark[], camera: Camera): TextMark[] {
  const headings: TextMark[] = [];
  const best = new Map<number, { text: TextMark; score: number }>();
  for (const text of texts) {
    if (text.size <= FONT_SIZE.small) continue;
    if (!text.source) {
      headings.push(text);
      continue;
    }
    const place = (text.y * camera.scaleY) / BAND;
    const band = Math.floor(place);
    const facesLeft = text.anchor === "end";
    const key = (band * 64 + Math.floor(text.x / COLUMN)) * 2 + Number(facesLeft);
    const score =
      (facesLeft ? -text.x : text.x) -
      BAND * Math.abs(place - band - 0.5) +
      (text.bold ? COLUMN : 0);
    if (score > (best.get(key)?.score ?? -Infinity)) best.set(key, { text, score });
  }
  const leaves = [...best.values()].sort((a, b) => b.score - a.score).map(({ text }) => text);
  const crowd = new Crowd();
  return headings
    .slice(0, MOST_LABELS)
    .concat(leaves)
    .filter((text) => crowd.place([textOnStage(text, camera)]));
}
