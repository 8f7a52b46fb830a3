import { badOption, checkOptions } from "../model/options.js";
import { initialValue, type Control, type ControlValues } from "./controls.js";

export interface Interaction<Values = Record<string, unknown>, Result = unknown> {
  readonly kind: "interaction";
  readonly controls: Readonly<Record<string, Control>>;
  /** The values of the last rendering: in a notebook, where the controls stand. */
  readonly values: Values;
  /** What the last rendering returned. */
  readonly result: Result | undefined;
  /** Calls the function with some values changed, and returns what it returns. It draws nothing. */
  render(changes?: Partial<Values>): Result;
}

/** The kernel replaces this, to show the controls. */
export const presenter = { show: (interaction: Interaction): unknown => interaction.render() };

/**
 * Shows controls, and under them what `render` returns for their values, redrawn in place whenever
 * one moves. Where no one can move them, it renders the initial values.
 *
 * @example
 * interact({ leaves: slider(5, 100), layout: ["rectangular", "circular"], ladderize: true },
 *   ({ leaves, ...options }) => draw(randomTree({ leaves, seed: 1 }), options));
 */
export function interact<const Controls extends Readonly<Record<string, Control>>, Result>(
  controls: Controls,
  render: (values: ControlValues<Controls>) => Result,
): Interaction<ControlValues<Controls>, Result> {
  if (typeof controls !== "object" || controls === null || Array.isArray(controls)) {
    throw badOption("interact", "the controls", "an object", controls);
  }
  if (typeof render !== "function") throw badOption("interact", "render", "a function", render);
  type Values = ControlValues<Controls>;
  const initial = Object.entries(controls).map(([name, control]) => [
    name,
    initialValue(name, control),
  ]);
  const interaction = {
    kind: "interaction" as const,
    controls,
    values: Object.fromEntries(initial) as Values,
    result: undefined as Result | undefined,
    render(changes: Partial<Values> = {}): Result {
      checkOptions<Record<string, unknown>>("render", changes, Object.keys(controls));
      interaction.values = { ...interaction.values, ...changes };
      return (interaction.result = render({ ...interaction.values }));
    },
  };
  presenter.show(interaction as Interaction);
  return interaction;
}
