import { InputError } from "./errors.js";
import { describe } from "./messages.js";
import { hasReticulations, type NetworkData } from "./network-data.js";
import { Network } from "./network.js";
import { parseOneNewick } from "./newick/parse.js";

/** `role` names the argument in errors, as in "tripletDistance: the first input". */
export function networkDataOf(input: unknown, role: string, reader = "readNetwork"): NetworkData {
  if (input instanceof Network) return input;
  if (typeof input !== "string") {
    const noun = reader.endsWith("Tree") ? "tree" : "network";
    throw new InputError(
      `${role} must be a ${noun} or its Newick text, not ${describe(input)}.`,
      "BAD_ARGUMENT",
    );
  }
  if (/^[^(;]*[./\\][^(;]*$/.test(input)) {
    throw new InputError(
      `${role}, ${describe(input)}, looks like a file name and not like Newick text. Read it with ${reader} first.`,
      "BAD_ARGUMENT",
    );
  }
  return parseOneNewick(input);
}

export function treeDataOf(input: unknown, role: string, reader = "readTree"): NetworkData {
  const data = networkDataOf(input, role, reader);
  if (!hasReticulations(data)) return data;
  throw new InputError(`${role} must be a tree, but it has reticulations.`, "NOT_A_TREE");
}
