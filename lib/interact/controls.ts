import { describe } from "../model/messages.js";
import { badOption, booleanOption, checkOptions, numberOption } from "../model/options.js";

export interface SliderOptions {
  /** By default 1 if both ends and `value` are whole numbers, and otherwise about a hundredth of the range. */
  readonly step?: number;
  /** Where it starts; by default at `min`. */
  readonly value?: number;
  /** Spaces the values by ratio. They are rounded to whole numbers if both ends are whole. */
  readonly log?: boolean;
}

export interface Slider {
  readonly kind: "slider";
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly value: number;
  readonly log: boolean;
}

/** A slider, a list of choices that starts at the first, or a checkbox's first state. */
export type Control = Slider | readonly unknown[] | boolean;

/** The values that `interact` passes for these controls. */
export type ControlValues<Controls> = {
  -readonly [Name in keyof Controls]: Controls[Name] extends Slider
    ? number
    : Controls[Name] extends readonly (infer Choice)[]
      ? Choice
      : boolean;
};

const MOST_CHOICES = 10_000;

/**
 * A control of `interact` for a number from `min` to `max`. A third argument that is a number is the step.
 *
 * @example slider(0, 1, { step: 0.05, value: 0.5 })
 */
export function slider(min: number, max: number, options: SliderOptions | number = {}): Slider {
  const given = typeof options === "number" ? { step: options } : options;
  checkOptions("slider", given, ["step", "value", "log"]);
  const log = booleanOption("slider", "log", given.log);
  if (!Number.isFinite(min) || (log && min <= 0)) {
    throw badOption("slider", "min", log ? "above 0 on a log scale" : "a finite number", min);
  }
  if (!Number.isFinite(max) || max <= min)
    throw badOption("slider", "max", `a number above ${min}`, max);
  const value = numberOption("slider", "value", given.value, { min, max, fallback: min });
  // A slider from 0 to 1 is a probability and not a switch.
  const isWhole = [min, max, value].every(Number.isInteger) && max - min > 1;
  const fine = Number(`1e${Math.round(Math.log10(log ? min : max - min)) - 2}`);
  const { step = isWhole ? 1 : fine } = given;
  if (!(Number.isFinite(step) && step > 0))
    throw badOption("slider", "step", "a number above 0", step);
  return { kind: "slider", min, max, step, value, log };
}

export const isSlider = (control: unknown): control is Slider =>
  (control as Slider | undefined)?.kind === "slider";

export function initialValue(name: string, control: Control): unknown {
  if (isSlider(control)) return control.value;
  if (typeof control === "boolean") return control;
  if (Array.isArray(control) && control.length > 0 && control.length <= MOST_CHOICES)
    return control[0];
  const expected = `a slider, a list of 1 to ${MOST_CHOICES} choices, or a boolean`;
  throw badOption("interact", `the control ${describe(name)}`, expected, control);
}
