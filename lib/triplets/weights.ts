import { InputError } from "../model/errors.js";
import { describe } from "../model/messages.js";
import { badOption, checkOptions } from "../model/options.js";
import type { Triplet } from "./triplet.js";

/** A weight for each kind of triplet, 1 where none is given; or a function that weighs a triplet. */
export type TripletWeights =
  { readonly fan?: number; readonly resolved?: number } | ((triplet: Triplet) => number);

export type CheckedWeights = Record<Triplet["kind"], number> | ((triplet: Triplet) => number);

const WEIGHT = "a finite number from 0 up";
const isWeight = (value: unknown): value is number =>
  typeof value === "number" && value >= 0 && value < Infinity;

export function weightsOption(task: string, weights: TripletWeights = {}): CheckedWeights {
  if (typeof weights === "function") {
    return (triplet) => {
      const weight: unknown = weights(triplet);
      if (isWeight(weight)) return weight;
      const text = describe(
        triplet.leaves.join("|").replace("|", triplet.kind === "fan" ? "|" : ","),
      );
      const problem = `weights must return ${WEIGHT}, but gave ${describe(weight)} for ${text}`;
      throw new InputError(`${task}: ${problem}.`, "BAD_OPTION");
    };
  }
  if (typeof weights !== "object" || weights === null || Array.isArray(weights)) {
    throw badOption(task, "weights", "{ fan, resolved } or a function", weights);
  }
  checkOptions(`${task}: weights`, weights, ["fan", "resolved"]);
  const weightOf = (kind: Triplet["kind"]): number => {
    const weight = weights[kind] === undefined ? 1 : weights[kind];
    if (isWeight(weight)) return weight;
    throw badOption(task, `weights.${kind}`, WEIGHT, weight);
  };
  return { fan: weightOf("fan"), resolved: weightOf("resolved") };
}
