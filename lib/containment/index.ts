export { treeContainment, treeContainments } from "./tree-containment.js";
export type {
  ContainmentMethod,
  ContainmentOptions,
  ContainmentStats,
  KeptParent,
  TreeContainment,
  TreeEmbedding,
} from "./types.js";
export * from "./width/index.js";
export { randomContainmentInstance } from "./random-instance.js";
export type { ContainmentInstance, ContainmentInstanceOptions } from "./random-instance.js";
