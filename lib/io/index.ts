export { parseNetwork, parseNetworks, parseTree, parseTrees } from "./read.js";
export { readNetwork, readNetworks, readTree, readTrees, streamTrees } from "./read.js";
export type { ReadNetworksOptions, ReadTreeOptions, ReadTreesOptions } from "./read.js";
export type { ReadOptions } from "./read-options.js";
export { writeTrees, type WriteOptions } from "./write.js";
export { datasetPath, datasets, loadDataset } from "./datasets/datasets.js";
export type { Dataset, DatasetInfo, DatasetName } from "./datasets/datasets.js";
export { parseLabeledTree, readLabeledTree, readLabeledTrees } from "./read-labeled-trees.js";
export type { ParseLabeledTreeOptions, ReadLabeledTreeOptions } from "./read-labeled-trees.js";
