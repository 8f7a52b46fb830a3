import { LimitError } from "../../../model/errors.js";
import type { NetworkView } from "../../payload.js";
import { counted } from "../../wording.js";
import { rowsOf } from "../rows.js";
import { majorTreeIfDense, type Skeleton } from "../skeleton.js";

/**
 * A network whose arcs are cut into pieces that join neighbouring layers. Its nodes are the
 * vertices, under their own numbers, and after them the bends where arcs pass a layer.
 */
export interface Layers {
  readonly vertexCount: number;
  /** The nodes of each layer, from top to bottom. */
  readonly layers: number[][];
  readonly layerOf: number[];
  /** The neighbours of each node in the layer before, and in the layer after. */
  readonly before: number[][];
  readonly after: number[][];
  /** The nodes along each arc; none for a hidden arc or one into a collapsed clade's inside. */
  readonly chains: Map<number, number[]>;
  /** For each collapsed clade, the node in the last layer that its triangle reaches. */
  readonly bases: Map<number, number>;
}

/** In a dense network, an arc of the major tree counts as this many, so that the tree stays plain. */
const MAJOR_WEIGHT = 5;
const MOST_BENDS = 600_000;

export function layersOf(view: NetworkView, skeleton: Skeleton): Layers {
  const { tails, heads } = view;
  const { shown, collapsed } = skeleton;
  const arcs = [...heads.keys()].filter(
    (arc) => shown[heads[arc]] === heads[arc] && shown[tails[arc]] !== heads[arc],
  );
  const layerOf = rank(view, skeleton, arcs);
  const last =
    layerOf.reduce((most, layer) => Math.max(most, layer), 0) + Number(collapsed.size > 0);
  shown.forEach((apex, v) => {
    if (apex === v && skeleton.outDegree[v] === 0) layerOf[v] = last;
  });
  const bends = arcs.reduce(
    (sum, arc) => sum + layerOf[heads[arc]] - layerOf[shown[tails[arc]]],
    0,
  );
  if (bends + collapsed.size * last > MOST_BENDS) {
    throw new LimitError(
      `The layered layout takes up to ${counted(MOST_BENDS, "piece")} of arcs, and this network has more. Use the rectangular layout.`,
    );
  }
  const rows = Array.from(rowsOf(skeleton));
  const [before, after] = [0, 1].map(() => layerOf.map((): number[] => []));
  const addNode = (layer: number, row: number): number => {
    before.push([]);
    after.push([]);
    rows.push(row);
    return layerOf.push(layer) - 1;
  };
  const isMajor = majorTreeIfDense(skeleton);
  function join(from: number, to: number, isBranch: boolean): number[] {
    const chain = [from];
    const span = layerOf[to] - layerOf[from];
    for (let i = 1; i < span; i++) {
      const share = isBranch ? 1 : i / span;
      chain.push(addNode(layerOf[from] + i, rows[from] + (rows[to] - rows[from]) * share));
    }
    chain.push(to);
    for (let i = 1; i < chain.length; i++) {
      for (let copy = 0; copy < (isBranch && isMajor?.[to] ? MAJOR_WEIGHT : 1); copy++) {
        after[chain[i - 1]].push(chain[i]);
        before[chain[i]].push(chain[i - 1]);
      }
    }
    return chain;
  }
  const chains = new Map(
    arcs.map((arc) => [
      arc,
      join(shown[tails[arc]], heads[arc], skeleton.mainArc[heads[arc]] === arc),
    ]),
  );
  const bases = new Map([...collapsed.keys()].map((v) => [v, addNode(last, rows[v])]));
  for (const [v, base] of bases) join(v, base, true);

  const layers = Array.from({ length: last + 1 }, (): number[] => []);
  layerOf.forEach((layer, node) => {
    if (node >= shown.length || shown[node] === node) layers[layer].push(node);
  });
  for (const layer of layers) layer.sort((a, b) => rows[a] - rows[b]);
  return { vertexCount: shown.length, layers, layerOf, before, after, chains, bases };
}

/** Starts with each vertex as late as it can be, and moves it wherever its arcs get shorter. */
function rank({ tails, heads }: NetworkView, { order, shown }: Skeleton, arcs: number[]): number[] {
  type Tie = { other: number; span: number };
  const [above, below] = [0, 1].map(() => Array.from(order, (): Tie[] => []));
  const seen = new Set<number>();
  for (const arc of arcs) {
    const [tail, head] = [shown[tails[arc]], heads[arc]];
    // Parallel arcs need a layer between their ends, where they part.
    const span = seen.has(tail * order.length + head) ? 2 : 1;
    seen.add(tail * order.length + head);
    above[head].push({ other: tail, span });
    below[tail].push({ other: head, span });
  }
  const layers = Array.from(order, () => 0);
  const earliest = (v: number): number =>
    above[v].reduce((most, { other, span }) => Math.max(most, layers[other] + span), -Infinity);
  const latest = (v: number): number =>
    below[v].reduce((least, { other, span }) => Math.min(least, layers[other] - span), Infinity);
  const inner = order.filter((v) => below[v].length > 0);
  for (const v of inner.slice().reverse()) layers[v] = latest(v);
  for (let pass = 0; pass < 12; pass++) {
    for (const v of pass % 2 ? inner.slice().reverse() : inner) {
      const surplus = above[v].length - below[v].length;
      if (v === 0 || surplus < 0) layers[v] = latest(v);
      else layers[v] = surplus > 0 ? earliest(v) : Math.floor((earliest(v) + latest(v)) / 2);
    }
  }
  return layers.map((layer) => layer - layers[0]);
}
