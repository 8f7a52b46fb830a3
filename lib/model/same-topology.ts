import type { NetworkData } from "./network-data.js";

/** Subtrees get equal numbers exactly when they are isomorphic (Aho, Hopcroft and Ullman). */
export function sameTopology(a: NetworkData, b: NetworkData): boolean {
  const leafNumbers = new Map<string, number>();
  const innerNumbers = new Map<string, number>();
  const numberOf = (numbers: Map<string, number>, key: string): number => {
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = leafNumbers.size + innerNumbers.size));
    return number;
  };
  const shape = ({ childStart, children, labels }: NetworkData): number => {
    const shapes = new Int32Array(labels.length);
    for (let v = labels.length - 1; v >= 0; v--) {
      const [first, end] = [childStart[v], childStart[v + 1]];
      if (first === end) shapes[v] = numberOf(leafNumbers, labels[v]);
      else if (first + 1 === end) shapes[v] = shapes[children[first]];
      else {
        const below: number[] = [];
        for (let arc = first; arc < end; arc++) below.push(shapes[children[arc]]);
        shapes[v] = numberOf(innerNumbers, below.sort((x, y) => x - y).join());
      }
    }
    return shapes[0];
  };
  return shape(a) === shape(b);
}
