import type { Drawer } from "./drawer.js";
import { networkDrawer } from "./network.js";

/** Every kind of value that has a picture, one a line. */
const drawers: readonly Drawer[] = [networkDrawer];

export const drawerFor = (value: unknown): Drawer | undefined =>
  drawers.find((drawer) => drawer.accepts(value));
