import { createRequire } from "node:module";
import type { Library } from "../library.js";
import { GLOBALS, LIBRARY, type Known } from "./parcel.js";

const NODE_MODULES = `assert assert/strict buffer child_process crypto events fs fs/promises os path
  perf_hooks process readline stream timers/promises url util v8 vm worker_threads zlib`.split(
  /\s+/,
);

const GLOBAL_NAMES =
  `Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean Buffer Date Error
  Float32Array Float64Array Int16Array Int32Array Int8Array JSON Map Math Number Object Promise
  RangeError Reflect RegExp Set String Symbol TypeError URL Uint16Array Uint32Array Uint8Array console
  isFinite isNaN parseFloat parseInt performance setTimeout structuredClone`.split(/\s+/);

/** The objects and functions that a worker has too, by identity, so that they travel by name. */
export class KnownValues {
  private readonly places = new Map<unknown, Known>();

  constructor(library: Library) {
    this.add({ ...library }, LIBRARY, []);
    this.places.set(library, { type: "known", module: LIBRARY, path: [] });
    this.places.set(globalThis, { type: "known", module: GLOBALS, path: [] });
    for (const name of GLOBAL_NAMES) this.add(Reflect.get(globalThis, name), GLOBALS, [name]);
    const require = createRequire(import.meta.url);
    for (const name of NODE_MODULES) this.add(require(`node:${name}`), `node:${name}`, ["default"]);
  }

  find(value: object): Known | undefined {
    const place = this.places.get(value);
    if (place || Reflect.get(value, Symbol.toStringTag) !== "Module") return place;
    const whole = this.places.get(Reflect.get(value, "default"));
    return whole?.module.startsWith("node:") ? { ...whole, path: [] } : undefined;
  }

  private add(owner: object, module: string, path: readonly string[]): void {
    const note = (value: unknown, place: readonly string[]): void => {
      if (Object(value) !== value || this.places.has(value)) return;
      this.places.set(value, { type: "known", module, path: place });
    };
    note(owner, path);
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      note(value, [...path, name]);
    }
  }
}
