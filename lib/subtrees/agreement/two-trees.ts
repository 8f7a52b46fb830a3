import { requireMemory, type Budget } from "../../model/budget.js";
import { Ancestors } from "../../model/structures/ancestors.js";
import { Matcher } from "../../model/structures/matching.js";
import type { Tree } from "../../model/tree.js";

/** The leaf labels of a maximum agreement subtree of two trees. */
export function agreementOfTwo(first: Tree, second: Tree, budget: Budget): string[] {
  const swapped = tableSize(first) > tableSize(second);
  const [outer, inner] = swapped ? [second, first] : [first, second];
  return new AgreementTable(outer, inner, budget).traceBack();
}

/** A clade of k leaves has a row of under 2k entries. */
function tableSize({ parent, childStart }: Tree): number {
  const leaves = new Int32Array(parent.length);
  let sum = 0;
  for (let v = parent.length - 1; v >= 0; v--) {
    if (childStart[v] === childStart[v + 1]) leaves[v] = 1;
    if (v > 0) leaves[parent[v]] += leaves[v];
    sum += 2 * leaves[v];
  }
  return sum;
}

/**
 * The size of a maximum agreement subtree for pairs of clades: the best of keeping one child on
 * either side, and of matching children with children. For a clade of `outer` it is stored only at
 * the vertices of `inner` restricted to that clade, since it is constant between them. So the table
 * has O(n × height) entries instead of n².
 */
class AgreementTable {
  /** The row of outer vertex `u` is `rowEnd[u + 1]` up to `rowEnd[u]`: inner vertices, falling. */
  private readonly rowEnd: Int32Array;
  private readonly vertices: Uint16Array | Int32Array;
  private readonly sizes: Uint16Array | Int32Array;

  private readonly innerEnd: Int32Array;
  private readonly ancestors: Ancestors;
  private readonly matcher: Matcher;
  /** Scratch for one row: its leaves, forks that await children, entries that await a parent. */
  private readonly leaves: Int32Array;
  private readonly forks: Int32Array;
  private readonly pending: Int32Array;

  constructor(
    private readonly outer: Tree,
    private readonly inner: Tree,
    private readonly budget: Budget,
  ) {
    const entries = tableSize(outer);
    const Entries = inner.vertexCount <= 0xffff ? Uint16Array : Int32Array;
    requireMemory(budget.task, 2 * entries * Entries.BYTES_PER_ELEMENT);
    this.vertices = new Entries(entries);
    this.sizes = new Entries(entries);
    this.rowEnd = new Int32Array(outer.vertexCount + 1);
    this.innerEnd = inner.subtreeEnd;
    this.ancestors = new Ancestors(inner.parent);
    this.matcher = new Matcher(budget);
    this.leaves = new Int32Array(inner.vertexCount);
    this.forks = new Int32Array(inner.vertexCount);
    this.pending = new Int32Array(3 * inner.vertexCount);
    const partners = new Map<string, number>();
    for (const leaf of inner.leaves) partners.set(inner.labels[leaf], leaf);
    budget.total = entries;
    for (let u = outer.vertexCount - 1; u >= 0; u--) {
      let end = this.rowEnd[u + 1];
      if (!outer.isLeaf(u)) end = this.fillRow(u, this.listVertices(u));
      else if (partners.has(outer.labels[u])) {
        this.vertices[end] = partners.get(outer.labels[u])!;
        this.sizes[end++] = 1;
      }
      budget.done = this.rowEnd[u] = end;
      budget.tick(end - this.rowEnd[u + 1] + 1);
    }
  }

  traceBack(): string[] {
    const { outer, inner } = this;
    const labels: string[] = [];
    const stack = this.sizeAt(0, 0) > 0 ? [0, 0] : [];
    while (stack.length > 0) {
      const top = stack.pop()!;
      const u = stack.pop()!;
      if (outer.isLeaf(u)) {
        labels.push(outer.labels[u]);
        continue;
      }
      const entry = this.entryAt(u, top);
      const v = this.vertices[entry];
      const [rows, columns] = [outer.childrenOf(u), inner.childrenOf(v)];
      const row = rows.find((child) => this.sizeAt(child, v) === this.sizes[entry]);
      const column = columns.find((child) => this.sizeAt(u, child) === this.sizes[entry]);
      if (row !== undefined) stack.push(row, v);
      else if (column !== undefined) stack.push(u, column);
      else {
        this.match(rows, columns);
        const { columnOf } = this.matcher;
        rows.forEach((child, i) => columnOf[i] >= 0 && stack.push(child, columns[columnOf[i]]));
      }
    }
    return labels;
  }

