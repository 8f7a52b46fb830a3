// §6: the explicit join step. Two signatures can only be reconciled if their restrictions of the
// past to the future, called their cores here, are isomorphic (Lemma 8). So pairs come from a hash
// table of cores.
import type { Budget } from "../../../model/budget.js";
import { CanonicalForm, readKey, type SignatureKey } from "../signature/canonical-form.js";
import { relabeling, restrict } from "../signature/restriction.js";
import { FUTURE, LEFT, PAST, RIGHT, Structure } from "../signature/structure.js";
import type { Offer } from "./forget.js";
import { reconcile } from "./reconciliation.js";

const TO_CORE = relabeling([PAST, FUTURE]);
const TO_LEFT = relabeling([LEFT, PAST], [RIGHT, FUTURE]);
const TO_RIGHT = relabeling([LEFT, FUTURE], [RIGHT, PAST]);
const TO_JOINED = relabeling([LEFT, PAST], [RIGHT, PAST]);

const scratch = new Structure();
const form = new CanonicalForm();

/** A signature seen from its core. */
interface Member {
  readonly origin: number;
  /** Its node at each place of the core. */
  readonly nodes: readonly number[];
  /** The places with a past vertex, folded into a word for the network and one for the tree. */
  readonly pastInNetwork: number;
  readonly pastInTree: number;
}

export function join(
  lefts: readonly SignatureKey[],
  rights: readonly SignatureKey[],
  budget: Budget,
  [left, right, reconciliation]: readonly Structure[],
  offer: Offer,
): void {
  const byCore = new Map<SignatureKey, Member[]>();
  rights.forEach((key, origin) => {
    budget.tick(key.length);
    const core = restrictedKey(readKey(key, right), TO_CORE);
    const members = byCore.get(core) ?? [];
    byCore.set(core, members);
    members.push(memberOf(right, origin, coreNodes()));
  });

  const tryPair = (member: Member, partner: Member): void => {
    // No vertex was forgotten on both sides.
    if (member.pastInNetwork & partner.pastInNetwork) return;
    if (member.pastInTree & partner.pastInTree) return;
    budget.tick(left.size);
    readKey(rights[partner.origin], right);
    if (!reconcile(left, member.nodes, right, partner.nodes, reconciliation)) return;
    // Lines 13 to 16 of Algorithm 1.
    if (restrictedKey(reconciliation, TO_LEFT) !== lefts[member.origin]) return;
    if (restrictedKey(reconciliation, TO_RIGHT) !== rights[partner.origin]) return;
    restrict(reconciliation, TO_JOINED);
    offer(reconciliation, member.origin, partner.origin);
  };
  lefts.forEach((key, origin) => {
    budget.tick(key.length);
    const core = restrictedKey(readKey(key, left), TO_CORE);
    const partners = byCore.get(core);
    if (!partners) return;
    for (const nodes of automorphicOrders(core, coreNodes())) {
      budget.tick(partners.length);
      const member = memberOf(left, origin, nodes);
      for (const partner of partners) tryPair(member, partner);
    }
  });
}

function restrictedKey(structure: Structure, labels: Int32Array): SignatureKey {
  scratch.copy(structure);
  restrict(scratch, labels);
  return form.keyOf(scratch);
}

const coreNodes = (): number[] => Array.from(form.order.subarray(0, form.count));

/** Places past the 32nd are left to `reconcile`. */
function memberOf({ network, tree }: Structure, origin: number, nodes: number[]): Member {
  let [pastInNetwork, pastInTree] = [0, 0];
  for (let place = 0; place < Math.min(nodes.length, 32); place++) {
    if (network[nodes[place]] === PAST) pastInNetwork |= 1 << place;
    if (tree[nodes[place]] === PAST) pastInTree |= 1 << place;
  }
  return { origin, nodes, pastInNetwork, pastInTree };
}

/**
 * `nodes` under every automorphism of the core. Only two things can swap: equal loose nodes, and
 * equal paths from one embedding node. Neither holds a present vertex, so neither forks, and in the
 * canonical order the second comes right after the first.
 */
function automorphicOrders(key: SignatureKey, nodes: number[]): number[][] {
  const { size, network, tree, parent, childCount, arcsFrom, arcsTo } = readKey(key, scratch);
  const fields = [network, tree, childCount, arcsFrom, arcsTo];
  let orders = [nodes];
  for (let first = 0; first < size; first++) {
    let second = first;
    while (childCount[second] === 1) second++;
    if (childCount[second++] > 0 || second === size || parent[second] !== parent[first]) continue;
    const length = second - first;
    let equal = true;
    for (let i = 0; i < length && equal; i++) {
      equal = fields.every((field) => field[first + i] === field[second + i]);
    }
    if (!equal) continue;
    const mirror = (place: number): number => {
      if (place < first || place >= second + length) return place;
      return place < second ? place + length : place - length;
    };
    orders = orders.flatMap((order) => [order, order.map((_, place) => order[mirror(place)])]);
  }
  return orders;
}
