import { auto } from "./auto/solve.js";
import { botch, bruteForce } from "./branching/search.js";
import type { Solver } from "./instance.js";
import type { ContainmentMethod, ContainmentOptions } from "./types.js";
import { pitch, twitch } from "./width/methods.js";
import { WIDTH_OPTIONS } from "./width/settings.js";

export interface Method {
  readonly solve: Solver;
  /** The options that only this method takes. It checks their values itself. */
  readonly options: readonly (keyof ContainmentOptions)[];
  /** Whether input must pass `requireBinary`. */
  readonly binaryOnly: boolean;
}

/** The first is the default. */
export const METHODS: Record<ContainmentMethod, Method> = {
  auto: { solve: auto, options: [], binaryOnly: false },
  "brute-force": { solve: bruteForce, options: [], binaryOnly: true },
  botch: { solve: botch, options: ["pickCherriesFirst", "branchOrder"], binaryOnly: true },
  twitch: { solve: twitch, options: WIDTH_OPTIONS, binaryOnly: true },
  pitch: { solve: pitch, options: WIDTH_OPTIONS, binaryOnly: true },
};
