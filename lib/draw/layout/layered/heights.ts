import type { Layers } from "./layers.js";

const EFFORT = 3_000_000;

/**
 * The height of each node: as near to its neighbours as the order of its layer and the `room` of
 * each node allow, in the sense of least squares. One layer at a time, that is an isotonic
 * regression, which pooling adjacent violators solves.
 */
export function heightsOf(
  { layers, layerOf, before, after }: Layers,
  room: (node: number) => number,
): Float64Array {
  const y = new Float64Array(layerOf.length);
  // The least distance of each node from the top of its layer.
  const offset = new Float64Array(layerOf.length);
  for (const layer of layers) {
    let top = 0;
    for (const node of layer) {
      offset[node] = top + room(node) / 2;
      top += room(node);
    }
    for (const node of layer) y[node] = offset[node] - top / 2;
  }
  const widest = layers.reduce((most, layer) => Math.max(most, layer.length), 0);
  const [sums, weights, ends] = [0, 1, 2].map(() => new Float64Array(widest));

  function settle(layer: readonly number[]): void {
    let pools = 0;
    layer.forEach((node, i) => {
      let sum = 0;
      for (const other of before[node]) sum += y[other];
      for (const other of after[node]) sum += y[other];
      let weight = before[node].length + after[node].length || 1;
      sum -= weight * offset[node];
      for (; pools > 0 && sums[pools - 1] / weights[pools - 1] > sum / weight; pools--) {
        sum += sums[pools - 1];
        weight += weights[pools - 1];
      }
      sums[pools] = sum;
      weights[pools] = weight;
      ends[pools++] = i + 1;
    });
    for (let pool = 0, i = 0; pool < pools; pool++) {
      for (; i < ends[pool]; i++) y[layer[i]] = sums[pool] / weights[pool] + offset[layer[i]];
    }
  }

  const backwards = layers.slice().reverse();
  const sweeps = Math.min(200, EFFORT / y.length);
  for (let sweep = 0; sweep < sweeps; sweep++) (sweep % 2 ? layers : backwards).forEach(settle);
  return y;
}
