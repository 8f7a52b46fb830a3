export type { RunOptions } from "./budget.js";
export { InputError, LimitError, ParseError, PhyloError, TimeLimitError } from "./errors.js";
export type { ParsePlace } from "./errors.js";
export type { Progress } from "./host.js";
export type { NetworkInput, TreeInput } from "./coerce.js";
export type { Annotations } from "./network-data.js";
export { Network } from "./network.js";
export type { NewickOptions } from "./newick/write.js";
export { Tree } from "./tree.js";
