import { countInversions, fixedNoise } from "../inversions.js";
import type { Layers } from "./layers.js";

/** The search visits about this many nodes, and starts afresh this often at most. */
const EFFORT = 200_000;
const MOST_STARTS = 60;
const SWEEPS = 12;

/**
 * Reorders the layers for few crossings: sweeps that sort by barycentre and then swap neighbours
 * (Gansner et al., A technique for drawing directed graphs), from several starts.
 */
export function reduceCrossings({ layers, layerOf, before, after }: Layers): void {
  const place = new Int32Array(layerOf.length);
  const key = new Float64Array(layerOf.length);
  const number = (layer: number[]): void => layer.forEach((node, i) => (place[node] = i));
  const noise = fixedNoise();

  function crossings(): number {
    let sum = 0;
    for (let i = 1; i < layers.length; i++) {
      const ends: number[] = [];
      for (const node of layers[i - 1]) {
        if (after[node].length > 1) after[node].sort((a, b) => place[a] - place[b]);
        for (const next of after[node]) ends.push(place[next]);
      }
      sum += countInversions(ends, layers[i].length);
    }
    return sum;
  }

  function sortBy(layer: number[], neighbours: number[][]): void {
    for (const node of layer) {
      let sum = 0;
      for (const other of neighbours[node]) sum += place[other];
      key[node] = sum / (neighbours[node].length || 1);
    }
    number(layer.sort((a, b) => key[a] - key[b]));
  }

  /** The crossings that go if two neighbours change places. */
  function gain(upper: readonly number[], lower: readonly number[]): number {
    let sum = 0;
    for (let i = 0; i < upper.length; i++) {
      for (let j = 0; j < lower.length; j++) sum += Math.sign(place[upper[i]] - place[lower[j]]);
    }
    return sum;
  }

  /** A swap that gains nothing moves a crossing along its arcs, to where it may come undone. */
  function transpose(layer: number[], takesTies: boolean): void {
    for (let pass = 0, swapped = true; swapped && pass < 6; pass++) {
      swapped = false;
      for (let i = 1; i < layer.length; i++) {
        const a = layer[i - 1];
        const b = layer[i];
        const behind = gain(before[a], before[b]);
        const total = behind + gain(after[a], after[b]);
        if (total < 0 || (total === 0 && !(takesTies && pass === 0 && behind !== 0))) continue;
        layer[(place[b] = i - 1)] = b;
        layer[(place[a] = i)] = a;
        swapped = true;
      }
    }
  }

  layers.forEach(number);
  let best = layers.map((layer) => layer.slice());
  let fewest = crossings();
  const sweeps = Math.min(Math.max(2, EFFORT / place.length), SWEEPS * MOST_STARTS);
  const perStart = sweeps < 5 * SWEEPS ? Infinity : SWEEPS;
  for (let sweep = 0; sweep < sweeps && fewest > 0; sweep++) {
    const forwards = sweep % 2 === 1;
    if (sweep > 0 && sweep % perStart === 0) {
      const leaves = layers[layers.length - 1];
      for (const node of leaves) key[node] = noise();
      number(leaves.sort((a, b) => key[a] - key[b]));
    }
    const run = forwards ? layers : layers.slice().reverse();
    for (const layer of run.slice(1)) sortBy(layer, forwards ? before : after);
    for (const layer of run.slice().reverse()) transpose(layer, true);
    for (const layer of run) transpose(layer, sweep % 4 < 2);
    const count = crossings();
    if (count < fewest) [fewest, best] = [count, layers.map((layer) => layer.slice())];
  }
  best.forEach((layer, i) => (layers[i] = layer));
}
