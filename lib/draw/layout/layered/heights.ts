import type { Layers } from "./layers.js";

const EFFORT = 1_500_000;
/** The inner pieces of a long arc pull this much harder than others, which keeps it level. */
const STIFFNESS = 4;

/**
 * The height of each node: as near to its neighbours as the order of its layer and the `room` of
 * each node allow, in the sense of least squares. One layer at a time, that is an isotonic
 * regression, which pooling adjacent violators solves.
 */
export function heightsOf(
  { layers, layerOf, before, after, vertexCount }: Layers,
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

  // The neighbours of all nodes in flat arrays, as the sweeps read them very often.
  const start = new Int32Array(y.length + 1);
  for (let node = 0; node < y.length; node++) {
    start[node + 1] = start[node] + before[node].length + after[node].length;
  }
  const others = new Int32Array(start[y.length]);
  for (let node = 0; node < y.length; node++)
    others.set(before[node].concat(after[node]), start[node]);

  function settle(layer: readonly number[]): void {
    let pools = 0;
    for (let i = 0; i < layer.length; i++) {
      const node = layer[i];
      let sum = 0;
      let weight = 0;
      for (let at = start[node]; at < start[node + 1]; at++) {
        const pull = node >= vertexCount && others[at] >= vertexCount ? STIFFNESS : 1;
        sum += pull * y[others[at]];
        weight += pull;
      }
      weight ||= 1;
      sum -= weight * offset[node];
      for (; pools > 0 && sums[pools - 1] / weights[pools - 1] > sum / weight; pools--) {
        sum += sums[pools - 1];
        weight += weights[pools - 1];
      }
      sums[pools] = sum;
      weights[pools] = weight;
      ends[pools++] = i + 1;
    }
    for (let pool = 0, i = 0; pool < pools; pool++) {
      for (; i < ends[pool]; i++) y[layer[i]] = sums[pool] / weights[pool] + offset[layer[i]];
    }
  }

  const backwards = layers.slice().reverse();
  const sweeps = Math.min(300, EFFORT / y.length);
  for (let sweep = 0; sweep < sweeps; sweep++) (sweep % 2 ? layers : backwards).forEach(settle);
  return y;
}
