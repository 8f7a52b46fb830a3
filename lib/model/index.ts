export type { RunOptions } from "./budget.js";
export { InputError, LimitError, ParseError, PhyloError, TimeLimitError } from "./errors.js";
export type { ParsePlace } from "./errors.js";
export type { Progress } from "./host.js";
