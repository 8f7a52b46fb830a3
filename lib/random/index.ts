export { seededRandom } from "./generator.js";
export type { Random, RandomOptions } from "./generator.js";
export { randomTree } from "./random-tree.js";
export type { RandomTreeOptions } from "./random-tree.js";
export { randomNetwork } from "./random-network.js";
export type { RandomNetworkOptions } from "./random-network.js";
export { randomLabeledTree } from "./random-labeled-tree.js";
export type { RandomLabeledTreeOptions } from "./random-labeled-tree.js";
