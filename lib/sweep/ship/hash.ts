import { createHash, type Hash } from "node:crypto";
import { types } from "node:util";
import type { Analysis } from "./analyze.js";
import type { Item, Ref } from "./parcel.js";

/** A variable, and the range of the items that were first reached through it. */
export interface Root {
  readonly name: string;
  readonly ref: Ref;
  readonly start: number;
  readonly end: number;
}

export interface Hashes {
  readonly code: string;
  readonly variables: Readonly<Record<string, string>>;
}

const HASH_DIGITS = 16;

/**
 * One hash for the trial, which is the first root, and one for each name, so that a change can be
 * named. They depend on values and syntax alone, not on how V8 or the compiler represents them.
 */
export function hashParcel(
  items: readonly Item[],
  roots: readonly Root[],
  analyses: ReadonlyMap<number, Analysis>,
): Hashes {
  const rootOf = new Array<Root>(items.length);
  for (const root of roots) rootOf.fill(root, root.start, root.end);
  const label = (ref: Ref): string => {
    if (!Array.isArray(ref)) return typeof ref === "string" ? JSON.stringify(ref) : String(ref);
    const [item, { name, start }] = [items[ref[0]], rootOf[ref[0]]];
    return item.type === "known" ? JSON.stringify(item) : `@${name}+${ref[0] - start}`;
  };
  const feed = (hash: Hash, index: number): void => {
    const item = items[index];
    hash.update(`\n${item.type}`);
    if ("keys" in item) hash.update(item.keys.map(label).join());
    if ("values" in item) hash.update(item.values.map(label).join());
    const fields = "fields" in item ? item.fields : [];
    for (const [name, ref] of "members" in item ? [...fields, ...item.members] : fields) {
      hash.update(`${label(name)}:${label(ref)},`);
    }
    if (item.type === "object") hash.update(label(item.owner));
    if (item.type === "function") hash.update(analyses.get(index)!.fingerprint());
    if (item.type === "clone") feedData(hash, item.value);
    if (item.type === "graph") {
      for (const [name, value] of Object.entries(item.data)) {
        if (value !== undefined) feedData(hash.update(name), value);
      }
    }
  };

  const hashes = new Map<string, Hash>();
  for (const { name, ref, start, end } of roots) {
    // These say nothing that the code does not: a function of the library, and no context.
    const item = Array.isArray(ref) ? items[ref[0]] : undefined;
    if (item?.type === "known" && item.path.at(-1) === name) continue;
    if (name === "context" && ref === undefined) continue;
    const hash = hashes.get(name) ?? createHash("sha256");
    hashes.set(name, hash.update(`\n${typeof ref} ${label(ref)}`));
    for (let index = start; index < end; index++) feed(hash, index);
  }
  const [[, code], ...variables] = Array.from(hashes, ([name, hash]) => [
    name,
    hash.digest("hex").slice(0, HASH_DIGITS),
  ]);
  return { code, variables: Object.fromEntries(variables) };
}

function feedData(hash: Hash, value: unknown): void {
  hash.update(Object.prototype.toString.call(value));
  // As text, because NaN has many bit patterns.
  if (types.isFloat64Array(value) || types.isFloat32Array(value)) hash.update(value.join());
  else if (types.isArrayBufferView(value)) hash.update(value);
  else if (types.isArrayBuffer(value)) hash.update(new Uint8Array(value));
  else hash.update(types.isRegExp(value) ? String(value) : JSON.stringify(value));
}
