import { buildNetwork } from "../../lib/model/coerce.js";
import { randomBelow } from "../../lib/random/generator.js";
import { randomNetwork } from "../../lib/random/random-network.js";

/**
 * A network with what `randomNetwork` never makes: leaves with several parents, parallel arcs,
 * unary vertices, a unary root, and many small blocks.
 */
export function irregularNetwork(leaves, changes, random) {
  const tree = randomNetwork({ leaves, contraction: random() * 0.6, random });
  const [labels, tails, heads] = [[...tree.labels], [...tree.tails], [...tree.children]];
  /** Rises along every arc. */
  const time = labels.map((_, v) => v);
  const addVertex = (at) => (time.push(at), labels.push("") - 1);
  const addArc = (tail, head) => (tails.push(tail), heads.push(head));
  const subdivide = (arc) => {
    const [early, late] = [time[tails[arc]], time[heads[arc]]];
    const middle = addVertex(early + (late - early) * (0.1 + 0.8 * random()));
    addArc(middle, heads[arc]);
    return (heads[arc] = middle);
  };
  if (random() < 0.2) addArc(addVertex(-1), 0);
  for (let i = 0; i < changes; i++) {
    const arc = randomBelow(random, tails.length);
    const near = [...tails.keys()].filter((k) => [tails[arc], heads[arc]].includes(tails[k]));
    const other =
      random() < 0.5 ? near[randomBelow(random, near.length)] : randomBelow(random, tails.length);
    const tail = random() < 0.5 ? subdivide(arc) : tails[arc];
    const head = random() < 0.5 ? subdivide(other) : heads[other];
    if (time[tail] < time[head]) addArc(tail, head);
  }
  return buildNetwork({ labels, tails, heads });
}
