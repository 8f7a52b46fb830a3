import type { TextMark } from "../../../lib/draw/scene/marks.js";
import type { Theme } from "../../../lib/draw/scene/theme.js";
import type { Camera } from "../camera.js";
import { element } from "../dom.js";
import type { MarkIndex } from "../mark-index.js";
import type { Surface } from "../surface.js";
import { paint } from "./paint.js";

/** Milliseconds: a picture that took longer is slid along, and painted anew after a rest. */
const QUICK_PAINT = 10;
const REST = 90;

/** Only what is in view is painted, in the detail that can be seen. */
export function canvasSurface(
  index: MarkIndex,
  description: string,
  camera: Camera,
  theme: Theme,
): Surface {
  const node = element("canvas", { role: "img", "aria-label": description });
  let labels = new Set<TextMark>();
  let painted: Pick<Camera, "left" | "top" | "scaleX" | "scaleY" | "width" | "height"> | undefined;
  let cost = 0;
  let timer: number | undefined;

  function repaint(): void {
    const start = performance.now();
    labels = paint(node, index, camera, theme, devicePixelRatio);
    cost = performance.now() - start;
    painted = { ...camera };
    node.style.transform = "";
  }

  function update(): void {
    clearTimeout(timer);
    const { width, height } = camera;
    if (cost < QUICK_PAINT || painted?.width !== width || painted.height !== height)
      return repaint();
    const [zoomX, zoomY] = [camera.scaleX / painted.scaleX, camera.scaleY / painted.scaleY];
    const [x, y] = [camera.left - painted.left * zoomX, camera.top - painted.top * zoomY];
    if (zoomY === 1 && x === 0 && y === 0) return void (node.style.transform = "");
    const isHalfBare = zoomY === 1 && (Math.abs(x) > width / 2 || Math.abs(y) > height / 2);
    if (isHalfBare || zoomY > 6 || zoomY < 0.4) return repaint();
    node.style.transform = `matrix(${zoomX}, 0, 0, ${zoomY}, ${x}, ${y})`;
    timer = setTimeout(repaint, REST);
  }

  return {
    node,
    update,
    isShown: (text) => labels.has(text),
    dispose() {
      clearTimeout(timer);
      // This frees the pixels at once.
      node.width = 0;
      node.remove();
    },
  };
}
