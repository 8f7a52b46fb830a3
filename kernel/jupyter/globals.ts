import { booleanOption, checkOptions } from "../../lib/model/options.js";
import { DisplayHandle, mimeBundle } from "../display/display.js";
import type { ProgressBars } from "../display/progress.js";
import type { Output } from "./output.js";
import type { Stdin } from "./stdin.js";

/** The types of the globals that only a notebook has. */
export const DECLARATIONS = `
/** An output that can be replaced where it stands. */
interface DisplayHandle {
  /** Shows \`value\` in place of what the output shows now, also from a later cell. */
  update(value: unknown): void;
}

/**
 * Shows a value now, as a cell's last value is shown: trees, networks, graphs and results as
 * pictures, arrays of rows as tables, and the rest as text. Huge values are cut short.
 */
declare function display(value: unknown): DisplayHandle;

/**
 * A value that is displayed as the given forms, keyed by MIME type, such as
 * \`{ "text/markdown": "**done**" }\`. Images may be bytes.
 */
declare function mimeBundle(forms: Record<string, unknown>): object;

/** Clears the cell's outputs. With \`wait\`, they stay until the next output replaces them. */
declare function clearOutput(options?: { wait?: boolean }): void;

/**
 * Asks for a line of text under the cell. With \`password\`, what is typed is hidden.
 * Throws an \`InputError\` if the client cannot ask, as in a headless run.
 */
declare function input(prompt?: string, options?: { password?: boolean }): Promise<string>;
`;

/** The values of the globals in `DECLARATIONS`. */
export function createGlobals(
  output: Output,
  stdin: Stdin,
  progress: ProgressBars,
): Record<string, unknown> {
  return {
    display: (value: unknown) => new DisplayHandle(output, value),
    mimeBundle,
    clearOutput(options: { wait?: boolean } = {}): void {
      checkOptions("clearOutput", options, ["wait"]);
      progress.clearOutputs(booleanOption("clearOutput", "wait", options.wait));
    },
    async input(prompt = "", options: { password?: boolean } = {}): Promise<string> {
      checkOptions("input", options, ["password"]);
      return stdin.ask(prompt, booleanOption("input", "password", options.password));
    },
  };
}
