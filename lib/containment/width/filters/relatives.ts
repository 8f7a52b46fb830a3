// §7.4 and §7.5: two present vertices with a common neighbour in the input have one in the
// signature. For a neighbour that has been introduced, the iso-labelling has seen to that.
import { popcount } from "../../../model/structures/bits.js";
import type { Bag, Surroundings } from "../bags.js";
import { FUTURE } from "../signature/structure.js";
import type { Check, Survey } from "./survey.js";

/** Common parents and common children, such as the leaf below a tree and a network vertex. */
export function siblingCheck(bag: Bag): Check {
  return witnessCheck(
    bag.future.flatMap(({ side, parents, children }) => [
      ...(popcount(parents) === 2 ? [{ side, parents, children: 0 }] : []),
      ...(popcount(children) === 2 ? [{ side, parents: 0, children }] : []),
    ]),
  );
}

export function grandparentCheck(bag: Bag): Check {
  const members = (set: number): number[] =>
    bag.slots.map((slot) => 1 << slot).filter((bit) => set & bit);
  return witnessCheck(
    bag.future.flatMap((between) =>
      members(between.parents).flatMap((parents) =>
        members(between.children).map((children) => ({ side: between.side, parents, children })),
      ),
    ),
  );
}

/** A future vertex that has at least these present neighbours. */
type Witness = Pick<Surroundings, "side" | "parents" | "children">;

function witnessCheck(witnesses: readonly Witness[]): Check {
  return (survey) => {
    for (const witness of witnesses) if (!occurs(witness, survey)) return false;
    return true;
  };
}

function occurs({ side, parents, children }: Witness, survey: Survey): boolean {
  const { size, network, tree } = survey.signature;
  for (let node = 0; node < size; node++) {
    let [above, below] = [0, 0];
    if (side !== "tree" && network[node] === FUTURE) {
      above |= survey.networkParents[node];
      below |= survey.networkChildren[node];
    }
    if (side !== "network" && tree[node] === FUTURE) {
      above |= survey.treeParents[node];
      below |= survey.treeChildren[node];
    }
    if (((parents & ~above) | (children & ~below)) === 0) return true;
  }
  return false;
}
