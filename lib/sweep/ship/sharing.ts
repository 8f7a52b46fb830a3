import { InputError } from "../../model/errors.js";

/** One function's use of a name that it does not declare. */
export interface Use {
  readonly name: string;
  /** What is known of the scope that declares it; "" at the top level. */
  readonly scope: string;
  readonly value: unknown;
  /** The function's text. */
  readonly source: string;
  readonly assigns: boolean;
}

/** Uses that seem to be of one variable. */
interface Group {
  readonly sources: Set<string>;
  isAssigned: boolean;
  hasCopies: boolean;
}

/**
 * Decides which functions share a variable in the worker. V8 does not say whether two closures
 * capture one variable, so it is taken to be one if name, scope and value agree, unless the two
 * have the same text and so come from two calls of one factory.
 */
export class Sharing {
  /** By name and scope, then by value. */
  private readonly groups = new Map<string, Map<unknown, Group>>();
  /** The group that has each name in the scope around all functions. */
  private readonly owners = new Map<string, Group>();

  /** "first" declares the shared variable, "shared" joins it, and "own" needs a copy. */
  place({ name, scope, value, source, assigns }: Use): "first" | "shared" | "own" {
    const key = `${name} ${scope}`;
    const byValue = this.groups.get(key) ?? new Map<unknown, Group>();
    const group = byValue.get(value) ?? { sources: new Set(), isAssigned: false, hasCopies: false };
    this.groups.set(key, byValue.set(value, group));
    const owner = this.owners.get(name);
    const isCopy = owner && (owner !== group || (scope !== "" && group.sources.has(source)));
    group.sources.add(source);
    group.isAssigned ||= assigns;
    if (isCopy) group.hasCopies = true;
    if (group.isAssigned && group.hasCopies && group.sources.size > 1) {
      throw new InputError(
        `sweep: the variable "${name}" cannot travel to the workers: functions assign to it, and ` +
          "there are several of that name. Make those functions inside the trial.",
        "CANNOT_TRAVEL",
      );
    }
    if (owner) return isCopy ? "own" : "shared";
    this.owners.set(name, group);
    return "first";
  }
}
