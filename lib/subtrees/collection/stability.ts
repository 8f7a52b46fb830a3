import { randomBelow, seededRandom } from "../../random/generator.js";
import type { Collection } from "./collection.js";

const MOST_TRIPLETS = 96;
const MOST_TREES = 16;

/**
 * The taxa from the most stable to the least, judged by how often a few trees disagree on a few of
 * their triplets. A search that settles the unstable taxa first meets fewer dead ends.
 */
export function taxaByStability(collection: Collection): number[] {
  const { labels, topologyOf } = collection;
  const taxa = labels.length;
  const trees = Math.min(MOST_TREES, topologyOf.length);
  const random = seededRandom("stability");
  const conflicts = new Int32Array(taxa);
  for (let taxon = 0; taxon < taxa; taxon++) {
    for (let trial = Math.min(MOST_TRIPLETS, taxa * taxa); trial > 0; trial--) {
      const a = randomBelow(random, taxa);
      const b = randomBelow(random, taxa);
      if (a === b || a === taxon || b === taxon) continue;
      for (let i = 0, before = 0; i < trees; i++) {
        const topology = topologyOf[Math.floor((i * topologyOf.length) / trees)];
        const side = Math.sign(
          collection.ancestorDepth(topology, taxon, a) -
            collection.ancestorDepth(topology, taxon, b),
        );
        if (i > 0 && side !== before) conflicts[taxon]++;
        before = side;
      }
    }
  }
  return [...labels.keys()].sort((a, b) => conflicts[a] - conflicts[b]);
}
