import { bmgRecognitionDrawer } from "./bmg-recognition.js";
import { coloredDigraphDrawer } from "./colored-digraph.js";
import type { Drawer } from "./drawer.js";
import { networkDrawer } from "./network.js";

/** Every kind of value that has a picture. */
const drawers: readonly Drawer[] = [networkDrawer, coloredDigraphDrawer, bmgRecognitionDrawer];

export const drawerFor = (value: unknown): Drawer | undefined =>
  drawers.find((drawer) => drawer.accepts(value));
