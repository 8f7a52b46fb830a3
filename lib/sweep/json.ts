/**
 * Parameters and results as JSON. What JSON lacks is written as `{ "$": type, "value": … }`. Every
 * row passes through this form, so a row from a journal equals a fresh one.
 */
import { InputError } from "../model/errors.js";
import { describe } from "../model/messages.js";
import { graphClass, isPlain, reviveGraph, type Library } from "./library.js";

const TYPED_ARRAY = /^(Int|Uint|Float|BigInt|BigUint)\d+(Clamped)?Array$/;
const DEEPEST = 200;

const tagged = (type: string, value?: unknown): unknown => ({ $: type, value });

/** `place` names the value in errors. */
export function toJson(root: unknown, place: string, library: Library): unknown {
  const refuse = (what: string): never => {
    const advice = "Use numbers, text, booleans, trees, graphs, and arrays and objects of these.";
    throw new InputError(`${place} holds ${what}, which a row cannot. ${advice}`, "BAD_VALUE");
  };
  const convert = (value: unknown, depth: number): unknown => {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (value === undefined) return tagged("undefined");
    if (typeof value === "bigint") return tagged("bigint", String(value));
    if (typeof value === "number") {
      if (Object.is(value, -0)) return tagged("number", "-0");
      return Number.isFinite(value) ? value : tagged("number", String(value));
    }
    if (typeof value !== "object") return refuse(`a ${typeof value}`);
    if (depth > DEEPEST) return refuse(`a cycle, or more than ${DEEPEST} levels`);
    const list = (items: Iterable<unknown>): unknown[] =>
      Array.from(items, (item) => convert(item, depth + 1));
    const fields = (): object =>
      Object.fromEntries(Object.entries(value).map(([key, v]) => [key, convert(v, depth + 1)]));
    if (Array.isArray(value)) return list(value);
    if (isPlain(value)) {
      const isSpecial = Object.hasOwn(value, "$");
      return isSpecial ? tagged("entries", list(Object.entries(value))) : fields();
    }
    if (value instanceof Map) return tagged("Map", list(value));
    if (value instanceof Set) return tagged("Set", list(value));
    if (value instanceof Date) return tagged("Date", convert(value.getTime(), depth));
    const tag = String(Reflect.get(value, Symbol.toStringTag));
    if (TYPED_ARRAY.test(tag)) return tagged(tag, list(value as Int32Array));
    const graph = graphClass(value, library);
    return graph ? tagged(graph, fields()) : refuse(describe(value));
  };
  return convert(root, 0);
}

export function fromJson(json: unknown, library: Library): unknown {
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) return json.map((item) => fromJson(item, library));
  if (!Object.hasOwn(json, "$")) {
    return Object.fromEntries(Object.entries(json).map(([key, v]) => [key, fromJson(v, library)]));
  }
  const { $: type, value: content } = json as { $: string; value: unknown };
  const value = fromJson(content, library) as never;
  if (type === "undefined") return undefined;
  if (type === "number") return Number(value);
  if (type === "bigint") return BigInt(value);
  if (type === "entries") return Object.fromEntries(value);
  if (["Map", "Set", "Date"].includes(type) || TYPED_ARRAY.test(type)) {
    return new (Reflect.get(globalThis, type))(value);
  }
  return reviveGraph(type, value, library);
}

/** JSON text that does not depend on the order of an object's keys. */
export function canonical(json: unknown): string {
  if (typeof json !== "object" || json === null) return JSON.stringify(json);
  if (Array.isArray(json)) return `[${json.map(canonical).join(",")}]`;
  const entries = Object.entries(json).filter(([, value]) => value !== undefined);
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, value]) => `${JSON.stringify(key)}:${canonical(value)}`).join(",")}}`;
}
