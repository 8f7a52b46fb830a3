// Triplets by their definition: every choice of paths is tried.

/** Calls `then` for each path of one or more arcs from `from` to `to` off `used`, until it is true. */
function somePath(network, from, to, used, then) {
  return network.childrenOf(from).some((next) => {
    if (used.has(next)) return false;
    used.add(next);
    const found = next === to ? then() : somePath(network, next, to, used, then);
    used.delete(next);
    return found;
  });
}

/** Whether each `[from, to]` can be given a path, so that no two enter the same vertex. */
function disjointPaths(network, ends, used = new Set()) {
  if (ends.length === 0) return true;
  const [[from, to], ...rest] = ends;
  return somePath(network, from, to, used, () => disjointPaths(network, rest, used));
}

/** The consistent triplets, written "x|y|z" and "x,y|z" with the labels in order. */
export function referenceTriplets(network) {
  const inner = [...network.labels.keys()].filter((v) => !network.isLeaf(v));
  const name = (v) => network.labels[v];
  const leaves = [...network.leaves].sort((u, v) => (name(u) < name(v) ? -1 : 1));
  const from = (u, ...targets) => targets.map((target) => [u, target]);
  const triplets = new Set();
  for (const [i, x] of leaves.entries()) {
    for (const y of leaves.slice(i + 1)) {
      for (const z of leaves.filter((leaf) => leaf !== x && leaf !== y)) {
        const isFan = (u) => disjointPaths(network, from(u, x, y, z));
        const isResolved = (u) =>
          inner.some((v) => disjointPaths(network, [...from(u, v, z), ...from(v, x, y)]));
        if (name(z) > name(y) && inner.some(isFan)) triplets.add([x, y, z].map(name).join("|"));
        if (inner.some(isResolved)) triplets.add(`${name(x)},${name(y)}|${name(z)}`);
      }
    }
  }
  return triplets;
}

/** The S values of fans and of resolved triplets. */
export function referenceCounts(first, second) {
  const [a, b] = [first, second].map(referenceTriplets);
  const overlap = (resolved) => {
    const count = (triplets) => BigInt(triplets.filter((t) => t.includes(",") === resolved).length);
    return { a: count([...a]), b: count([...b]), shared: count([...a].filter((t) => b.has(t))) };
  };
  return { fans: overlap(false), resolved: overlap(true) };
}

export function referenceDistance(first, second) {
  const [a, b] = [first, second].map(referenceTriplets);
  return [...a].filter((t) => !b.has(t)).length + [...b].filter((t) => !a.has(t)).length;
}

/** The multiplicities of a triplet, from a list of all its systems of paths. */
export function referenceMultiplicity(network, { kind, leaves }) {
  const [x, y, z] = leaves.map((label) => network.labels.indexOf(label));
  const inner = [...network.labels.keys()].filter((v) => !network.isLeaf(v));
  const found = { A: 0, B: 0 };
  const record = (...ends) => {
    const [used, before] = [new Set(), found.A];
    const extend = (i) =>
      i < ends.length
        ? somePath(network, ends[i], ends[i + 1], used, () => extend(i + 2))
        : void found.A++;
    extend(0);
    if (found.A > before) found.B++;
  };
  for (const u of inner) {
    if (kind === "fan") record(u, x, u, y, u, z);
    else for (const v of inner) record(u, v, u, z, v, x, v, y);
  }
  return found;
}

/** The four triplets on each three of these labels. */
export function possibleTriplets(labels) {
  const sorted = [...labels].sort();
  return sorted.flatMap((x, i) =>
    sorted.slice(i + 1).flatMap((y) =>
      sorted
        .filter((z) => z !== x && z !== y)
        .flatMap((z) =>
          (z > y ? ["resolved", "fan"] : ["resolved"]).map((kind) => ({
            kind,
            leaves: [x, y, z],
          })),
        ),
    ),
  );
}

/** A triplet as `referenceTriplets` writes it. */
export const tripletText = ({ kind, leaves: [x, y, z] }) =>
  `${x}${kind === "fan" ? "|" : ","}${y}|${z}`;
