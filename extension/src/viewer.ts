import { viewSize } from "../../lib/draw/payload.js";
import { figureScene } from "../../lib/draw/views/view.js";
import { UndrawableError } from "./fallback.js";
import { readPayload } from "./read-payload.js";
import { svgNode } from "./svg-node.js";
import { currentTheme, watchTheme } from "./theme.js";

/** More vertices, arcs and cells than this, as DOM nodes, would stall the page. */
const MOST_DRAWN = 40_000;

/** A live figure within a host element. The constructor throws if it cannot draw the payload. */
export class Viewer {
  /** Lets go of everything outside the host. */
  readonly dispose: () => void;

  constructor(host: HTMLElement, stored: unknown) {
    const { view, description } = readPayload(stored);
    if (viewSize(view) > MOST_DRAWN)
      throw new UndrawableError("This figure is too large to draw here.");
    const scene = figureScene(view);
    if (!Object.values(scene.box).every(Number.isFinite)) {
      throw new UndrawableError("This figure's data are malformed: its numbers are out of range.");
    }
    const paint = (): void => host.replaceChildren(svgNode(scene, description, currentTheme()));
    paint();
    this.dispose = watchTheme(paint);
  }
}
