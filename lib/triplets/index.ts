export { networkBlocks } from "./network-blocks.js";
export type { NetworkBlock } from "./network-blocks.js";
export { tripletDistance } from "./triplet-distance.js";
export type { TripletDistanceOptions } from "./triplet-distance.js";
export type { TripletMethod } from "./methods.js";
