import { boxOf, grow, overlap, pointOnLastPiece } from "./geometry.js";
import type { Box, Mark, Route } from "./marks.js";

const CELL = 64;
const SAMPLES_PER_CURVE = 24;

/** The room that is taken, so that an optional label goes only where it is legible. */
export class Crowd {
  readonly #marks = new BoxGrid();
  readonly #lines = new BoxGrid();

  /** A mark that no label may overlap. */
  add(mark: Mark): void {
    this.#marks.add(boxOf(mark));
  }

  /** A line that labels keep off if they can. Of a curve, only the last piece counts. */
  addLine(route: Route): void {
    const points = route.curved ? flatten(route) : route.points;
    for (let i = 0; i + 2 < points.length; i += 2) {
      this.#lines.add(boxOf({ kind: "path", points: points.slice(i, i + 4) }));
    }
  }

  /** Adds and returns the first candidate that is clear of marks, and if possible of lines too. */
  place<T extends Mark>(candidates: readonly T[]): T | undefined {
    const free = candidates.filter((mark) => !this.#marks.meets(boxOf(mark)));
    const best = free.find((mark) => !this.#lines.meets(grow(boxOf(mark), 0.25))) ?? free[0];
    if (best) this.add(best);
    return best;
  }
}

function flatten(route: Route): number[] {
  const points: number[] = [];
  for (let i = 0; i <= SAMPLES_PER_CURVE; i++) {
    const { x, y } = pointOnLastPiece(route, i / SAMPLES_PER_CURVE);
    points.push(x, y);
  }
  return points;
}

class BoxGrid {
  readonly #cells = new Map<number, Box[]>();

  add(box: Box): void {
    for (const key of cellsOf(box)) {
      const boxes = this.#cells.get(key);
      if (boxes) boxes.push(box);
      else this.#cells.set(key, [box]);
    }
  }

  meets(box: Box): boolean {
    return cellsOf(box).some((key) => this.#cells.get(key)?.some((taken) => overlap(box, taken)));
  }
}

/** A box is cut off after 64 cells each way, which bounds the work for any input. */
function cellsOf({ left, top, right, bottom }: Box): number[] {
  const keys: number[] = [];
  const span = (from: number, to: number): number =>
    Math.min(Math.floor(to / CELL) - Math.floor(from / CELL), 63);
  for (let i = span(top, bottom); i >= 0; i--) {
    for (let j = span(left, right); j >= 0; j--) {
      keys.push((Math.floor(top / CELL) + i) * 1024 + Math.floor(left / CELL) + j);
    }
  }
  return keys;
}
