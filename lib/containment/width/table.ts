import { FILTERS } from "./filters/filters.js";
import { CanonicalForm, type SignatureKey } from "./signature/canonical-form.js";
import type { Structure } from "./signature/structure.js";
import type { SignatureFilter } from "./types.js";

const form = new CanonicalForm();
const ISOMORPHISM = FILTERS.indexOf("isomorphism");

/** The signatures of one bag, while they are being made. */
export class Table {
  readonly keys: SignatureKey[] = [];
  /** Two numbers for each signature, which `Trail` in embedding.ts explains. */
  readonly trail: number[] = [];
  /** In the order of `FILTERS`. */
  readonly removed = new Float64Array(FILTERS.length);
  /** About what the keys take. */
  bytes = 0;
  private readonly seen: Set<SignatureKey> | undefined;

  constructor(removesIsomorphic: boolean) {
    this.seen = removesIsomorphic ? new Set() : undefined;
  }

  /** Returns whether the signature was kept. */
  add(signature: Structure): boolean {
    const key = form.keyOf(signature);
    if (this.seen && this.seen.size === this.seen.add(key).size) {
      this.removed[ISOMORPHISM]++;
      return false;
    }
    this.keys.push(key);
    this.bytes += 2 * key.length + 24;
    return true;
  }

  removedByFilter(): Record<SignatureFilter, number> {
    const entries = FILTERS.map((name, filter) => [name, this.removed[filter]]);
    return Object.fromEntries(entries);
  }
}
