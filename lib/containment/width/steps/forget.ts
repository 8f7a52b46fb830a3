// The forget step (§4 and Appendix C): the compact restriction that sends one vertex to the past.
import { readKey, type SignatureKey } from "../signature/canonical-form.js";
import { relabeling, restrict } from "../signature/restriction.js";
import { PAST, type Structure } from "../signature/structure.js";

/** Takes a signature that a step has made, and the places in the child bags of those it came from. */
export type Offer = (signature: Structure, origin: number, otherOrigin?: number) => void;

/** Like the other steps, it works in a structure that the caller lends it. */
export function forget(
  child: readonly SignatureKey[],
  slot: number,
  signature: Structure,
  offer: Offer,
): void {
  const labels = relabeling([slot, PAST]);
  child.forEach((key, origin) => {
    restrict(readKey(key, signature), labels);
    offer(signature, origin);
  });
}