  /** Writes the vertices of a row, children before parents, and returns its end. */
  private listVertices(u: number): number {
    const { vertices, leaves, forks, ancestors } = this;
    const count = this.listLeaves(u);
    let end = this.rowEnd[u + 1];
    let open = 0;
    for (let i = 0; i < count; i++) {
      vertices[end++] = leaves[i];
      const fork = i + 1 < count ? ancestors.lowestCommon(leaves[i], leaves[i + 1]) : -1;
      while (open > 0 && forks[open - 1] > fork) vertices[end++] = forks[--open];
      if (open === 0 || forks[open - 1] !== fork) forks[open++] = fork;
    }
    return end;
  }

  /** Merges the leaves in the rows of the children into `leaves`, and returns their number. */
  private listLeaves(u: number): number {
    const { vertices, leaves, rowEnd, innerEnd } = this;
    const { childStart, children } = this.outer;
    const merges = childStart[u + 1] - childStart[u] <= 2;
    let count = 0;
    for (let arc = childStart[u]; arc < childStart[u + 1]; arc++) {
      const from = rowEnd[children[arc] + 1];
      const to = rowEnd[children[arc]];
      let earlier = merges ? count : 0;
      for (let i = from; i < to; i++) if (innerEnd[vertices[i]] === vertices[i] + 1) count++;
      for (let i = to - 1, at = count; i >= from; i--) {
        const v = vertices[i];
        if (innerEnd[v] !== v + 1) continue;
        while (earlier > 0 && leaves[earlier - 1] < v) leaves[--at] = leaves[--earlier];
        leaves[--at] = v;
      }
    }
    if (!merges) leaves.subarray(0, count).sort().reverse();
    return count;
  }

  private fillRow(u: number, end: number): number {
    const { vertices, sizes, rowEnd, innerEnd, pending } = this;
    const { childStart, children } = this.outer;
    const degree = childStart[u + 1] - childStart[u];
    const rows = degree > 2 ? this.outer.childrenOf(u) : undefined;
    const left = children[childStart[u]];
    const right = children[childStart[u + 1] - 1];
    // Where a child has no entry for `v`, it has leaves under at most one child of `v`.
    let leftCursor = rowEnd[left + 1];
    let rightCursor = degree === 2 ? rowEnd[right + 1] : rowEnd[right];
    for (let entry = rowEnd[u + 1], waiting = 0; entry < end; entry++) {
      const v = vertices[entry];
      const past = innerEnd[v];
      const leftHas = leftCursor < rowEnd[left] && vertices[leftCursor] === v;
      const rightHas = rightCursor < rowEnd[right] && vertices[rightCursor] === v;
      const columns: number[] | undefined = rows && [];
      let best = 1;
      let leftSize = 0;
      let rightSize = 0;
      while (waiting > 0 && vertices[pending[waiting - 3]] < past) {
        waiting -= 3;
        const leftBelow = pending[waiting + 1];
        const rightBelow = pending[waiting + 2];
        best = Math.max(
          best,
          sizes[pending[waiting]],
          leftSize + rightBelow,
          rightSize + leftBelow,
        );
        if (leftBelow > leftSize) leftSize = leftBelow;
        if (rightBelow > rightSize) rightSize = rightBelow;
        columns?.push(vertices[pending[waiting]]);
      }
      if (leftHas) leftSize = sizes[leftCursor++];
      if (rightHas) rightSize = sizes[rightCursor++];
      if (rows && columns?.length) {
        for (const child of rows) best = Math.max(best, this.sizeAt(child, v));
        best = Math.max(best, this.match(rows, columns));
      }
      sizes[entry] = Math.max(best, leftSize, rightSize);
      pending[waiting++] = entry;
      pending[waiting++] = leftSize;
      pending[waiting++] = rightSize;
    }
    return end;
  }

  private match(rows: readonly number[], columns: readonly number[]): number {
    requireMemory(this.budget.task, 8 * rows.length * columns.length);
    const weights = new Float64Array(rows.length * columns.length);
    rows.forEach((u, i) => {
      columns.forEach((v, j) => (weights[i * columns.length + j] = this.sizeAt(u, v)));
      this.budget.tick(columns.length);
    });
    return this.matcher.solve(weights, rows.length, columns.length);
  }

  /** The highest entry of the row of `u` within the clade of `v`, or -1. */
  private entryAt(u: number, v: number): number {
    const from = this.rowEnd[u + 1];
    let low = from;
    for (let high = this.rowEnd[u]; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.vertices[middle] >= v) low = middle + 1;
      else high = middle;
    }
    return low > from && this.vertices[low - 1] < this.innerEnd[v] ? low - 1 : -1;
  }

  private sizeAt(u: number, v: number): number {
    const entry = this.entryAt(u, v);
    return entry < 0 ? 0 : this.sizes[entry];
  }
}
