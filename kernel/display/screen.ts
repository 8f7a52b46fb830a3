import type { Rendering } from "./bundle.js";

/** Where outputs go. A promised rendering keeps its place among the others, and must not reject. */
export interface Screen {
  /** How many times the outputs were added to or cleared. Updates do not count. */
  readonly count: number;
  show(id: string, rendering: Rendering | Promise<Rendering>): void;
  update(id: string, rendering: Rendering | Promise<Rendering>): void;
  clear(wait: boolean): void;
}
