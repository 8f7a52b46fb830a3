// Signatures straight from Definitions 3.10 to 3.12 and 5.1, on explicit vertices and arcs.
// A structure is { labels, treeLabels, paths, otherArcs }: the iso-labels of network vertices and
// of the tree vertices on them, the embedding paths, and the network arcs on none.

const isPresent = (label) => typeof label === "number";

export function structureOf({ vertices, arcs }) {
  const treeLabels = new Map();
  vertices.forEach(({ side, image, isoLabel }, v) => {
    if (side !== "network") treeLabels.set(image ?? v, isoLabel);
  });
  return {
    labels: vertices.map(({ isoLabel }) => isoLabel),
    treeLabels,
    paths: arcs.filter(({ path }) => path).map(({ path }) => path),
    otherArcs: arcs.filter(({ embedded }) => !embedded).map(({ tail, head }) => [tail, head]),
  };
}

/** The whole display graph, with every vertex present, for a switching that displays the tree. */
export function wholeStructure(graph, switching) {
  const arcs = graph.tails.map((tail, arc) => [tail, graph.heads[arc]]);
  const inNetwork = arcs.filter(([tail]) => graph.sides[tail] === "network");
  const above = new Map(inNetwork.map(([tail, head]) => [head, tail]));
  for (const { reticulation, parent } of switching) above.set(reticulation, parent);
  const ancestors = (v) => (v === undefined ? [] : [v, ...ancestors(above.get(v))]);
  const imageOf = (t) => {
    const below = arcs.filter(([tail]) => tail === t).map(([, head]) => ancestors(imageOf(head)));
    if (below.length === 0) return t;
    return below.length === 1 ? below[0].at(-1) : below[0].find((v) => below[1].includes(v));
  };
  const paths = arcs
    .filter(([tail]) => graph.sides[tail] === "tree")
    .map(([tail, head]) => {
      const up = ancestors(imageOf(head));
      return up.slice(0, up.indexOf(imageOf(tail)) + 1).reverse();
    });
  const onPath = ([u, v]) =>
    paths.some((path) => path.some((w, i) => w === u && path[i + 1] === v));
  const treeVertices = [...graph.sides.keys()].filter((v) => graph.sides[v] !== "network");
  return {
    labels: [...graph.sides.keys()],
    treeLabels: new Map(treeVertices.map((t) => [imageOf(t), t])),
    paths,
    otherArcs: inNetwork.filter((arc) => !onPath(arc)),
  };
}

export function restricted(structure, relabel, superCompact) {
  const labels = structure.labels.map(relabel);
  const treeLabels = new Map([...structure.treeLabels].map(([v, label]) => [v, relabel(label)]));
  const alike = (list) => list.every((label) => !isPresent(label) && label === list[0]);
  const otherArcs = structure.otherArcs.filter((arc) => !alike(arc.map((v) => labels[v])));
  const ends = (path) => [treeLabels.get(path[0]), treeLabels.get(path.at(-1))];
  const compacted = (path) => {
    const gone = path.findIndex((v, i) => {
      if (i === 0 || i === path.length - 1 || otherArcs.flat().includes(v)) return false;
      const around = [labels[path[i - 1]], labels[path[i + 1]]];
      if (superCompact && labels[v] === "future") return around.includes("future");
      return alike([labels[v], ...around]);
    });
    return gone < 0 ? path : compacted(path.toSpliced(gone, 1));
  };
  const paths = structure.paths
    .filter((path) => !alike([...ends(path), ...path.map((v) => labels[v])]))
    .map(compacted);
  return { labels, treeLabels, paths, otherArcs };
}

/** Equal for isomorphic structures. Vertices without arcs do not count. */
export function textOf({ labels, treeLabels, paths, otherArcs }) {
  const steps = paths.flatMap((path) => path.slice(1).map((v, i) => [path[i], v]));
  const across = (v, end) =>
    otherArcs.filter((arc) => arc[end] === v).map((arc) => labels[arc[1 - end]]);
  const text = (v) => {
    const below = steps.filter(([tail]) => tail === v).map(([, head]) => text(head));
    const own = `${labels[v]}/${treeLabels.get(v) ?? ""}`;
    return `${own}<${across(v, 1).sort()}>${across(v, 0).sort()}(${below.sort()})`;
  };
  const vertices = [...new Set([...steps, ...otherArcs].flat())];
  const roots = vertices.filter((v) => steps.every(([, head]) => head !== v));
  return roots.map(text).sort().join(" ");
}

/** For each bag of a nice decomposition, the iso-label that it gives each vertex. */
export function relabelings({ bags, steps }) {
  const seen = [];
  return bags.map((bag, index) => {
    seen[index] = [...bag, ...steps[index].children.flatMap((child) => seen[child])];
    return (v) => (bag.includes(v) ? v : seen[index].includes(v) ? "past" : "future");
  });
}
