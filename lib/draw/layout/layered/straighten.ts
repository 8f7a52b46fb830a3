import type { Layers } from "./layers.js";

const PASSES = 3;

/**
 * Pulls each arc taut: from each corner it runs straight to the furthest of its nodes that it can
 * reach between its neighbours, keeping `clearance` from them. No layer changes its order, so no
 * crossing is added. It moves the bends in `y`, and returns the corners of each arc.
 */
export function straighten(
  { layers, layerOf, chains }: Layers,
  xs: readonly number[],
  y: Float64Array,
  clearance: (node: number) => number,
): Map<number, number[]> {
  const place = new Int32Array(layerOf.length);
  for (const layer of layers) layer.forEach((node, i) => (place[node] = i));
  function limit(node: number, side: 1 | -1): number {
    const neighbour = layers[layerOf[node]][place[node] + side];
    return neighbour === undefined ? side * Infinity : y[neighbour] - side * clearance(neighbour);
  }

  function pull(chain: readonly number[]): number[] {
    const corners = [chain[0]];
    for (let from = 0; from < chain.length - 1;) {
      const start = chain[from];
      const run = (node: number): number => xs[layerOf[node]] - xs[layerOf[start]];
      let [low, high, to] = [-Infinity, Infinity, from + 1];
      for (let i = from + 1; i < chain.length && low <= high; i++) {
        const node = chain[i];
        const slope = (y[node] - y[start]) / run(node);
        if (slope >= low - 1e-9 && slope <= high + 1e-9) to = i;
        low = Math.max(low, (limit(node, -1) - y[start]) / run(node));
        high = Math.min(high, (limit(node, 1) - y[start]) / run(node));
      }
      const slope = (y[chain[to]] - y[start]) / run(chain[to]);
      for (let i = from + 1; i < to; i++) y[chain[i]] = y[start] + slope * run(chain[i]);
      corners.push(chain[to]);
      from = to;
    }
    return corners;
  }

  const corners = new Map<number, number[]>();
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [arc, chain] of chains) corners.set(arc, pull(chain));
  }
  return corners;
}
