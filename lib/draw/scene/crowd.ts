import { boxOf, overlap } from "./geometry.js";
import type { Box, Mark } from "./marks.js";

const CELL = 64;

/** The room that labels have taken, so that an optional label goes only where it is legible. */
export class Crowd {
  readonly #cells = new Map<number, Box[]>();

  add(mark: Mark): void {
    const box = boxOf(mark);
    for (const key of cellsOf(box)) {
      const boxes = this.#cells.get(key);
      if (boxes) boxes.push(box);
      else this.#cells.set(key, [box]);
    }
  }

  /** Adds and returns the first of the candidates that overlaps nothing so far. */
  place<T extends Mark>(candidates: readonly T[]): T | undefined {
    const free = candidates.find((mark) => {
      const box = boxOf(mark);
      return !cellsOf(box).some((key) =>
        this.#cells.get(key)?.some((taken) => overlap(box, taken)),
      );
    });
    if (free) this.add(free);
    return free;
  }
}

/** Cells that share a key cost time, not correctness. */
function cellsOf({ left, top, right, bottom }: Box): number[] {
  const keys: number[] = [];
  const span = (from: number, to: number): number =>
    Math.min(Math.floor(to / CELL) - Math.floor(from / CELL), 255);
  for (let i = span(top, bottom); i >= 0; i--) {
    for (let j = span(left, right); j >= 0; j--) {
      keys.push((Math.floor(top / CELL) + i) * 1024 + Math.floor(left / CELL) + j);
    }
  }
  return keys;
}
