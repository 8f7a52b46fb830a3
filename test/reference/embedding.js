// Slow transcriptions of the definitions of Droschinsky, Kriege and Mutzel.

/** The weight of the best matching in a matrix, by trying every one. */
export function bestMatching(matrix, without = -1) {
  const from = (row, used) => {
    if (row === matrix.length) return 0;
    const taken = matrix[row].map((weight, column) =>
      used.includes(column) ? 0 : weight + from(row + 1, [...used, column]),
    );
    return Math.max(from(row + 1, used), ...taken);
  };
  return from(0, [without]);
}

/** The vertices on the way between every two vertices, ends included. */
function allPaths({ labels, edges }) {
  return labels.map((_, from) => {
    const paths = [];
    paths[from] = [from];
    for (let round = 1; round < labels.length; round++) {
      for (const [u, v] of edges) {
        if (paths[u]) paths[v] ??= [...paths[u], v];
        if (paths[v]) paths[u] ??= [...paths[v], u];
      }
    }
    return paths;
  });
}

/** The path that joins each two of `vertices` in the tree that they embed, if they embed one. */
function embeddedTree(paths, vertices, rooted) {
  const isChosen = (v) => vertices.includes(v);
  const joins = new Map();
  const inner = [];
  for (const [i, u] of vertices.entries()) {
    for (const [j, v] of vertices.slice(0, i).entries()) {
      const between = paths[u][v].slice(1, -1);
      if (between.some(isChosen)) continue;
      joins.set(`${i} ${j}`, paths[u][v]);
      inner.push(...between);
    }
  }
  const top = vertices.findIndex((u) => vertices.every((v) => paths[0][v].includes(u)));
  if (new Set(inner).size < inner.length || (rooted && top < 0)) return undefined;
  return { joins, top: rooted ? top : 0 };
}

/** Definition 4.1 for two trees, as a function of the mapping; undefined for an invalid one. */
export function mappingWeigher(a, b, { rooted, rootToRoot, penalty, vertexWeight, edgeWeight }) {
  const [pathsA, pathsB] = [a, b].map(allPaths);
  const labelOf = ({ edges }, path) =>
    edges.find(([u, v]) => path.includes(u) && path.includes(v))[2];
  return (mapping) => {
    if (mapping.length === 0) return rootToRoot ? -Infinity : 0;
    if (rootToRoot && !mapping.some(([u, v]) => u === 0 && v === 0)) return undefined;
    const [inA, inB] = [pathsA, pathsB].map((paths, side) => {
      const vertices = mapping.map((pair) => pair[side]);
      return new Set(vertices).size === vertices.length && embeddedTree(paths, vertices, rooted);
    });
    if (!inA || !inB || inA.top !== inB.top) return undefined;
    let weight = mapping.reduce((sum, [u, v]) => sum + vertexWeight(a.labels[u], b.labels[v]), 0);
    for (const [ends, pathA] of inA.joins) {
      const pathB = inB.joins.get(ends);
      if (!pathB) return undefined;
      const skipped = pathA.length + pathB.length - 4;
      weight += skipped ? -penalty * skipped : edgeWeight(labelOf(a, pathA), labelOf(b, pathB));
    }
    return weight;
  };
}

/** Every partial one-to-one mapping between trees of these sizes. */
export function* allMappings(sizeA, sizeB) {
  if (sizeA === 0) return yield [];
  for (const rest of allMappings(sizeA - 1, sizeB)) {
    yield rest;
    for (let v = 0; v < sizeB; v++) {
      if (!rest.some((pair) => pair[1] === v)) yield [...rest, [sizeA - 1, v]];
    }
  }
}

export function bestEmbeddingWeight(a, b, options) {
  const weigh = mappingWeigher(a, b, options);
  let best = -Infinity;
  for (const mapping of allMappings(a.labels.length, b.labels.length)) {
    best = Math.max(best, weigh(mapping) ?? -Infinity);
  }
  return best;
}
