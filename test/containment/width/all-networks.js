// A network here is a list of arcs. Leaves are strings, other vertices numbers, and 0 is a root
// with one child.

function withReticulation(arcs) {
  const [fork, reticulation] = [arcs.length + 100, arcs.length + 101];
  const subdivided = (list, i, v) => list.toSpliced(i, 1, [list[i][0], v], [v, list[i][1]]);
  return [...arcs.keys()].flatMap((i) => {
    const once = subdivided(arcs, i, fork);
    const reaches = (v) => v === fork || once.some(([tail, head]) => tail === v && reaches(head));
    return [...once.keys()]
      .filter((j) => !reaches(once[j][1]))
      .map((j) => [...subdivided(once, j, reticulation), [fork, reticulation]]);
  });
}

/** The least extended Newick text over all orders of children. */
function canonicalNewick(arcs) {
  const below = (v) => arcs.filter(([tail]) => tail === v).map(([, head]) => head);
  const forks = [...new Set(arcs.flat())].filter((v) => below(v).length === 2);
  const texts = Array.from({ length: 2 ** forks.length }, (_, flips) => {
    const hybrids = [];
    const write = (v) => {
      if (typeof v === "string") return v;
      if (hybrids.includes(v)) return `#H${hybrids.indexOf(v) + 1}`;
      const tag = forks.includes(v) ? "" : `#H${hybrids.push(v)}`;
      const children = !tag && (flips >> forks.indexOf(v)) & 1 ? below(v).reverse() : below(v);
      return `(${children.map(write)})${tag}`;
    };
    return `${write(below(0)[0])};`;
  });
  return texts.sort()[0];
}

/** The binary networks on a, b and c without parallel arcs, by number of reticulations. */
export function networksOnThreeLeaves(mostReticulations) {
  let level = ["abc", "bca", "cab"].map(([x, y, z]) => [
    [0, 1],
    [1, 2],
    [1, z],
    [2, x],
    [2, y],
  ]);
  const networks = [];
  for (;;) {
    const simple = level.filter((arcs) => new Set(arcs.map(String)).size === arcs.length);
    if (networks.push([...new Set(simple.map(canonicalNewick))]) > mostReticulations)
      return networks;
    level = level.flatMap(withReticulation);
  }
}
