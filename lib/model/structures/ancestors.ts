/** Lowest common ancestors in constant time, for a tree whose vertices are numbered in preorder. */
export class Ancestors {
  /** `table[k][i]` is the least parent among the 2^k vertices from `i` on. */
  private readonly table: Int32Array[];

  constructor(parent: Int32Array) {
    this.table = [parent];
    for (let width = 1; 2 * width <= parent.length; width *= 2) {
      const last = this.table[this.table.length - 1];
      const row = new Int32Array(last.length - width);
      for (let i = 0; i < row.length; i++) row[i] = Math.min(last[i], last[i + width]);
      this.table.push(row);
    }
  }

  lowestCommon(u: number, v: number): number {
    if (u === v) return u;
    const from = Math.min(u, v) + 1;
    const to = Math.max(u, v) + 1;
    const k = 31 - Math.clz32(to - from);
    return Math.min(this.table[k][from], this.table[k][to - (1 << k)]);
  }
}
