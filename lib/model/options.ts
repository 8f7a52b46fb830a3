import { InputError } from "./errors.js";
import { describe, suggestion } from "./messages.js";

/** Rejects anything but an object whose keys are all among `known`. */
export function checkOptions<T extends object>(
  task: string,
  options: T,
  known: readonly (keyof T & string)[],
): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(
      `${task}: options must be an object, not ${describe(options)}`,
      "BAD_OPTION",
    );
  }
  for (const key of Object.keys(options)) {
    if ((known as readonly string[]).includes(key)) continue;
    throw new InputError(
      `${task} has no option ${describe(key)}.${suggestion(key, known)} Its options are: ${known.join(", ")}.`,
      "UNKNOWN_OPTION",
    );
  }
}

/** The error for an option whose value is not what `expected` says. */
export function badOption(
  task: string,
  name: string,
  expected: string,
  value: unknown,
  hint = "",
): InputError {
  return new InputError(
    `${task}: ${name} must be ${expected}, not ${describe(value)}.${hint}`,
    "BAD_OPTION",
  );
}

/** One of `choices`; the first if the option is absent. */
export function choiceOption<const T extends string>(
  task: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (value === undefined) return choices[0];
  if ((choices as readonly unknown[]).includes(value)) return value as T;
  const hint = typeof value === "string" ? suggestion(value, choices) : "";
  throw badOption(task, name, `one of ${choices.map(describe).join(", ")}`, value, hint);
}

export function booleanOption(
  task: string,
  name: string,
  value: unknown,
  fallback = false,
): boolean {
  if (value === undefined) return fallback;
  if (typeof value === "boolean") return value;
  throw badOption(task, name, "true or false", value);
}

/** An inclusive range. Without a `fallback` the option is required. */
export interface NumberRule {
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  readonly fallback?: number;
}

export function numberOption(
  task: string,
  name: string,
  value: unknown,
  { min = -Infinity, max = Infinity, integer = false, fallback }: NumberRule = {},
): number {
  if (value === undefined && fallback !== undefined) return fallback;
  const inRange = typeof value === "number" && value >= min && value <= max;
  if (inRange && (!integer || Number.isInteger(value))) return value;
  const lower = min === -Infinity ? "" : ` from ${min}`;
  const upper = max < Infinity ? `${lower ? "" : " up"} to ${max}` : lower && " up";
  throw badOption(task, name, `${integer ? "a whole number" : "a number"}${lower}${upper}`, value);
}
