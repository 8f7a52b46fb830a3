export { compareTriplets } from "./compare-triplets.js";
export type {
  CompareTripletsOptions,
  LeafShare,
  TripletComparison,
  TripletTally,
} from "./compare-triplets.js";
export type { MultiplicityDefinition } from "./count-embeddings.js";
export { expandLeaves } from "./expand-leaves.js";
export type { LeafCopies } from "./expand-leaves.js";
export { hasTriplet } from "./has-triplet.js";
export { differingTriplets, listTriplets } from "./list-triplets.js";
export type { DifferingTriplet, DifferingTripletsOptions } from "./list-triplets.js";
export type { TripletMethod } from "./methods.js";
export { networkBlocks } from "./network-blocks.js";
export type { NetworkBlock } from "./network-blocks.js";
export { tripletDistance } from "./triplet-distance.js";
export type { TripletDistanceOptions } from "./triplet-distance.js";
export { tripletMultiplicity } from "./triplet-multiplicity.js";
export type { TripletMultiplicityOptions } from "./triplet-multiplicity.js";
export type { Triplet, TripletInput } from "./triplet.js";
export { unfoldNetwork } from "./unfold-network.js";
export type { UnfoldNetworkOptions } from "./unfold-network.js";
export type { TripletWeights } from "./weights.js";
