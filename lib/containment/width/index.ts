export { displayGraph } from "./display-graph.js";
export { niceDecomposition } from "./decomposition/nice.js";
export type { NiceDecompositionOptions } from "./decomposition/nice.js";
export { pathDecomposition } from "./decomposition/path-decomposition.js";
export type { PathDecompositionOptions } from "./decomposition/path-decomposition.js";
export { treeDecomposition } from "./decomposition/tree-decomposition.js";
export type { TreeDecompositionOptions } from "./decomposition/tree-decomposition.js";
export { validateDecomposition } from "./decomposition/validate.js";
export type {
  BagKind,
  BagStats,
  Decomposition,
  DecompositionInput,
  DisplayGraph,
  DisplaySide,
  NiceDecomposition,
  NiceStep,
  Signature,
  SignatureArc,
  SignatureFilter,
  SignatureVertex,
  WidthOptions,
  WidthStats,
} from "./types.js";
