// §7.7: a signature has no more vertices of any kind than the input has.
import type { SlottedDecomposition } from "../bags.js";
import { isRedundant } from "../signature/restriction.js";
import { NONE } from "../signature/structure.js";
import type { Check } from "./survey.js";

export function quantityCheck({ graph, arcs }: SlottedDecomposition): Check {
  let [mostVertices, mostEmbedded, mostReticulations, mostSpareForks] = [0, 0, 0, 0];
  graph.sides.forEach((side, v) => {
    if (side !== "tree") mostVertices++;
    if (side !== "network") mostEmbedded++;
    if (side === "network" && arcs.parents[v].length === 2) mostReticulations++;
    if (arcs.children[v].length === 2) mostSpareForks += side === "network" ? 1 : -1;
  });
  return ({ signature, inDegree, outDegree }) => {
    let [vertices, embedded, reticulations, spareForks] = [0, 0, 0, 0];
    for (let node = 0; node < signature.size; node++) {
      if (isRedundant(signature, node)) continue;
      vertices++;
      // Inequalities 2 and 3 are one: each tree vertex of a signature is embedded.
      if (signature.tree[node] !== NONE) embedded++;
      else if (outDegree[node] === 2) spareForks++;
      if (inDegree[node] === 2) reticulations++;
    }
    return (
      vertices <= mostVertices &&
      embedded <= mostEmbedded &&
      reticulations <= mostReticulations &&
      spareForks <= mostSpareForks
    );
  };
}
