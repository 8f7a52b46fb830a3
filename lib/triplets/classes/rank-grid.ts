import { popcount } from "../../model/structures/bits.js";

/** Counts the points of a permutation in a rectangle, in constant time and n²/4 bytes. */
export class RankGrid {
  private readonly width: number;
  /** For each index and 32 values: how many earlier indices have lower values, and which have these. */
  private readonly cells: Int32Array;

  static bytes(size: number): number {
    return 8 * (size + 1) * ((size >>> 5) + 1);
  }

  constructor(values: Int32Array) {
    const width = (this.width = 2 * ((values.length >>> 5) + 1));
    const cells = (this.cells = new Int32Array((values.length + 1) * width));
    for (let i = 0, row = width; i < values.length; i++, row += width) {
      const own = 2 * (values[i] >>> 5);
      for (let at = 0; at < width; at += 2) {
        cells[row + at] = cells[row - width + at] + (at > own ? 1 : 0);
        cells[row + at + 1] = cells[row - width + at + 1];
      }
      cells[row + own + 1] |= 1 << values[i];
    }
  }

  /** How many indices from `from` up to `to` have values below `value`. */
  count(from: number, to: number, value: number): number {
    const { cells, width } = this;
    const low = from * width + 2 * (value >>> 5);
    const high = low + (to - from) * width;
    return cells[high] - cells[low] + popcount((cells[high + 1] ^ cells[low + 1]) & ~(-1 << value));
  }
}
