/** Disjoint sets over 0 to `size - 1`, with union by size and path halving. */
export class UnionFind {
  /** A representative holds minus the size of its set; any other element, its parent. */
  private readonly links: Int32Array;

  constructor(size: number) {
    this.links = new Int32Array(size).fill(-1);
  }

  find(element: number): number {
    const { links } = this;
    while (links[element] >= 0) {
      if (links[links[element]] >= 0) links[element] = links[links[element]];
      element = links[element];
    }
    return element;
  }

  /** Joins two sets, and returns the representative of the whole. */
  union(a: number, b: number): number {
    const { links } = this;
    const first = this.find(a);
    const second = this.find(b);
    if (first === second) return first;
    const large = links[first] <= links[second] ? first : second;
    const small = first + second - large;
    links[large] += links[small];
    links[small] = large;
    return large;
  }

  sizeOf(element: number): number {
    return -this.links[this.find(element)];
  }
}
